//! Pages and timelines. `make test-browser` checks how a browser lays them out.

use datalasso::log::Checker;
use datalasso::{Input, Limits, Position, Problem, Source, picture};

use crate::shell::{Shell, pigeons, texts};

/// Members join for ever and each is on duty for ever, so no rule gives the value of a duty.
const MEMBERS: &str = "labels join, day, night
    each automaton { initial new  accepting s0  new -> s0 on join  s0 -> s1 on day  s1 -> s0 on night }
    each ltl G X true  ltl G F join  ltl G !same_next";

/// What a reader sees, without the pictures: a line for each block, and a space for each other tag.
fn words(page: &str) -> String {
    let body = page.split_once("</style>").unwrap().1;
    let outside: String = body.split("<svg").map(|piece| piece.split_once("</svg>").map_or(piece, |it| it.1)).collect();
    let mut text = String::new();
    for (tag, after) in outside.split('<').filter_map(|piece| piece.split_once('>')) {
        let is_block = ["/h1", "/h2", "/p", "/tr", "/div", "/figcaption", "/summary", "/li"].contains(&tag);
        text += &format!("{}{after}", if is_block { "\n" } else { " " });
    }
    let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n").replace("&gt;", ">").replace("&amp;", "&")
}

fn page(shell: &Shell, arguments: &str) -> String {
    let outcome = shell.run(&format!("rm -f page.html; solve {arguments} --html page.html"));
    assert!([0, 1, 3].contains(&outcome.code), "{outcome:?}");
    shell.read("page.html")
}

fn timeline(input: Input) -> String {
    picture::timeline(&input.parse().unwrap().solve(&Limits::new()).unwrap()).unwrap()
}

#[test]
fn each_kind_of_answer_has_a_page() {
    let shell = Shell::new().with("typo.dw", "labels a  automaton { initial p  p -> p on a  q -> p on a }");
    let questions = [
        "examples/queue.dw",
        "examples/queue.dw --finite --explain",
        "examples/crossing.dw --explain --no-warnings",
        "-f 'a & X !a' --finite --prove 'G a' --no-warnings",
        "typo.dw --prove 'G !@q' --explain --warning-time 60",
        "examples/files.dw --log examples/files.csv --value file",
        "examples/files.dw --log examples/files.csv --value file --ongoing",
    ];
    let pages = questions.map(|question| format!("$ solve {question}\n{}\n", words(&page(&shell, question))));
    insta::assert_snapshot!(pages.join("\n"));
}

#[test]
fn a_page_explains_without_changing_what_is_printed() {
    let shell = Shell::new();
    for question in ["examples/queue.dw --finite", "examples/crossing.dw --no-warnings --json"] {
        assert!(page(&shell, question).contains("class=\"statements\""));
        let [plain, with_page] = ["", "--html page.html"].map(|it| shell.run(&format!("solve {question} {it}")));
        assert_eq!((plain.code, plain.stdout), (with_page.code, with_page.stdout));
    }
}

#[test]
fn a_limit_leaves_the_page_of_this_run() {
    let shell = Shell::new().with("hard.ltl", pigeons()).with("page.html", "an earlier page");
    assert_eq!(shell.run("solve hard.ltl --timeout 1 --html page.html").summary(), (3, "UNKNOWN"));
    assert!(words(&shell.read("page.html")).starts_with("? UNKNOWN hard.ltl\nThere is no verdict: the time limit"));
    assert_eq!(shell.files(), ["hard.ltl", "page.html"]);
    assert!(words(&page(&shell, "examples/files.dw --timeout 0")).starts_with("? UNKNOWN files.dw"));
}

#[test]
fn an_explanation_that_was_not_asked_for_is_cut_short() {
    let text = format!("never: ltl false  hard: ltl {}", pigeons());
    let names = (0..=20).flat_map(|pigeon| (0..20).map(move |hole| format!("p{pigeon}_{hole}")));
    let shell = Shell::new().with("hard.dw", format!("props {}  {text}", names.collect::<Vec<_>>().join(", ")));
    let shown = words(&page(&shell, "hard.dw"));
    assert!(shown.starts_with("✕ UNSAT") && shown.contains("fewer may be enough"), "{shown}");
}

#[test]
fn a_page_that_cannot_be_written_does_not_cost_the_answer() {
    let log = "examples/files.dw --log examples/files.csv --value file";
    for (question, verdict) in [("-f p", "SAT"), ("examples/crossing.dw", "FAILS"), (log, "FAILS")] {
        for option in ["--html", "--svg"] {
            let outcome =
                Shell::new().run(&format!("trap '' XFSZ; ulimit -f 1; solve {question} {option} out; echo $?; ls -A"));
            assert!(outcome.stdout.starts_with(verdict) && outcome.stdout.ends_with("\n2\nexamples\n"), "{outcome:?}");
            assert!(outcome.stderr.contains("cannot write out"), "{outcome:?}");
        }
    }
}

#[test]
fn without_a_witness_the_timeline_is_left_alone() {
    let shell = Shell::new().with("word.svg", "earlier").with("fine.csv", "case,event\n1,open\n1,close\n");
    for question in ["-f 'p & !p'", "examples/crossing.dw --claim stops", "examples/files.dw --log fine.csv"] {
        let outcome = shell.run(&format!("solve {question} --svg word.svg"));
        assert!(outcome.code == 0 && outcome.stderr.contains("--svg writes nothing"), "{outcome:?}");
        assert_eq!(shell.read("word.svg"), "earlier");
    }
}

#[test]
fn users_text_stays_text() {
    let hostile = "<script>&\u{202e}\u{61c}\u{ffff}\u{1b}";
    let escaped = r"&lt;script&gt;&amp;\u{202e}";
    let rules = Source::new(format!("{hostile}.dw"), "labels \"<script>&\"  ltl G !\"<script>&\"");
    let rows = [[("case", hostile), ("event", "<script>&")], [("case", hostile), ("event", hostile)]];
    let report = Checker::new(Input::new().source(rules)).unwrap().check_rows(rows, &Limits::new()).unwrap();
    let page = picture::log(&report, picture::Details::new());
    for text in [page.document(), page.fragment(), picture::log_timeline(report.rules().next().unwrap()).unwrap()] {
        assert!(text.contains(escaped) && !text.contains("<script"), "{text}");
        assert!(!text.contains(['\u{202e}', '\u{61c}', '\u{ffff}', '\u{1b}']), "{text}");
    }
}

#[test]
fn a_long_witness_is_cut_but_keeps_its_breaking_position() {
    let steps: String = (0..3000).map(|state| format!("s{state} -> s{} on a\n", (state + 1) % 3000)).collect();
    let ring = Source::new("ring.dw", format!("labels a  key a  automaton {{ initial s0\n{steps} }}"));
    let svg = timeline(Input::new().source(ring).claim("G !@s1500"));
    assert!(svg.contains("At position 1500, a: the claim breaks here.") && svg.contains("Left out: "), "{svg}");
    assert!(svg.len() < 60_000, "{}", svg.len());
}

#[test]
fn the_page_of_a_log_does_not_grow_with_its_rows() {
    let size = |rows: usize| {
        let checker = Checker::new(Input::new().source(Source::new("rules.dw", "labels a  key a"))).unwrap();
        let log: String = (0..rows).map(|row| format!("{},a\n", row % (rows / 20))).collect();
        let report = checker.check("log.csv", format!("case,event\n{log}").as_bytes(), &Limits::new()).unwrap();
        let page = picture::log(&report, picture::Details::new()).document();
        assert_eq!(page.matches("<li class=\"marked\"").count(), 5);
        page.len()
    };
    assert!(size(200_000) < size(200) + 200);
}

#[test]
fn lanes_start_and_end_where_their_classes_do() {
    let mut seen = std::collections::BTreeSet::new();
    for text in texts("examples").into_iter().chain([MEMBERS.into()]) {
        let Ok(problem) = Problem::parse(text) else { continue };
        let answer = problem.solve(&Limits::new()).unwrap();
        let Some(witness) = answer.witness() else { continue };
        let length = witness.positions().len();
        let values: Vec<u64> = witness.unroll().take(200 * length).map(|position| position.value()).collect();
        for (index, position) in witness.unroll().take(3 * length).enumerate() {
            let ends = [&values[..index], &values[index + 1..]].map(|others| !others.contains(&values[index]));
            assert_eq!([Position::is_first_of_class, Position::is_last_of_class].map(|is| is(&position)), ends);
            seen.insert(ends);
        }
    }
    assert_eq!(seen.len(), 4);
}

#[test]
fn the_table_says_what_a_list_of_values_means() {
    let shown = Shell::new().with("members.dw", MEMBERS).run("solve members.dw").stdout;
    assert!(shown.contains(", ...  different") && shown.contains("a list gives those of the first rounds"), "{shown}");
}
