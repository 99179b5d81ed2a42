//! Merges positions that are joined by `Same` links into segments, each of which emits one letter.

use super::{Builder, Edge, Graph, Letter, LetterId, Link, NodeId, cached};
use crate::index::{Index, Interner, Map};
use crate::limits::{Budget, Limit};
use crate::problem::{Condition, Mark};

crate::indices! {
    /// The sum of the letters of a segment so far.
    SumId;
}

/// The mark of the edges that hold a letter back.
const PENDING: Mark = Mark(u32::MAX);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// The segment's letter is still to be emitted.
    Open(SumId),
    /// The segment never ends. Its letter has been emitted, and must stay as it is.
    Endless(SumId),
}

impl Graph {
    /// The graph of segments. `None` unless each edge still emits the letter of its own position.
    pub fn segments(&self, budget: &mut Budget) -> Result<Option<Self>, Limit> {
        if self.is_segmented || self.alphabet.tags > 0 {
            return Ok(None);
        }
        let caps = self.alphabet.caps(self.alphabet.letters.iter().map(|(_, letter)| letter));
        let mut graph = Self { is_segmented: true, ..self.blank() };
        Condition::require(&mut graph.acceptance, PENDING, false);
        let pending: Vec<_> =
            self.marks.iter().map(|(_, marks)| graph.marks.intern([&marks[..], &[PENDING]].concat())).collect();

        let mut sums = Interner::<SumId, Letter>::default();
        let empty = Phase::Open(sums.intern(Letter::default()));
        let (mut extended, mut emitted) = (Map::<(SumId, LetterId), _>::default(), Map::<SumId, _>::default());
        let mut builder = Builder::new(graph, (NodeId(0), empty), budget);
        while let Some((node, phase)) = builder.next_node() {
            let (Phase::Open(before) | Phase::Endless(before)) = phase;
            builder.budget.spend(self.outgoing.of(node).len())?;
            for edge in self.outgoing.of(node).iter().map(|&edge| *self.edge(edge)) {
                let id = edge.letter.expect("every edge emits until there are segments");
                let after = cached(extended.entry((before, id)).or_default(), || {
                    let mut sum = sums[before].clone();
                    sum.adds.extend(&self.alphabet.letters[id].adds);
                    sum.bounds.extend(&self.alphabet.letters[id].bounds);
                    builder.grow(sum.size())?;
                    Ok(sum.normalized(&self.alphabet.directions).map(|sum| sums.intern(sum.capped(&caps))))
                })?;
                let Some(after) = after else { continue };
                if phase == Phase::Endless(before) {
                    if edge.link == Link::Same && after == before {
                        builder.edge(Edge { letter: None, ..edge }, (edge.target, phase))?;
                    }
                    continue;
                }
                let letter = Some(cached(emitted.entry(after).or_default(), || builder.letter(sums[after].clone()))?);
                if edge.link == Link::Same {
                    builder.edge(
                        Edge { letter: None, marks: pending[edge.marks.index()], ..edge },
                        (edge.target, Phase::Open(after)),
                    )?;
                    builder.edge(Edge { letter, ..edge }, (edge.target, Phase::Endless(after)))?;
                } else {
                    builder.edge(Edge { letter, ..edge }, (edge.target, empty))?;
                }
            }
        }
        Ok(Some(builder.finish()))
    }
}
