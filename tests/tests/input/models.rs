//! Several automata, guards that are formulas, `ignore`, `let` and claims.

use datalasso::Verdict::{Fails, Holds, Sat, Unsat};
use datalasso::{Dialect, Input, Source, Verdict};
use datalasso_certificates::problem::Problem;

use crate::lowered::{lower, meaning};
use crate::verdict;

fn input(text: &str) -> Input {
    Input::new().source(Source::new("rules.dw", text))
}

#[track_caller]
fn assert_claims(text: &str, claims: &[(&str, Verdict)]) {
    for &(claim, expected) in claims {
        assert_eq!(verdict(input(text).claim(claim)), expected, "{claim}");
    }
}

const LOCK: &str = "
    labels take, give, work, rest
    lock: automaton {
      initial free  accepting free
      free -> held on take
      held -> free on give
      ignore work | rest
    }
    worker: automaton {
      initial free
      free, busy -> busy on work & Y @lock.held
      busy -> free on rest
      ignore take | give
    }";

#[test]
fn the_word_has_a_run_in_each_automaton() {
    assert_claims(
        LOCK,
        &[
            ("G (work -> (!give S take))", Holds),
            ("G (take -> F give)", Holds),
            ("G (rest -> Y @busy)", Holds),
            ("G (@held <-> !@lock.free)", Holds),
            ("G (@lock.free -> @worker.free)", Fails),
            ("G (work -> F rest)", Fails),
            ("G !(work & Y work)", Fails),
        ],
    );
}

#[test]
fn finite_runs_end_in_an_accepting_state_of_each_automaton() {
    let rules = "words finite  props a
        automaton { initial even  accepting even  even -> odd on true  odd -> even on true }
        automaton { initial 0  accepting 0  0 -> 1 on true  1 -> 2 on true  2 -> 0 on true }";
    assert_claims(rules, &[("X[5] true", Holds), ("X[6] true", Fails), ("X[6] true -> X[11] true", Holds)]);
}

#[test]
fn guards_may_look_ahead_and_count() {
    let rules = "labels a, b  automaton { initial q  q -> q on a & F b & count(a) <= 1  q -> q on b & !some a }";
    assert_claims(rules, &[("G F b", Holds), ("key a", Holds), ("deny a, b", Holds), ("key b", Fails)]);
    assert_eq!(verdict(input("automaton { initial p  p -> q on !@q  q -> q on true }")), Unsat);
}

#[test]
fn ignore_covers_states_that_come_up_later_and_hides_no_transition() {
    let rules = "labels a, b  automaton { ignore a  initial p  p -> q on a }";
    assert_claims(rules, &[("G a", Holds), ("G @p", Fails), ("G (@q -> X @q)", Holds), ("G !@q", Fails)]);
}

#[test]
fn an_hoa_automaton_is_named_by_its_stem() {
    let toggle = |name: &str, step: &str| {
        let body = "State: 0 \"off\" [0] 1 [!0] 0  State: 1 \"on\" [0] 0 [!0] 1";
        Source::new(name, format!("HOA: v1 Start: 0 AP: 1 \"{step}\" Acceptance: 0 t --BODY-- {body} --END--"))
    };
    let both = |rules| input(rules).source(toggle("dir/left.hoa", "p")).source(toggle("dir\\a-b.v2.hoa", "q"));
    let claim = "G (@left.on <-> @\"a-b.v2\".1)";
    assert_eq!(verdict(both("ltl G (p <-> q)").claim(claim)), Holds);
    assert_eq!(verdict(both("ltl G (p -> q)").claim(claim)), Fails);
}

#[test]
fn exactly_one_state_is_entered_at_each_position() {
    let ring = "props p  automaton { initial s  s -> t on true  t -> u on true  u -> s on true }";
    assert_claims(ring, &[("G (@s & !@t & !@u | !@s & @t & !@u | !@s & !@t & @u)", Holds)]);
}

#[test]
fn automata_are_not_multiplied_out() {
    let toggle =
        |i| format!("props p{i}  t{i}: automaton {{ initial 0  0 -> 1 on p{i}  1 -> 0 on p{i}  ignore !p{i} }}\n");
    let text = |count| (0..count).map(toggle).collect::<String>();
    let size = |count| lower("rules.dw", &text(count), Dialect::default(), false).formulas.size();
    assert!(size(60) < 3 * size(30));
    assert_claims(&text(30), &[("G (@t17.1 -> O p17)", Holds), ("G (@t17.1 -> p17)", Fails)]);
}

#[test]
fn a_use_is_the_body_with_its_arguments_in_parentheses() {
    let read = |text: &str| meaning(&lower("rules.dw", &format!("props a, b, c  {text}"), Dialect::default(), false));
    for (text, plain) in [
        ("let p = a | b  ltl p & c", "ltl (a | b) & c"),
        ("ltl !p  let p = q  let q = a U b", "ltl !(a U b)"),
        ("let f(x, y) = !x & y  ltl f(a | b, b -> c)", "ltl !(a | b) & (b -> c)"),
        ("let f(a, b) = a U b  ltl f(b, a)", "ltl b U a"),
        ("let f(x) = X x  ltl f(f(f(a)))", "ltl X X X a"),
        ("let g = F a  let f(a) = a & g  ltl f(b)", "ltl b & F a"),
        ("let f(x, y) = g(y, G x)  let g(x, y) = x U y  ltl f(a, b)", "ltl b U G a"),
        ("let f(f) = X f  ltl f(a)", "ltl X a"),
        ("let p = a | b  key p  include p in c  deny c, p", "key a | b  include a | b in c  deny c, a | b"),
        ("let p = a | b  fo exists x. p(x)", "fo exists x. a(x) | b(x)"),
        ("let p(x) = x  fo exists set p. exists x. p(x)", "fo exists set p. exists x. p(x)"),
    ] {
        assert_eq!(read(text), read(plain), "{text}");
    }
}

#[test]
fn a_set_does_not_capture_the_names_of_a_definition() {
    assert_eq!(verdict(input("props a  let p = a  fo exists set a. forall x. a(x) & !p(x)")), Sat);
}

#[test]
fn other_inputs_see_the_definitions() {
    let rules = input("labels a, b  let answered(x, y) = G (x -> F y)");
    assert_eq!(verdict(rules.source(Source::formula("answered(a, b)")).claim("G F b")), Holds);
}

#[test]
fn claims_constrain_nothing() {
    let problem = |text| lower("rules.dw", text, Dialect::default(), false);
    let with = problem("props a  ltl G a  claim never: G !a  possible unique: key a");
    assert_eq!(with.requirements().len(), problem("props a  ltl G a").requirements().len());
    let kinds = Vec::from_iter(with.claims.iter().map(|claim| (claim.name.as_str(), claim.is_possible)));
    assert_eq!(kinds, [("never", false), ("unique", true)]);
    assert_eq!(verdict(input("props a  ltl G a  claim never: G !a").claim("!a")), Fails);
}

/// The solver explains these faults itself, so they are put to the reader that the verifier uses.
#[test]
fn the_verifier_refuses_a_name_without_one_meaning() {
    let refusal = |sources: &[Source]| Problem::parse(sources, None, false).unwrap_err().message;
    let shared = Source::new("rules.dw", format!("{LOCK}  ltl F @free"));
    assert_eq!(refusal(&[shared]), "several automata have this state");
    assert_eq!(refusal(&[Source::formula("p"), Source::new("rules.dw", "ltl p")]), "`p` is not declared");
    assert_eq!(refusal(&[Source::formula("p & p(p)")]), "`p` is not declared");
}

#[test]
fn a_state_is_called_by_its_automaton_where_there_are_several() {
    let problem = lower("rules.dw", &format!("{LOCK}  ltl F @busy"), Dialect::default(), false);
    assert!(problem.names.iter().any(|name| name.text == "@worker.busy"));
}
