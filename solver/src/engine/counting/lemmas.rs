//! Turns what holds for each class of a cell into word clauses.

use datalasso_certificates::format::{CellId, Literal, StepId, Term, VariableId, WordRule};
use datalasso_certificates::graph::{CounterId, Direction, LetterId, amount};
use datalasso_certificates::index::{Index, Map, OrderedMap};
use datalasso_certificates::limits::{Budget, Limit};

use super::candidate::Parikh;
use super::classes::{Classes, holds};
use super::word::{Role, Word};
use crate::engine::arithmetic::{Int, Linear};
use crate::engine::sat::Lit;

/// The two levels of clauses of one stage.
pub(super) struct Proof<'a> {
    pub classes: Classes<'a>,
    pub word: Word<'a>,
    /// The class steps that compare all positions of a counter with those of another.
    supplies: Vec<(StepId, Supply)>,
    /// Whether each class with a letter meets a lower bound, where that has been asked.
    implied: Map<(LetterId, Bound), bool>,
}

/// A counter and a bound on it.
type Bound = (CounterId, u32);

/// Each position that adds to an upper counter puts this limit on it, and this demand on a lower one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Supply {
    pub limit: Bound,
    pub demand: Bound,
}

/// An inequality that each class of a cell meets, and the class clause that shows it.
#[derive(Clone, Copy)]
pub(super) struct Fact {
    pub cell: CellId,
    pub holds: Lit,
    /// `None` for one of the cell's thresholds.
    pub because: Option<StepId>,
}

impl<'a> Proof<'a> {
    pub fn new(classes: Classes<'a>, word: Word<'a>) -> Self {
        Self { classes, word, supplies: Vec::new(), implied: Map::default() }
    }

    /// The comparisons that a word step rests on.
    pub fn supplies_behind(&self, step: StepId) -> Vec<Supply> {
        let mut used = Vec::new();
        self.word.log.support(vec![step], |rule, _| {
            if let WordRule::Sum { because, .. } = rule {
                used.extend(*because);
            }
        });
        self.supplies.iter().filter(|(step, _)| used.contains(step)).map(|&(_, supply)| supply).collect()
    }

    /// The thresholds of a cell, innermost first.
    pub fn thresholds(&self, cell: CellId) -> Vec<Lit> {
        let entry = |cell: CellId| cell.index().checked_sub(1).map(|place| self.word.cells[place]);
        std::iter::successors(entry(cell), |&(parent, _)| entry(parent)).map(|(_, threshold)| threshold).collect()
    }

    /// The counts in the cell of the letters that a class clause offers as a way out.
    fn escapes(&self, cell: CellId, step: StepId, goal: Lit) -> Vec<Term> {
        let thresholds = self.thresholds(cell);
        let others = self.classes.log().clause(step).iter().filter(|&&lit| lit != goal && !thresholds.contains(&!lit));
        others.map(|lit| Term::Letters(cell, LetterId::new(lit.variable()))).collect()
    }

    /// A fact, summed over its cell.
    pub fn summed(&self, fact: Fact) -> Linear<Term> {
        let Linear { sum, bound } = self.classes.inequality(fact.holds);
        let letters = sum.into_iter().map(|(letter, weight)| (Term::Letters(fact.cell, letter), weight));
        Linear::new(letters.chain([(Term::Classes(fact.cell), -&bound)]), 0)
    }

    /// Adds the `sum` clause that the inequality holds or, given a term of its smaller side, that this is finite.
    pub fn sum(&mut self, fact: Fact, finite: Option<Term>) -> bool {
        let (summed, Fact { cell, holds, because }) = (self.summed(fact), fact);
        let mut clause = vec![match finite {
            Some(term) => !self.word.infinite(term),
            None => self.word.at_least(&summed),
        }];
        let escapes = because.map(|step| self.escapes(cell, step, holds)).unwrap_or_default();
        clause.extend(escapes.into_iter().map(|term| self.word.occurs(term)));
        clause.extend(
            summed.sum.iter().filter(|(_, weight)| weight.is_positive()).map(|&(term, _)| self.word.infinite(term)),
        );
        let holds = Literal::new(VariableId::new(holds.variable()), holds.is_positive());
        self.word.add(clause, WordRule::Sum { cell, holds, because }, Role::Constraint)
    }

    /// The clause of the step denies a letter to the classes of a cell, unless they hold some others.
    pub fn deny(&mut self, cell: CellId, letter: LetterId, step: StepId) -> bool {
        self.sum(Fact { cell, holds: !holds(letter), because: Some(step) }, None)
    }

    /// Adds the `recur` clause from the steps that deny one copy of a letter and many copies.
    pub fn recur(&mut self, cell: CellId, letter: LetterId, one: StepId, many: StepId) -> bool {
        let (mut clause, goal) = (vec![!self.word.infinite(Term::Letters(cell, letter))], !self.classes.many(letter));
        clause.extend(self.escapes(cell, one, !holds(letter)).into_iter().map(|term| self.word.infinite(term)));
        clause.extend(self.escapes(cell, many, goal).into_iter().map(|term| self.word.occurs(term)));
        self.word.add(clause, WordRule::Recur { cell, letter, one, many }, Role::Constraint)
    }

    /// Facts that compare demand with supply. Of the letters that add to an upper counter and bound it by m, a
    /// class holds at most m. If they all demand k of a lower counter, then k × their count <= m × its total.
    pub fn supply_facts(&mut self, budget: &mut Budget) -> Result<Vec<Fact>, Limit> {
        let alphabet = self.classes.alphabet;
        let mut groups = OrderedMap::<Supply, Vec<(LetterId, u32)>>::default();
        for (id, letter) in alphabet.letters.iter() {
            let (lower, upper): (Vec<Bound>, Vec<Bound>) =
                letter.bounds.iter().partition(|(counter, _)| alphabet.directions[counter.index()] == Direction::Lower);
            for (limit, share) in upper.into_iter().filter_map(|limit| Some((limit, amount(&letter.adds, limit.0)?))) {
                budget.spend(20 * lower.len())?;
                lower.iter().for_each(|&demand| groups.entry(Supply { limit, demand }).or_default().push((id, share)));
            }
        }
        let facts = groups.into_iter().map(|(comparison, members)| self.compare(comparison, &members, budget));
        facts.filter_map(Result::transpose).collect()
    }

    /// Adds a comparison that the counts break, although the members demand the counter only through other letters:
    /// each `lease` needs an `address`, and each `address` a `slot`. Returns whether there is one.
    pub fn add_implied_supply(&mut self, parikh: &Parikh, budget: &mut Budget) -> Result<bool, Limit> {
        let alphabet = self.classes.alphabet;
        let (mut groups, mut demands) = (OrderedMap::<Bound, Vec<_>>::default(), OrderedMap::default());
        let total = |letters: &[(LetterId, u32)]| -> Option<Int> {
            letters.iter().map(|&(letter, share)| Some(parikh[letter.index()].as_ref()? * &share.into())).sum()
        };
        for (id, letter) in alphabet.letters.iter() {
            budget.spend(8 * letter.size())?;
            for &bound @ (counter, _) in &letter.bounds {
                if alphabet.directions[counter.index()] == Direction::Lower {
                    demands.entry(bound).or_insert_with(|| total(&self.classes.suppliers[counter.index()]));
                } else if let Some(share) = amount(&letter.adds, counter) {
                    groups.entry(bound).or_default().push((id, share));
                }
            }
        }
        for (limit, members) in groups {
            budget.spend(8 * (members.len() + demands.len()))?;
            let Some(count) = total(&members) else { continue };
            for (&demand, supply) in &demands {
                let is_short = |count: &Int| {
                    supply.as_ref().is_some_and(|supply| count * &demand.1.into() > supply * &limit.1.into())
                };
                if !is_short(&count) {
                    continue;
                }
                let (is_met, mut demanding) = (self.classes.bound(demand.0, demand.1), Vec::new());
                for &member in &members {
                    let implies = match self.implied.get(&(member.0, demand)) {
                        Some(&implies) => implies,
                        None => self.classes.find(&[holds(member.0), !is_met], budget)?.is_err(),
                    };
                    self.implied.insert((member.0, demand), implies);
                    demanding.extend(implies.then_some(member));
                }
                if total(&demanding).is_some_and(|count| is_short(&count))
                    && let Some(fact) = self.compare(Supply { limit, demand }, &demanding, budget)?
                    && self.sum(fact, None)
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The fact for a comparison, unless it is plain. A class with one of the `members` must meet both bounds.
    fn compare(
        &mut self,
        comparison: Supply,
        members: &[(LetterId, u32)],
        budget: &mut Budget,
    ) -> Result<Option<Fact>, Limit> {
        let Supply { limit: (limited, most), demand: (demanded, least) } = comparison;
        let supply = self.classes.suppliers[demanded.index()]
            .iter()
            .map(|&(letter, amount)| (letter, &Int::from(most) * &amount.into()));
        let demand = members.iter().map(|&(letter, share)| (letter, -&(&Int::from(least) * &share.into())));
        let inequality = Linear::new(supply.chain(demand), 0);
        if inequality.sum.iter().all(|(_, weight)| weight.is_positive()) {
            return Ok(None);
        }
        // With a member the bounds give it, and without one it is plain. After these two lemmas, propagation does.
        let goal = self.classes.literal(&inequality);
        let bounds = [self.classes.bound(limited, most), self.classes.bound(demanded, least)];
        self.classes.count(&[!goal, bounds[0], bounds[1]], budget)?;
        let without: Vec<Lit> = members.iter().map(|&(letter, _)| !holds(letter)).chain([!goal]).collect();
        self.classes.count(&without, budget)?;
        let Err(step) = self.classes.find(&[!goal], budget)? else { return Ok(None) };
        self.supplies.extend((members == self.classes.suppliers[limited.index()]).then_some((step, comparison)));
        Ok(Some(Fact { cell: CellId(0), holds: goal, because: Some(step) }))
    }
}
