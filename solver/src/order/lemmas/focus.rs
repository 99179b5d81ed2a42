//! The classes that a refutation may follow. Each is given by a formula: it is the class of the first position that
//! has it.

use datalasso_certificates::formula::{Formula, Formulas, Operator, Order};
use datalasso_certificates::index::{Index, Interner, range};
use datalasso_certificates::problem::{Form, NameKind, Problem};

use crate::engine::operands;
use crate::order::variant::{alive, all};

/// Goals are looked for under so many operators at most.
const DEPTH: usize = 200;

pub(in crate::order) struct Focus {
    /// What the problem says must happen: first of all, where the claim breaks.
    pub goals: Vec<Formula>,
    /// Other positions of interest: the first and the last with a label, and those after the word has settled.
    pub others: Vec<Formula>,
}

impl Focus {
    pub fn new(problem: &Problem, formulas: &mut Formulas, states: &[Formula], steps: &[Formula]) -> Self {
        let alive = alive(problem, formulas);
        let denied = problem.claim.iter().filter_map(|claim| claim.formula).map(|claim| !claim);
        let stated = problem.statements.iter().filter(|statement| !matches!(statement.form, Form::Automaton(_)));
        let roots: Vec<Formula> = denied.chain(stated.filter_map(|statement| statement.formula)).collect();
        let mut walk = Walk { formulas, alive, goals: Interner::default(), settled: Vec::new(), left: 0 };
        for root in roots {
            walk.left = DEPTH;
            if walk.is_about_class(root, true) {
                walk.goals.intern(Formula::TRUE);
            }
            walk.descend(root, Formula::TRUE);
        }
        let Walk { goals, settled, .. } = walk;
        let goals: Vec<Formula> = goals.iter().map(|(_, &goal)| goal).collect();

        let visible = range(problem.names.len())
            .filter(|&name| matches!(problem.names[Index::index(name)].kind, NameKind::Label | NameKind::Proposition));
        let names: Vec<Formula> = visible.map(|name| formulas.build(Operator::Name(name))).collect();
        let names: Vec<Formula> =
            names.into_iter().chain([Formula::TRUE]).map(|name| formulas.and(alive, name)).collect();
        let settled = all(formulas, settled);
        let mut others = Interner::<Formula, Formula>::default();
        goals.iter().chain(&names).for_each(|&formula| _ = others.intern(formula));
        goals.iter().chain(&names).for_each(|&formula| _ = others.intern(formulas.and(formula, settled)));
        for &name in &names {
            let never = formulas.always(!name);
            let never_again = formulas.next(never);
            others.intern(formulas.and(name, never_again));
        }
        let needed = steps.iter().filter(|step| step.is_positive());
        states.iter().chain(needed).for_each(|&formula| _ = others.intern(formulas.and(alive, formula)));
        Self { goals, others: others.iter().map(|(_, &formula)| formula).collect() }
    }
}

struct Walk<'a> {
    formulas: &'a mut Formulas,
    alive: Formula,
    goals: Interner<Formula, Formula>,
    /// Each `G a` that must hold in the end.
    settled: Vec<Formula>,
    left: usize,
}

impl Walk<'_> {
    /// Collects the goals of a formula that holds at or after a position with `after`.
    fn descend(&mut self, formula: Formula, after: Formula) {
        let Some(left) = self.left.checked_sub(1) else { return };
        self.left = left;
        match self.formulas.operator(formula) {
            Operator::Until(_, goal) if formula.is_positive() => self.reach(goal, after),
            Operator::Next(later) if formula.is_positive() => self.reach(later, after),
            // What holds always may be `F a`, but a goal under a condition need not occur.
            Operator::Until(Formula::TRUE, broken) => {
                let mut parts = self.formulas.conjuncts(&[broken]);
                parts.retain(|&part| part != self.alive);
                if let [part] = parts[..]
                    && matches!(self.formulas.operator(part), Operator::Until(..))
                {
                    self.descend(!part, after);
                }
            }
            Operator::And(..) => operands(self.formulas, formula).for_each(|part| self.descend(part, after)),
            _ => {}
        }
    }

    fn reach(&mut self, goal: Formula, mut after: Formula) {
        let parts = self.formulas.conjuncts(&[goal]).into_iter();
        self.settled.extend(parts.filter(|&part| self.formulas.invariant(part).is_some()));
        if self.is_about_class(goal, false) {
            let here = self.formulas.and(goal, after);
            self.goals.intern(here);
            after = self.formulas.build(Operator::Since(Formula::TRUE, here));
        }
        self.descend(goal, after);
    }

    /// Whether the formula says something of its own position's class, or else of that position.
    fn is_about_class(&self, formula: Formula, needs_class: bool) -> bool {
        let mut open = vec![formula];
        for _ in 0..DEPTH {
            let Some(formula) = open.pop() else { break };
            match self.formulas.operator(formula) {
                Operator::And(a, b) => open.extend([a, b]),
                Operator::Order(Order::Active(..)) => {}
                Operator::Order(_) | Operator::Count(..) | Operator::Outside(..) => return true,
                Operator::Name(_) if !needs_class && formula.id() != self.alive.id() => return true,
                _ => {}
            }
        }
        false
    }
}
