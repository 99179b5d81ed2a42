//! The table, CSV, JSON and DOT say the same, and names stay text in each.

use serde_json::{Value, json};

use crate::shell::Shell;

/// An automaton that is one loop of this many states, each on a new value.
fn ring(length: usize) -> String {
    let steps: String = (0..length).map(|state| format!("{state} -> {} on a\n", (state + 1) % length)).collect();
    format!("labels a  key a  automaton {{ initial 0 {steps} }}")
}

#[test]
fn unrolling_follows_the_rules_of_the_lasso() {
    let shell = Shell::new();
    for example in ["requests", "queue", "frames", "replicas"] {
        let answer = shell.run(&format!("solve examples/{example}.dw --unroll 200 --json")).json();
        let (lasso, unrolled) = (answer["witness"]["positions"].as_array().unwrap(), &answer["unrolled"]);
        let prefix = answer["witness"]["loop_start"].as_u64().unwrap() as usize - 1;
        let csv = shell.run(&format!("solve examples/{example}.dw --unroll 200")).stdout;
        let rows: Vec<&str> = csv.lines().collect();
        assert_eq!((&rows[..2], rows.len()), (&["SAT", "position,holds,state,value"][..], 202));
        for index in 0..199_usize {
            let round = index.saturating_sub(prefix) / (lasso.len() - prefix);
            let rule = &lasso[index - round * (lasso.len() - prefix)];
            let value = rule["value"].as_u64().unwrap() + rule["step"].as_u64().unwrap() * round as u64;
            let (holds, sets, state) = (&rule["holds"], &rule["sets"], &rule["state"]);
            let expected = json!({"position": index + 1, "holds": holds, "sets": sets, "state": state, "value": value});
            assert_eq!(unrolled[index], expected);
            if let Value::Bool(is_same) = rule["same_next"] {
                assert_eq!(is_same, unrolled[index + 1]["value"] == value, "{example} at {index}");
            }
            let names = [holds, sets].into_iter().flat_map(|list| list.as_array().unwrap());
            let names = names.map(|name| name.as_str().unwrap()).collect::<Vec<_>>().join(" ");
            assert_eq!(rows[index + 2], format!("{},{names},{},{value}", index + 1, state.as_str().unwrap_or("")));
        }
    }
}

#[test]
fn unrolled_values_meet_the_constraints() {
    let answer = Shell::new().run("solve examples/queue.dw --unroll 3000 --json").json();
    let values = |label: &str| -> Vec<u64> {
        let positions = answer["unrolled"].as_array().unwrap().iter().filter(|position| position["holds"][0] == label);
        positions.map(|position| position["value"].as_u64().unwrap()).collect()
    };
    let (put, taken) = (values("put"), values("take"));
    for (own, other) in [(&put, &taken), (&taken, &put)] {
        assert_eq!(own.iter().collect::<std::collections::HashSet<_>>().len(), own.len());
        assert!(own[..100].iter().all(|value| other.contains(value)));
    }
}

#[test]
fn a_finite_word_ends() {
    let transcript = Shell::new().transcript(&[
        "solve --finite -f 'a & X= (!a & X!= (a & !X true))'",
        "solve --finite -f 'a & X= (!a & X!= (a & !X true))' --unroll 10",
        "solve --finite -f 'a & !X true' --json",
        "solve --finite -f 'a & X= (a & !X true)' --dot word.dot > verdict; cat word.dot",
    ]);
    insta::assert_snapshot!(transcript);
}

#[test]
fn values_are_shown_only_if_the_problem_speaks_of_them() {
    let shell = Shell::new().with("guard.dw", "labels a  automaton { initial q  q -> q on same_prev | first }");
    for (input, has_values) in [
        ("-f 'G F a & G F !a'", false),
        ("-f 'first & X a' --finite", false),
        ("-f 'X= a'", true),
        ("-f a --prove 'G !elsewhere a'", true),
        ("guard.dw", true),
    ] {
        let table = shell.run(&format!("solve {input} --dot word.dot")).stdout;
        assert!(table.contains("position"), "{input}: {table}");
        assert_eq!([table, shell.read("word.dot")].map(|text| text.contains("value")), [has_values; 2], "{input}");
    }
}

#[test]
fn names_of_states_are_not_among_those_that_hold() {
    let shell = Shell::new().with("a.dw", "labels a  automaton { initial p  p -> q on a  q -> p on a }  key @q");
    let csv = shell.run("solve a.dw --unroll 2").stdout;
    assert!(csv.contains("\n1,a,q,") && csv.contains("\n2,a,p,") && !csv.contains('@'), "{csv}");
}

#[test]
fn a_long_witness_is_elided_in_the_table_and_the_picture_only() {
    let shell = Shell::new().with("ring.dw", ring(1000));
    let table = shell.run("solve ring.dw --dot ring.dot").stdout;
    assert!(table.lines().count() < 60 && table.contains("more positions") && table.contains("--unroll"), "{table}");
    assert!(shell.read("ring.dot").lines().count() < 100);
    assert!(shell.run("solve ring.dw --json").json()["witness"]["positions"].as_array().unwrap().len() >= 1000);
}

#[test]
fn names_stay_text() {
    let odd = ["=1+1", "a,b c", "say \\\"hi\\\"", "\\\\N&amp;", "\x1b[2J\n\u{9b}\u{202e}", "", "größe"];
    let quoted = odd.map(|name| format!("\"{name}\""));
    let text = format!(
        "words finite  props {}  automaton {{ initial s  s -> \"@x\" on {} }}",
        quoted.join(", "),
        quoted.join(" & ")
    );
    let shell = Shell::new().with("odd.dw", text);
    let transcript = shell.transcript(&[
        "solve odd.dw",
        "solve odd.dw --unroll 1",
        "solve odd.dw --json",
        "solve odd.dw --dot odd.dot > verdict; grep -e '1:' odd.dot",
    ]);
    assert!(!transcript.contains(['\x1b', '\u{9b}', '\u{202e}']));
    insta::assert_snapshot!(transcript);
    let holds = &shell.run("solve odd.dw --json").json()["witness"]["positions"][0]["holds"];
    assert_eq!(*holds, json!(["=1+1", "a,b c", "say \"hi\"", "\\N&amp;", odd[4], "", "größe"]));
}

#[test]
fn no_cell_is_a_formula_however_the_csv_is_split() {
    let shell = Shell::new().with("odd.dw", "labels \"a;=1+1\"  automaton { initial s  s -> \"t;@x\t-1\" on true }");
    let csv = shell.run("solve odd.dw --finite --unroll 1").stdout;
    assert_eq!(csv.lines().last(), Some(r#"1,"""a\u{3b}=1+1""","""t\u{3b}@x\t-1""",1"#));
}
