//! What `own`, `whole`, `each` and `active` are lowered to, judged on finite words.

use datalasso::Dialect;
use datalasso_certificates::problem::Problem;

use crate::lowered::{Position, holds, lists, lower, meaning};

fn problem(statements: &str) -> Problem {
    lower("rules.dw", &format!("labels a, b, c  {statements}"), Dialect::default(), true)
}

/// In `a1 b2`, the label `a` has the value 1 and the label `b` the value 2.
fn word(text: &str) -> Vec<Position<'_>> {
    text.split(' ').map(|position| (vec![&position[..1]], position[1..].parse().unwrap())).collect()
}

#[test]
fn each_operator_has_a_word_where_it_holds_and_one_where_it_fails() {
    for (statement, model, other) in [
        ("ltl own X b", "a1 c2 b1", "a1 b2 c1"),
        ("ltl own X true", "a1 a2 a1", "a1 a2"),
        ("ltl own wX false", "a1 a2", "a1 a2 a1"),
        ("ltl own F b", "a1 a2 b1", "a1 b2"),
        ("ltl own G a", "a1 b2 a1", "a1 a2 b1"),
        ("ltl own (a U b)", "a1 c2 b1", "a1 b2"),
        ("ltl own (a W b)", "a1 c2", "a1 b2 c1"),
        ("ltl own (b R !c)", "a1 c2 b1 c1", "a1 b2 c1"),
        ("ltl own (b M !c)", "a1 c2 b1", "a1 b2"),
        ("ltl own X[2] b", "a1 a2 a1 b1", "a1 a2 b1"),
        ("ltl G (b -> own Y a)", "a1 c2 b1", "a1 b2"),
        ("ltl G (b -> own Z a)", "c1 b2", "c1 a2 b1"),
        ("ltl G (b -> own O a)", "a1 c1 b1", "a1 b2"),
        ("ltl G (b -> own H !c)", "c1 b2", "c1 a2 b1"),
        ("ltl G (b -> own (b S a))", "a1 c2 b1", "c1 a2 b1"),
        ("ltl G (b -> own (a T !c))", "c2 b1", "c1 a2 b1"),
        ("ltl G (own first <-> a)", "a1 a2 b1", "a1 b2"),
        ("ltl own F (b & whole X c)", "a1 b1 c2", "a1 b1 a2 c1"),
        ("ltl own F (b & whole F (c & own Y a))", "a1 a2 b1 c2", "a1 b1 a2 c3"),
        ("ltl own X a & X b", "a1 b2 a1", "a1 a2 b1"),
        // These look at the same positions under `own`, but their operands step through the class.
        ("ltl own !same_next", "a1 a2 a1", "a1 a1"),
        ("ltl F (b & own !same_prev)", "a1 a2 b1", "a1 b1"),
        ("ltl own X!= X c", "a1 b2 a1 c2", "a1 b2 c1"),
        ("ltl own X= X c", "a1 b1 a2 c1", "a1 a2 b1 c1"),
        ("ltl own elsewhere X c", "a1 b2 a1 c2", "a1 b2 c1"),
        ("ltl own another Y b", "b1 c2 a1", "a1 b2 a1"),
        ("ltl F own active(Y a) >= 1", "a1 c2 b1", "a1 b2"),
        ("each ltl a & F b", "a1 a2 b2 b1", "a1 a2 b1"),
        ("each ltl whole X b", "a1 b1 c1", "a1 b2"),
        ("ltl G active(a) <= 1", "a1 a1 b1 a2", "a1 b3 a2"),
        ("ltl F (c & active(a) = 2)", "a1 a2 c3", "a1 a2 c1"),
        ("ltl active(a) > 0", "a1", "b1 a1"),
        ("ltl G active(true) < 3", "a1 a2 a1", "a1 a2 a3"),
        ("ltl G active(!a) != 1", "a1 a2", "a1 b1"),
    ] {
        let problem = problem(statement);
        let formula = problem.statements[0].formula.unwrap();
        assert!(holds(&problem, formula, &word(model)), "{statement} on {model}");
        assert!(!holds(&problem, formula, &word(other)), "{statement} on {other}");
    }
}

#[test]
fn short_forms() {
    for (short, long) in [
        ("each ltl F a", "ltl G (own first -> own F a)"),
        ("ltl own own F a", "ltl own F a"),
        ("ltl own whole F a  ltl whole F a", "ltl F a  ltl F a"),
        ("ltl own F a U b", "ltl (own F a) U b"),
        ("ltl own (some a & count(b) >= 2 & same_next)", "ltl some a & count(b) >= 2 & same_next"),
        ("let soon = F a  ltl own soon & soon", "ltl own F a & F a"),
        ("let mine(x) = own x  ltl mine(F a)", "ltl own F a"),
        ("let all(x) = whole G x  each ltl all(F a)", "each ltl whole G F a"),
        ("claim x: each ltl F a", "each ltl F a"),
    ] {
        assert_eq!(meaning(&problem(short)), meaning(&problem(long)), "{short}");
    }
}

/// Some choice of states satisfies the formula exactly if each class has a run, and then the choice is that run.
#[test]
fn each_automaton_on_all_short_words() {
    let problem = problem(
        "each automaton { initial p  accepting p, q  accepting p, r
           p -> q on a   q, r -> p on b & Y !b   q -> r on a   ignore c }",
    );
    let run = |word: &[(&str, usize)]| {
        let (mut latest, mut states) = ([("@p", ""); 2], Vec::new());
        for &(label, value) in word {
            let state = match (latest[value], label) {
                (("@p", _), "a") => "@q",
                (("@q" | "@r", "a" | "c"), "b") => "@p",
                (("@q", _), "a") => "@r",
                ((state, _), "c") => state,
                _ => return None,
            };
            latest[value] = (state, label);
            states.push(state);
        }
        latest.iter().all(|&(state, _)| state == "@p").then_some(states)
    };
    let choices = lists(&["@p", "@q", "@r"], 4);
    let words = lists(&[("a", 0), ("b", 0), ("c", 0), ("a", 1), ("b", 1)], 4);
    for word in words.iter().filter(|word| word[0].1 == 0) {
        let fits = |states: &&Vec<&str>| {
            let positions = word.iter().zip(*states).map(|(&(label, value), &state)| (vec![label, state], value));
            holds(&problem, problem.statements[0].formula.unwrap(), &positions.collect::<Vec<_>>())
        };
        let found: Vec<_> = choices.iter().filter(|states| states.len() == word.len()).filter(fits).cloned().collect();
        assert_eq!(found, Vec::from_iter(run(word)), "{word:?}");
    }
}
