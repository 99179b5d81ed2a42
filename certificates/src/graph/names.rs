//! Names one class, so that `Different` links can keep it apart from itself.
//!
//! A model either has an unnamed class that meets a description, or has none. These are the two cases.

use serde::{Deserialize, Serialize};

use super::{Builder, Direction, Edge, Graph, Letter, LetterId, Link, NodeId, Tag, cached};
use crate::index::{Index, push};
use crate::limits::{Budget, Limit};

/// The classes that have no name yet and hold more than `more_than` of these letters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Description {
    /// Sorted. Letters that have a tag do not count.
    pub letters: Vec<LetterId>,
    /// See above.
    pub more_than: u32,
}

impl Description {
    fn counts(&self, graph: &Graph, id: LetterId) -> bool {
        graph.alphabet.letters[id].tag.is_none() && self.letters.binary_search(&id).is_ok()
    }
}

impl Graph {
    /// The case in which no class meets the description.
    pub fn without(&self, description: &Description, budget: &mut Budget) -> Result<Self, Limit> {
        let mut graph = self.blank();
        let described = push(&mut graph.alphabet.directions, Direction::Upper);
        self.rebuild(
            graph,
            budget,
            |_, edge| Some(*edge),
            |id, mut letter| {
                if description.counts(self, id) {
                    letter.adds.push((described, 1));
                    letter.bounds.push((described, description.more_than));
                }
                letter
            },
        )
    }

    /// The case in which some class meets the description. One such class gets the next tag, and a node
    /// remembers whether the last link bars it.
    pub fn with_name(&self, description: &Description, budget: &mut Budget) -> Result<Self, Limit> {
        let mut graph = self.blank();
        let tag = Tag(graph.alphabet.tags);
        graph.alphabet.tags += 1;
        let described = push(&mut graph.alphabet.directions, Direction::Lower);
        let strangers = push(&mut graph.alphabet.directions, Direction::Upper);
        let copy = |id: LetterId, is_tagged: bool| {
            let mut letter: Letter = self.alphabet.letters[id].clone();
            if is_tagged {
                letter.tag = Some(tag);
                letter.adds.extend(description.counts(self, id).then_some((described, 1)));
                letter.bounds.extend([(described, description.more_than.saturating_add(1)), (strangers, 0)]);
            } else {
                letter.adds.push((strangers, 1));
            }
            letter
        };

        let mut copies = vec![[None; 2]; self.alphabet.letters.len()];
        let mut builder = Builder::new(graph, (NodeId(0), false), budget);
        while let Some((node, is_barred)) = builder.next_node() {
            for edge in self.outgoing.of(node).iter().map(|&edge| *self.edge(edge)) {
                let Some(id) = edge.letter else {
                    builder.edge(edge, (edge.target, is_barred))?;
                    continue;
                };
                let may_be_tagged = !is_barred && self.alphabet.letters[id].tag.is_none();
                for is_tagged in [false].into_iter().chain(may_be_tagged.then_some(true)) {
                    let letter = cached(&mut copies[id.index()][usize::from(is_tagged)], || {
                        builder.letter(copy(id, is_tagged))
                    })?;
                    builder.edge(
                        Edge { letter: Some(letter), ..edge },
                        (edge.target, is_tagged && edge.link == Link::Different),
                    )?;
                }
            }
        }
        Ok(builder.finish())
    }
}
