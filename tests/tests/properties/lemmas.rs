//! Each lemma about order, as the verifier builds it, is true of random words. No solver is involved.

use datalasso_certificates::format::Lemma;
use datalasso_certificates::formula::{Formula as Core, Formulas, Operator, Order};
use datalasso_certificates::index::Index;
use datalasso_certificates::limits::Budget;
use datalasso_certificates::order::Lemmas;
use datalasso_certificates::problem::Problem as Lowered;
use datalasso_tests::oracle::{Ending, Event, Kleene, States, Theory, Trace};
use datalasso_tests::product::sources;
use datalasso_tests::random::{Dice, Logic, Vocabulary, lasso, ordered_formula};
use datalasso_tests::tree::Unary::{Elsewhere, Globally, Next, Once, Own, Somewhere, Whole, Yesterday};
use datalasso_tests::tree::{Binary, Claim, Comparison, Formula, Problem, Statement};
use quickcheck::Gen;

use crate::cases;

/// The name that holds on a finite word, and not on its tail.
const ALIVE: char = 'z';

/// Says core formulas in the oracle's terms.
struct Reading<'a> {
    formulas: &'a Formulas,
    /// What each name says: the problem's, and then the marks.
    names: Vec<Formula>,
}

impl Reading<'_> {
    fn of(&self, formula: Core) -> Formula {
        let (of, whole) = (|a| self.of(a), |a| Whole.of(self.of(a)));
        let node = match self.formulas.operator(formula) {
            Operator::True => Formula::Constant(true),
            Operator::Name(name) => self.names[name.index()].clone(),
            Operator::SameNext => Formula::SameNext,
            Operator::And(a, b) => of(a) & of(b),
            Operator::Next(a) => Next.of(of(a)),
            Operator::Yesterday(a) => Yesterday.of(of(a)),
            Operator::Until(a, b) => Binary::Until.of(of(a), of(b)),
            Operator::Since(a, b) => Binary::Since.of(of(a), of(b)),
            Operator::Count(a, k) => of(a).count(Comparison::AtLeast, k as usize),
            Operator::Outside(a, 1) => Elsewhere.of(of(a)),
            Operator::Outside(..) => panic!("only sentences count further outside the class"),
            Operator::Order(Order::Next(a)) => Own.of(Next.of(whole(a))),
            Operator::Order(Order::Yesterday(a)) => Own.of(Yesterday.of(whole(a))),
            Operator::Order(Order::Until(a, b)) => Own.of(Binary::Until.of(whole(a), whole(b))),
            Operator::Order(Order::Since(a, b)) => Own.of(Binary::Since.of(whole(a), whole(b))),
            Operator::Order(Order::Active(a, k)) => of(a).active(Comparison::AtLeast, k as usize),
        };
        if formula.is_positive() { node } else { !node }
    }

    /// Each mark is on the class of the first position that has its formula and no earlier mark, and is not on the tail.
    fn mark(&mut self, picks: &[Core], is_finite: bool) {
        let mut unmarked = if is_finite { Formula::Name(ALIVE) } else { Formula::Constant(true) };
        for &pick in picks {
            let candidate = self.of(pick) & unmarked.clone();
            let mark = Somewhere.of(candidate.clone() & !Yesterday.of(Once.of(candidate)));
            unmarked = unmarked & !mark.clone();
            self.names.push(mark);
        }
    }
}

/// A finite word gets its tail, each position of which is a class of its own.
fn endless(trace: Trace) -> Trace {
    if trace.ending != Ending::Finite {
        return trace;
    }
    let living = trace.events.iter().map(|event| Event { names: event.names.with(ALIVE), ..*event });
    Trace { events: living.chain([Event::default()]).collect(), ending: Ending::Repeats(1) }
}

/// What a lemma may be applied to.
struct Material<'a> {
    dice: Gen,
    formulas: &'a mut Formulas,
    parts: [Core; 3],
    /// The problem's one statement, a `G` formula.
    stated: Core,
}

impl Material<'_> {
    fn order(&mut self) -> Core {
        let ([a, b, _], k) = (self.parts, self.dice.between(1, 2) as u32);
        let orders = [Order::Next(a), Order::Yesterday(a), Order::Until(a, b), Order::Since(a, b), Order::Active(a, k)];
        self.formulas.order(self.dice.pick(&orders))
    }
}

fn check(count: u32, marks: &[usize], draw: impl Fn(&mut Material) -> Lemma<Core>) {
    let (mut total, mut checked) = (0, 0);
    for mut dice in cases(count) {
        let declared = Problem { props: vec!['p', 'q'], finite: dice.chance(25), ..Problem::default() };
        let trace = endless(Trace::of(&lasso(&mut dice, &declared), |_| States::default()));
        let vocabulary = Vocabulary::new(&declared.props, Logic::Beyond);
        let part = |dice: &mut Gen| {
            let depth = dice.pick(&[0, 0, 1]);
            ordered_formula(dice, &vocabulary, depth)
        };
        let claims = dice.several(5, 5, |dice| Claim { is_possible: false, statement: Statement::Ltl(part(dice)) });
        let rule = Globally.of(part(&mut dice) | part(&mut dice));
        let problem = Problem { claims, ..declared.with(Statement::Ltl(rule)) };
        let lowered = Lowered::parse(&sources(&problem), None, false).unwrap();
        let parts = Vec::from_iter(lowered.claims.iter().filter_map(|claim| claim.statement.formula));
        let (picks, stated) = (&parts[3..3 + dice.pick(marks)], lowered.statements[0].formula.unwrap());

        let mut formulas = lowered.formulas.clone();
        let lemma =
            draw(&mut Material { dice, formulas: &mut formulas, parts: [parts[0], parts[1], parts[2]], stated });
        let (mut lemmas, budget) = (Lemmas::new(&lowered, &mut formulas), &mut Budget::new(u64::MAX, &|_| false));
        assert!(picks.iter().all(|&pick| lemmas.focus(pick, budget).unwrap()));
        let (fits, required) = (lemmas.add(lemma, budget).unwrap(), lemmas.required);

        let names = lowered.names.iter().map(|name| Formula::Name(name.text.parse().unwrap_or(ALIVE))).collect();
        let mut reading = Reading { formulas: &formulas, names };
        reading.mark(picks, problem.finite);
        let truth = |formula| Theory::new(&Problem::default().with(Statement::Ltl(reading.of(formula)))).truth(&trace);
        total += 1;
        if fits && (!matches!(lemma, Lemma::Shift(_)) || truth(stated) == Kleene::True) {
            checked += 1;
            for (number, &rule) in required.iter().enumerate() {
                assert_eq!(truth(rule), Kleene::True, "formula {number} of {lemma:?} on {trace}\n{problem}");
            }
        }
    }
    assert!(checked > total / 6, "it applied to {checked} of {total}");
}

#[test]
fn shift() {
    check(500, &[0], |it| Lemma::Shift(it.stated));
}

#[test]
fn local() {
    check(1000, &[0], |it| Lemma::Local(it.order()));
}

#[test]
fn adjacent() {
    check(600, &[0, 1, 2], |it| Lemma::Adjacent(it.order().signed(it.dice.chance(50))));
}

#[test]
fn exact() {
    check(1000, &[1, 2], |it| Lemma::Exact(it.dice.below(2) as u32, it.order().signed(it.dice.chance(50))));
}

#[test]
fn along() {
    check(500, &[0], |it| {
        let counts = [Operator::Count(it.parts[0], it.dice.between(1, 3) as u32), Operator::Outside(it.parts[0], 1)];
        Lemma::Along(it.formulas.build(it.dice.pick(&counts)).signed(it.dice.chance(50)))
    });
}

#[test]
fn place() {
    check(300, &[0], |it| Lemma::Place(it.parts[0], it.dice.below(3) as u32));
}

#[test]
fn counted() {
    check(300, &[0, 1, 2], |it| Lemma::Counted(it.parts[0]));
}

#[test]
fn taken() {
    check(1000, &[0], |it| Lemma::Taken(it.parts[0]));
}

#[test]
fn left() {
    check(2000, &[0], |it| {
        let keep = it.dice.pick(&[Core::TRUE, it.parts[1]]);
        Lemma::Left(it.parts[0], it.formulas.order(Order::Until(keep, it.parts[2])))
    });
}
