//! Evaluates temporal formulas and constraints on a window, in three-valued logic.

use super::first_order;
use super::kleene::Kleene::{self, False, True, Unknown};
use super::window::{Next, Scope, Table, Window};
use crate::tree::{Binary, Comparison, Formula, Statement, Unary};

pub fn holds(statement: &Statement, window: &Window) -> Kleene {
    let whole = |formula| evaluate(formula, Scope::Whole, window);
    let everywhere = |truth: &dyn Fn(usize) -> Kleene| Kleene::all((0..window.length).map(truth)) & !window.unseen();
    // Whether at each P-position it is as `wanted` that the class has so many Q-positions.
    let each = |p, q, bound, wanted: bool| {
        let (p, has) = (whole(p), in_class(&whole(q), bound, window));
        everywhere(&|i| !p[i] | if wanted { has[i] } else { !has[i] })
    };
    match statement {
        Statement::Key(p) => each(p, p, 2, false),
        Statement::Include(p, q) => each(p, q, 1, true),
        Statement::Deny(p, q) => each(p, q, 1, false),
        Statement::Ltl(formula) => whole(formula)[0],
        Statement::EachLtl(formula) => {
            let own = evaluate(formula, Scope::Own, window);
            everywhere(&|i| if window.at(i).back == 0 { own[i] } else { True })
        }
        Statement::Fo(_, sentence) => first_order::holds(sentence, window),
    }
}

pub fn evaluate(formula: &Formula, scope: Scope, window: &Window) -> Table {
    let operand = |a| evaluate(a, scope, window);
    match formula {
        Formula::Constant(truth) => vec![Kleene::from(*truth); window.length],
        Formula::Name(name) => window.table(|i| window.at(i).names.contains(*name).into()),
        Formula::State(state) => window.table(|i| (window.at(i).states[0] == *state).into()),
        Formula::Enters(number, state) => window.table(|i| (window.at(i).states[*number] == *state).into()),
        Formula::First => window.table(|i| window.previous(scope, i).is_none().into()),
        Formula::SamePrev => window.table(|i| (window.at(i).back == 1).into()),
        Formula::SameNext => window.table(|i| same_next(window, i)),
        Formula::Unary(Unary::Own, a) => evaluate(a, Scope::Own, window),
        Formula::Unary(Unary::Whole, a) => evaluate(a, Scope::Whole, window),
        Formula::Unary(operator, a) => unary(*operator, operand(a), scope, window),
        Formula::Binary(operator, a, b) => binary(*operator, &operand(a), &operand(b), scope, window),
        Formula::Connect(connective, a, b) => {
            let (a, b) = (operand(a), operand(b));
            window.table(|i| a[i].connect(*connective, b[i]))
        }
        Formula::Count(a, comparison, bound) => compare(&operand(a), in_class, *comparison, *bound, window),
        Formula::Active(a, comparison, bound) => compare(&operand(a), active, *comparison, *bound, window),
        Formula::Use(..) => panic!("a theory has no `let`"),
    }
}

fn same_next(window: &Window, i: usize) -> Kleene {
    match window.next(Scope::Whole, i) {
        Next::At(j) => (window.at(j).back == 1).into(),
        Next::Nothing => False,
        Next::Unknown => Unknown,
    }
}

/// The truth one step later, or `at_end` if there is no step.
fn after(table: &Table, next: Next, at_end: Kleene) -> Kleene {
    match next {
        Next::At(j) => table[j],
        Next::Nothing => at_end,
        Next::Unknown => Unknown,
    }
}

fn unary(operator: Unary, a: Table, scope: Scope, window: &Window) -> Table {
    let negated = |table: Table| -> Table { table.into_iter().map(|truth| !truth).collect() };
    let in_word = |i| after(&a, window.next(Scope::Whole, i), False);
    match operator {
        Unary::Not => negated(a),
        Unary::Next => window.table(|i| after(&a, window.next(scope, i), False)),
        Unary::WeakNext => window.table(|i| after(&a, window.next(scope, i), True)),
        Unary::Finally => future(False, scope, window, |i, later| a[i] | later),
        Unary::Globally => future(True, scope, window, |i, later| a[i] & later),
        Unary::Yesterday => window.table(|i| window.previous(scope, i).map_or(False, |j| a[j])),
        Unary::WeakYesterday => window.table(|i| window.previous(scope, i).map_or(True, |j| a[j])),
        Unary::Once => past(False, scope, window, |i, earlier| a[i] | earlier),
        Unary::Historically => past(True, scope, window, |i, earlier| a[i] & earlier),
        Unary::NextSame => window.table(|i| same_next(window, i) & in_word(i)),
        Unary::NextDifferent => window.table(|i| !same_next(window, i) & in_word(i)),
        Unary::Somewhere => in_class(&a, 1, window),
        Unary::Another => {
            let [one, two] = [1, 2].map(|bound| in_class(&a, bound, window));
            window.table(|i| two[i] | one[i] & !a[i])
        }
        Unary::Every => negated(in_class(&negated(a), 1, window)),
        Unary::Elsewhere => window.table(|i| {
            let others = (0..window.classes.len()).filter(|&j| window.classes[j] != window.classes[i]);
            Kleene::any(others.map(|j| a[window.fold(j)])) | window.unseen()
        }),
        Unary::Own | Unary::Whole => unreachable!("they choose how their operand is evaluated"),
    }
}

fn binary(operator: Binary, a: &Table, b: &Table, scope: Scope, window: &Window) -> Table {
    match operator {
        Binary::Until => future(False, scope, window, |i, later| b[i] | a[i] & later),
        Binary::WeakUntil => future(True, scope, window, |i, later| b[i] | a[i] & later),
        Binary::StrongRelease => future(False, scope, window, |i, later| b[i] & (a[i] | later)),
        Binary::Release => future(True, scope, window, |i, later| b[i] & (a[i] | later)),
        Binary::Since => past(False, scope, window, |i, earlier| b[i] | a[i] & earlier),
        Binary::Triggered => past(True, scope, window, |i, earlier| b[i] & (a[i] | earlier)),
    }
}

/// The truth that follows from itself one step later. It is `default` past the end, and if nothing ever decides it.
fn future(default: Kleene, scope: Scope, window: &Window, step: impl Fn(usize, Kleene) -> Kleene) -> Table {
    let mut table = vec![default; window.length];
    let mut sweep = |from: usize| {
        let mut has_changed = false;
        for i in (from..window.length).rev() {
            let truth = step(i, after(&table, window.next(scope, i), default));
            has_changed |= std::mem::replace(&mut table[i], truth) != truth;
        }
        has_changed
    };
    while sweep(window.length - window.period) {}
    sweep(0);
    window.checked(table)
}

/// The truth that follows from itself one step earlier. It is `default` before the start.
fn past(default: Kleene, scope: Scope, window: &Window, step: impl Fn(usize, Kleene) -> Kleene) -> Table {
    let mut table = Table::with_capacity(window.length);
    for i in 0..window.length {
        table.push(step(i, window.previous(scope, i).map_or(default, |j| table[j])));
    }
    window.checked(table)
}

/// A number is below the bound, at it, or above it.
fn compare(
    a: &Table,
    at_least: fn(&Table, usize, &Window) -> Table,
    comparison: Comparison,
    bound: usize,
    window: &Window,
) -> Table {
    let (reached, passed) = (at_least(a, bound, window), at_least(a, bound + 1, window));
    window.table(|i| match comparison {
        Comparison::AtLeast => reached[i],
        Comparison::AtMost => !passed[i],
        Comparison::Exactly => reached[i] & !passed[i],
        Comparison::MoreThan => passed[i],
        Comparison::FewerThan => !reached[i],
        Comparison::OtherThan => !reached[i] | passed[i],
    })
}

/// Whether the class has at least so many positions with `a`.
fn in_class(a: &Table, bound: usize, window: &Window) -> Table {
    let mut table = Table::with_capacity(window.length);
    for i in 0..window.length {
        if let Some(previous) = window.previous(Scope::Own, i) {
            table.push(table[previous]);
            continue;
        }
        // An endless class is followed until it has passed each position that recurs `bound` times.
        let (mut count, mut next) = ([0, 0], Next::At(i));
        for _ in 0..window.length + bound * window.period {
            let Next::At(j) = next else { break };
            count = [0, 1].map(|side| count[side] + a[j].amount()[side]);
            next = window.next(Scope::Own, j);
        }
        table.push(Kleene::reaches(if next == Next::Unknown { [count[0], usize::MAX] } else { count }, bound));
    }
    window.checked(table)
}

/// Whether at least so many classes have `a` at their latest position.
fn active(a: &Table, bound: usize, window: &Window) -> Table {
    let (mut count, mut counts) = ([0, 0], Vec::with_capacity(window.length));
    for i in 0..window.length {
        let replaced = window.previous(Scope::Own, i).map_or(False, |j| a[j]);
        count = [0, 1].map(|side| count[side] + a[i].amount()[side] - replaced.amount()[side]);
        counts.push(count);
    }
    // A number that grows from round to round has settled only when it stays at the bound or above.
    let is_steady = counts[window.length - 1 - window.period] == count;
    window.void_unless(is_steady || counts[window.length - window.period..].iter().all(|count| count[0] >= bound));
    window.table(|i| Kleene::reaches(counts[i], bound))
}
