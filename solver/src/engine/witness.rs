//! Writes positions into the columns of a witness.

use datalasso_certificates::format::{Member, Value, Witness};
use datalasso_certificates::formula::NameId;
use datalasso_certificates::index::{Index, Map};
use datalasso_certificates::problem::{Problem, TransitionId};

/// Leaves out the tail of a finite word and the names that only the search uses, and numbers constants and
/// families in the order in which they appear.
pub(crate) struct Columns<'a> {
    problem: &'a Problem,
    witness: Witness,
    /// The entry for each list of names, or `None` if it belongs to the tail.
    valuations: Map<Vec<NameId>, Option<u32>>,
    shown: Map<Vec<NameId>, u32>,
    constants: Numbering,
    families: Numbering,
    /// In a finite word, the constant for each value of a family.
    members: Map<(u32, u32), u32>,
}

/// New numbers for owners, in the order in which they are asked for.
#[derive(Default)]
struct Numbering {
    of_owner: Vec<Option<u32>>,
    count: u32,
}

impl Numbering {
    fn of(&mut self, owner: u32) -> u32 {
        self.of_owner.resize(self.of_owner.len().max(owner as usize + 1), None);
        let number = self.of_owner[owner as usize].unwrap_or_else(|| self.fresh());
        *self.of_owner[owner as usize].insert(number)
    }

    fn fresh(&mut self) -> u32 {
        self.count += 1;
        self.count - 1
    }
}

impl<'a> Columns<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            witness: Witness::default(),
            valuations: Map::default(),
            shown: Map::default(),
            constants: Numbering::default(),
            families: Numbering::default(),
            members: Map::default(),
        }
    }

    pub fn push(&mut self, names: &[NameId], transition: TransitionId, value: Value) {
        let known = self.valuations.get(names).copied();
        let Some(valuation) = known.unwrap_or_else(|| self.valuation(names)) else { return };

        self.witness.holds.push(valuation);
        self.witness.transitions.extend(self.problem.automaton.is_given.then_some(transition));
        self.witness.values.push(match value {
            Value::Constant(constant) => Value::Constant(self.constants.of(constant)),
            // The roles of a family go on in the tail, so a finite word keeps just the few values that it shows.
            Value::Member(Member { family, start, .. }) if self.problem.alive.is_some() => {
                Value::Constant(*self.members.entry((family, start)).or_insert_with(|| self.constants.fresh()))
            }
            Value::Member(member) => Value::Member(Member { family: self.families.of(member.family), ..member }),
            Value::Previous => Value::Previous,
        });
    }

    fn valuation(&mut self, names: &[NameId]) -> Option<u32> {
        let Problem { names: declared, alive, .. } = self.problem;
        let mut shown: Vec<NameId> =
            names.iter().copied().filter(|&name| name.index() < declared.len() && Some(name) != *alive).collect();
        shown.sort_unstable();
        let entry = alive.is_none_or(|alive| names.contains(&alive)).then(|| {
            *self.shown.entry(shown).or_insert_with_key(|shown| {
                self.witness.valuations.push(shown.iter().map(|name| declared[name.index()].text.clone()).collect());
                self.witness.valuations.len() as u32 - 1
            })
        });
        self.valuations.insert(names.to_vec(), entry);
        entry
    }

    pub fn finish(self, loop_start: usize) -> Witness {
        Witness { loop_start: self.problem.alive.is_none().then_some(loop_start), ..self.witness }
    }
}
