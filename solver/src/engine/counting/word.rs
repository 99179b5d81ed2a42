//! The word clauses of one stage, with their atoms.

use datalasso_certificates::format::{CellId, SetId, StepId, Term, VariableId, WordRule};
use datalasso_certificates::graph::{EdgeId, Graph, LetterId};
use datalasso_certificates::index::{Index, Interner, Map, Set, push};
use datalasso_certificates::problem::{Condition, ConditionId};

use crate::engine::arithmetic::{Int, Linear};
use crate::engine::sat::{Lit, Log, Why};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Atom {
    AtLeast(Linear<Term>),
    Infinite(Term),
    Accepts(ConditionId),
}

/// What a clause is good for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// A candidate may break it, and must then be made to meet it.
    Constraint,
    /// Every candidate meets it anyway. It tells the flag search why some literals have no candidate.
    Explanation,
}

pub(super) struct Word<'a> {
    pub graph: &'a Graph,
    /// Rules refer to class atoms and class steps by the class solver's numbers.
    pub log: Log<WordRule>,
    /// The parent and the threshold of each cell after the first.
    pub cells: Vec<(CellId, Lit)>,
    pub sets: Vec<Vec<u32>>,
    /// The known literals that candidates have to meet, in the order in which they became so.
    pub units: Vec<Lit>,
    /// The constraints with two or more literals, each [`Self::widened`].
    pub constraints: Vec<Vec<Lit>>,
    /// The clauses that the flag search has not seen.
    pub unseen: Vec<StepId>,
    pub contradiction: Option<StepId>,
    atoms: Interner<VariableId, Atom>,
    set_ids: Map<Vec<u32>, SetId>,
    unit_steps: Map<Lit, StepId>,
    known: Set<(Vec<Lit>, Role)>,
    asserted: Set<Lit>,
    may_recur: Vec<bool>,
}

/// The steps of the run that emit a letter.
pub(super) fn emitted(letter: LetterId) -> Term {
    Term::Letters(CellId(0), letter)
}

impl<'a> Word<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        let mut may_recur = vec![false; graph.alphabet.letters.len()];
        graph
            .edges
            .iter()
            .filter(|edge| edge.may_recur)
            .filter_map(|edge| edge.letter)
            .for_each(|letter| may_recur[letter.index()] = true);
        Self {
            graph,
            log: Log::default(),
            cells: Vec::new(),
            sets: Vec::new(),
            units: Vec::new(),
            constraints: Vec::new(),
            unseen: Vec::new(),
            contradiction: None,
            atoms: Interner::default(),
            set_ids: Map::default(),
            unit_steps: Map::default(),
            known: Set::default(),
            asserted: Set::default(),
            may_recur,
        }
    }

    /// Whether some edge that may recur emits the letter.
    pub fn may_recur(&self, letter: LetterId) -> bool {
        self.may_recur[letter.index()]
    }

    /// Whether a term counts the steps along an edge.
    pub fn counts(&self, term: Term, id: EdgeId) -> bool {
        let edge = self.graph.edge(id);
        match term {
            Term::Letters(cell, letter) => cell == CellId(0) && edge.letter == Some(letter),
            Term::Marked(mark, is_marked) => self.graph.is_marked(edge, mark) == is_marked,
            Term::Edges(set) => self.sets[set.index()].binary_search(&id.0).is_ok(),
            Term::Classes(_) | Term::Ends(_) => false,
        }
    }

    pub fn atom(&self, lit: Lit) -> &Atom {
        &self.atoms[VariableId::new(lit.variable())]
    }

    fn literal(&mut self, atom: Atom) -> Lit {
        Lit::new(self.atoms.intern(atom).index(), true)
    }

    pub fn at_least(&mut self, inequality: &Linear<Term>) -> Lit {
        let is_positive = inequality.is_canonical();
        self.literal(Atom::AtLeast(inequality.signed(is_positive))).signed(is_positive)
    }

    pub fn occurs(&mut self, term: Term) -> Lit {
        self.at_least(&Linear::occurs(term))
    }

    /// The literal that a count is infinite, if it has been asked for.
    pub fn find_infinite(&self, term: Term) -> Option<Lit> {
        self.atoms.find(&Atom::Infinite(term)).map(|variable| Lit::new(variable.index(), true))
    }

    /// The literal that a count is infinite. A new one comes with what the graph says about it.
    pub fn infinite(&mut self, term: Term) -> Lit {
        self.find_infinite(term).unwrap_or_else(|| {
            let infinite = self.literal(Atom::Infinite(term));
            match term {
                Term::Letters(cell, letter) if !self.may_recur(letter) => {
                    self.add(vec![!infinite], WordRule::Transient(cell, letter), Role::Explanation)
                }
                _ => {
                    let occurs = self.occurs(term);
                    self.add(vec![!infinite, occurs], WordRule::Begun(term), Role::Explanation)
                }
            };
            infinite
        })
    }

    /// A set of edges or nodes, given in any order.
    pub fn set(&mut self, members: impl IntoIterator<Item = impl Index>) -> SetId {
        let mut members: Vec<u32> = members.into_iter().map(|member| member.index() as u32).collect();
        members.sort_unstable();
        members.dedup();
        *self.set_ids.entry(members).or_insert_with_key(|members| push(&mut self.sets, members.clone()))
    }

    /// The step that shows a literal, if it is known.
    pub fn unit(&self, lit: Lit) -> Option<StepId> {
        self.unit_steps.get(&lit).copied()
    }

    /// Adds a clause, less the literals that are known to be false. Returns whether it says anything new.
    pub fn add(&mut self, clause: Vec<Lit>, rule: WordRule, role: Role) -> bool {
        let mut rest: Vec<Lit> = clause.iter().copied().filter(|&lit| self.unit(!lit).is_none()).collect();
        if let Some(&unit) = clause.iter().find(|&&lit| self.unit(lit).is_some()) {
            return role == Role::Constraint && self.assert(unit);
        }
        if !self.known.insert((rest.clone(), role)) {
            return false;
        }
        let mut hints: Vec<StepId> = clause.iter().filter_map(|&lit| self.unit(!lit)).collect();
        let mut step = self.log.add(clause, Why::Rule(rule));
        if !hints.is_empty() {
            hints.sort_unstable();
            hints.dedup();
            hints.push(step);
            step = self.log.add(rest.clone(), Why::Rup(hints));
        }
        rest.dedup();
        match rest[..] {
            [] => self.contradiction = Some(step),
            [unit] => {
                self.unit_steps.insert(unit, step);
                if role == Role::Constraint {
                    self.assert(unit);
                }
            }
            _ if role == Role::Constraint => {
                let widened = self.widened(rest);
                self.constraints.push(widened);
            }
            _ => {}
        }
        self.unseen.push(step);
        true
    }

    /// The clause with one literal, "their sum is positive", for all counts that it asks to occur. A lemma against
    /// that literal rules them all out at once, where there would be a lemma for each, and for each pair.
    fn widened(&mut self, mut clause: Vec<Lit>) -> Vec<Lit> {
        let occurring = |lit: Lit| match self.atom(lit) {
            Atom::AtLeast(inequality) if lit.is_positive() => inequality.occurring(),
            Atom::AtLeast(_) | Atom::Infinite(_) | Atom::Accepts(_) => None,
        };
        let terms: Vec<Term> = clause.iter().filter_map(|&lit| occurring(lit)).collect();
        if terms.len() > 1 {
            clause.retain(|&lit| occurring(lit).is_none());
            let any = Linear::new(terms.iter().map(|&term| (term, 1)), 1);
            for &term in &terms {
                self.farkas(&[(Linear::occurs(term), Int::ONE), (any.signed(false), Int::ONE)]);
            }
            clause.push(self.at_least(&any));
            let absent = terms.into_iter().map(|term| Linear::occurs(term).signed(false));
            self.farkas(&absent.chain([any]).map(|premise| (premise, Int::ONE)).collect::<Vec<_>>());
        }
        clause
    }

    /// Makes a known literal one that every candidate has to meet. Returns whether it was not yet.
    fn assert(&mut self, unit: Lit) -> bool {
        let is_new = self.asserted.insert(unit);
        self.units.extend(is_new.then_some(unit));
        is_new
    }

    /// Adds the lemma that these inequalities, times their multipliers, add up to a contradiction.
    pub fn farkas(&mut self, premises: &[(Linear<Term>, Int)]) {
        let clause = premises.iter().map(|(premise, _)| !self.at_least(premise)).collect();
        self.add(
            clause,
            WordRule::Farkas(premises.iter().map(|(_, multiplier)| multiplier.into()).collect()),
            Role::Explanation,
        );
    }

    /// Adds the acceptance condition, from the whole down to its parts.
    pub fn accept(&mut self) {
        let parts = &self.graph.acceptance;
        let whole = self.literal(Atom::Accepts(ConditionId::new(parts.len() - 1)));
        self.add(vec![whole], WordRule::Accept, Role::Constraint);
        for (place, &part) in parts.iter().enumerate().rev() {
            let mut meets = |part| self.literal(Atom::Accepts(part));
            let (this, clauses) = (
                meets(ConditionId::new(place)),
                match part {
                    Condition::Constant(value) => {
                        if value {
                            vec![]
                        } else {
                            vec![vec![]]
                        }
                    }
                    Condition::And(a, b) => vec![vec![meets(a)], vec![meets(b)]],
                    Condition::Or(a, b) => vec![vec![meets(a), meets(b)]],
                    Condition::Inf(mark, is_marked) => vec![vec![self.infinite(Term::Marked(mark, is_marked))]],
                    Condition::Fin(mark, is_marked) => vec![vec![!self.infinite(Term::Marked(mark, is_marked))]],
                },
            );
            for clause in clauses {
                self.add([vec![!this], clause].concat(), WordRule::Accept, Role::Constraint);
            }
        }
    }
}
