//! Problems with a tableau that gives a known graph, on which stages can be tried.

use datalasso_verifier::Reason;

use crate::notation::{Stage, number};
use crate::{Outcome, certificate, outcome, rejected};

/// A clause, its rule, and what the check of that step gives.
pub type Example<'a> = (&'a str, &'a str, Result<(), Reason>);

/// What a problem says of each position with some name.
#[derive(Clone, Copy)]
pub enum Fact {
    Not(char),
    AtLeast(char, u32),
    AtMost(char, u32),
    SameNext(bool),
}

#[derive(Clone)]
pub struct Graph {
    problem: String,
    tableau: String,
    /// The stages that lead to the graph.
    before: Vec<Stage>,
}

/// Nodes 0 to 3 are s, t, u and v, of which 1 and 3 are joins. The edges are numbered as they are listed, and
/// only edge 3 has mark 0. Letter 0 is c, which adds nothing. Letter 1 is a, which adds to counter 0, allows it
/// at most 1, and needs 1 on counter 1. Letter 2 is b, which adds to counter 1.
pub fn shop() -> Graph {
    Graph::new(
        "initial s  accepting u  s -> t on c  t -> u on a  t -> v on c  u -> t on b  v -> v on c",
        &[('a', "upper"), ('b', "lower")],
        [&[Fact::AtMost('a', 1), Fact::AtLeast('b', 1), Fact::Not('b')], &[], &[Fact::Not('b')]],
    )
}

impl Graph {
    /// The automaton's own graph, with one empty letter.
    pub fn plain(problem: &str) -> Self {
        let tableau = r#"{"variables": ["stuck"], "counters": [], "nodes": [[]], "steps": [[[-1], {"move": 0}]],
            "traps": [], "covers": [{"node": 0, "step": 0}]}"#;
        Self { problem: problem.to_owned(), tableau: tableau.to_owned(), before: Vec::new() }
    }

    /// One node with a loop for each of `count + 1` different letters, and no accepting run.
    pub fn with_letters(count: usize) -> Self {
        let counts = String::from_iter((2..count + 2).map(|k| format!(r#", {{"count": [2, {k}]}}"#)));
        let moves =
            String::from_iter((3..count + 3).map(|variable| format!(r#", [[-1, -{variable}], {{"move": 0}}]"#)));
        let tableau = format!(
            r#"{{"variables": ["stuck", "true" {counts}], "counters": [[2, "lower"]], "nodes": [[]],
                "steps": [[[-1], {{"move": 0}}] {moves}], "traps": [], "covers": [{{"node": 0, "step": 0}}]}}"#
        );
        Self { tableau, ..Self::plain("HOA: v1 Start: 0 Acceptance: 0 f --BODY-- State: 0 [t] 0 --END--") }
    }

    /// An automaton with the guards a, b and c, each of which gives the letter that its facts describe.
    pub fn new(automaton: &str, counters: &[(char, &str)], facts: [&[Fact]; 3]) -> Self {
        let name = |name: char| name as i32 - 'a' as i32 + 1;
        let mut variables: Vec<String> = (0..3).map(|id| format!(r#"{{"name": {id}}}"#)).collect();
        let always = number(&mut variables, r#""true""#.into());
        let mut problem = format!("props a, b, c\nautomaton {{ {automaton} }}\n");
        let (mut steps, mut covers) = (Vec::new(), Vec::new());
        for (letter, facts) in ('a'..).zip(facts) {
            let (guard, first) = (name(letter), steps.len());
            variables.push(r#""stuck""#.into());
            let mut clause = vec![-(variables.len() as i32), -guard];
            for &fact in facts {
                let mut count = |of, k| number(&mut variables, format!(r#"{{"count": [{}, {k}]}}"#, name(of)));
                let (text, holds) = match fact {
                    Fact::Not(other) => (format!("!{other}"), -name(other)),
                    Fact::AtLeast(of, k) => (format!("count({of}) >= {k}"), count(of, k)),
                    Fact::AtMost(of, k) => (format!("count({of}) <= {k}"), -count(of, k + 1)),
                    Fact::SameNext(true) => ("same_next".into(), number(&mut variables, r#""same_next""#.into())),
                    Fact::SameNext(false) => ("!same_next".into(), -number(&mut variables, r#""same_next""#.into())),
                };
                problem += &format!("ltl G ({letter} -> {text})\n");
                let broken = number(&mut variables, format!(r#"{{"and": [{guard}, {}]}}"#, -holds));
                let ever = number(&mut variables, format!(r#"{{"until": [{always}, {broken}]}}"#));
                steps.push(format!(r#"[[-{ever}], "invariant"]"#));
                steps.push(format!(r#"[[{ever}, -{broken}], "definition"]"#));
                steps.push(format!(r#"[[{broken}, -{guard}, {holds}], "definition"]"#));
                clause.push(-holds);
            }
            steps.push(format!(r#"[{clause:?}, {{"move": 0}}]"#));
            steps.push(format!(r#"[{:?}, {{"rup": {:?}}}]"#, &clause[..2], Vec::from_iter(first..steps.len())));
            covers.push(format!(r#"{{"node": 0, "guard": {guard}, "step": {}}}"#, steps.len() - 1));
        }
        let counters = counters.iter().map(|&(of, direction)| format!(r#"[{}, "{direction}"]"#, name(of))).collect();
        let [variables, counters, steps, covers] = [variables, counters, steps, covers].map(|table| table.join(", "));
        let tableau = format!(
            r#"{{"variables": [{variables}], "counters": [{counters}], "nodes": [[]], "steps": [{steps}],
                "traps": [], "covers": [{covers}]}}"#
        );
        Self { problem, tableau, before: Vec::new() }
    }

    /// The first case that is open after these stages.
    pub fn after(mut self, stages: &[Stage]) -> Self {
        self.before.extend_from_slice(stages);
        self
    }

    pub fn certificate(&self, stages: &[Stage]) -> String {
        let stages = self.before.iter().chain(stages).map(Stage::json).collect::<Vec<_>>().join(", ");
        let evidence = format!(r#"{{"refutation": {{"tableau": {}, "stages": [{stages}]}}}}"#, self.tableau);
        certificate("unsat", &self.problem, &evidence)
    }

    pub fn refute(&self, stages: &[Stage]) -> Outcome {
        outcome(&self.certificate(stages))
    }

    /// Tries each example as the next class step of the stage.
    #[track_caller]
    pub fn check_class_steps(&self, stage: &Stage, examples: &[Example]) {
        self.check(stage, Stage::class, &stage.next_places()[0], examples);
    }

    /// Tries each example as the next word step of the stage.
    #[track_caller]
    pub fn check_word_steps(&self, stage: &Stage, examples: &[Example]) {
        self.check(stage, Stage::word, &stage.next_places()[1], examples);
    }

    /// A step is accepted if the check gets past it, to find that the stage refutes nothing.
    #[track_caller]
    fn check(&self, stage: &Stage, add: fn(Stage, &str, &str) -> Stage, place: &str, examples: &[Example]) {
        let whole = format!("stage {}", self.before.len());
        for (clause, rule, expected) in examples {
            let expected = match expected {
                Ok(()) => rejected(&whole, Reason::NotRefuted),
                Err(reason) => rejected(&format!("{whole}, {place}"), reason.clone()),
            };
            assert_eq!(self.refute(&[add(stage.clone(), clause, rule)]), expected, "{clause} by {rule}");
        }
    }
}
