//! Looks at lowered problems without solving them.

use datalasso::{Dialect, Source};
use datalasso_certificates::formula::{Formula, Operator, Order};
use datalasso_certificates::index::Index;
use datalasso_certificates::problem::Problem;

pub fn lower(name: &str, text: &str, dialect: Dialect, is_finite: bool) -> Problem {
    Problem::parse_as(&[Source::new(name, text)], None, is_finite, dialect).unwrap_or_else(|e| panic!("{text}: {e}"))
}

/// A core formula as text that does not depend on how nodes and names are numbered.
pub fn spelled(problem: &Problem, formula: Formula) -> String {
    let node = match problem.formulas.operator(formula).map(|operand| spelled(problem, operand)) {
        Operator::Name(name) => problem.names[name.index()].text.clone(),
        Operator::And(a, b) if a > b => format!("({b} & {a})"),
        Operator::And(a, b) => format!("({a} & {b})"),
        other => format!("{other:?}").replace(['"', '\\'], ""),
    };
    if formula.is_positive() { node } else { format!("!{node}") }
}

/// The core formulas of the statements, and then of the claims.
pub fn meaning(problem: &Problem) -> Vec<String> {
    let statements = problem.statements.iter().chain(problem.claims.iter().map(|claim| &claim.statement));
    statements.filter_map(|statement| Some(spelled(problem, statement.formula?))).collect()
}

/// A position of a finite word: the names that hold there, and its value.
pub type Position<'a> = (Vec<&'a str>, usize);

/// Whether a core formula holds of a finite word. One more position, which follows itself, stands for the tail.
pub fn holds(problem: &Problem, formula: Formula, word: &[Position]) -> bool {
    let tail = word.len();
    let value = |i: usize| word.get(i).map(|position| position.1);
    let mut truth = vec![Vec::new(); problem.formulas.size()];
    for node in problem.formulas.subformulas(&[formula]) {
        let at = |a: Formula, i: usize| truth[a.id().index()][i] == a.is_positive();
        let until = |a, b, way: Vec<usize>| way.into_iter().find(|&j| at(b, j) || !at(a, j)).is_some_and(|j| at(b, j));
        let holds_at = |i: usize| {
            let class = || (0..=tail).filter(move |&j| value(j) == value(i));
            match problem.formulas.operator(node) {
                Operator::True => true,
                Operator::Name(name) => {
                    let text = problem.names[name.index()].text.as_str();
                    i < tail && (Some(name) == problem.alive || word[i].0.contains(&text))
                }
                Operator::SameNext => i < tail && value(i) == value(i + 1),
                Operator::And(a, b) => at(a, i) && at(b, i),
                Operator::Next(a) => at(a, tail.min(i + 1)),
                Operator::Until(a, b) => until(a, b, (i..=tail).collect()),
                Operator::Yesterday(a) => i > 0 && at(a, i - 1),
                Operator::Since(a, b) => until(a, b, (0..=i).rev().collect()),
                Operator::Count(a, k) => class().filter(|&j| at(a, j)).count() >= k as usize,
                Operator::Outside(a, k) => {
                    (0..tail).filter(|&j| value(j) != value(i) && at(a, j)).count() >= k as usize
                }
                Operator::Order(Order::Next(a)) => class().find(|&j| j > i).is_some_and(|j| at(a, j)),
                Operator::Order(Order::Yesterday(a)) => class().rfind(|&j| j < i).is_some_and(|j| at(a, j)),
                Operator::Order(Order::Until(a, b)) => until(a, b, class().filter(|&j| j >= i).collect()),
                Operator::Order(Order::Since(a, b)) => until(a, b, class().filter(|&j| j <= i).rev().collect()),
                Operator::Order(Order::Active(a, k)) => {
                    let is_latest = |&j: &usize| (j + 1..=i).all(|later| value(later) != value(j));
                    (0..=i).filter(is_latest).filter(|&j| at(a, j)).count() >= k as usize
                }
            }
        };
        truth[node.id().index()] = (0..=tail).map(holds_at).collect::<Vec<bool>>();
    }
    truth[formula.id().index()][0] == formula.is_positive()
}

/// Every list of one to `longest` of the items.
pub fn lists<T: Copy>(items: &[T], longest: usize) -> Vec<Vec<T>> {
    let longer = |lists: &Vec<Vec<T>>| {
        Some(lists.iter().flat_map(|list| items.iter().map(move |&item| [&list[..], &[item]].concat())).collect())
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).skip(1).take(longest).flatten().collect()
}
