//! Strongly connected components, by Tarjan's algorithm with its stack on the heap.

use super::{Edge, EdgeId, Graph, NodeId};
use crate::index::{Groups, Index, range};

crate::indices! {
    /// A strongly connected component.
    pub ComponentId;
}

/// The components of some of a graph's edges. A run that takes only those edges from some point on ends up
/// taking only the inner edges of one component.
pub struct Components {
    /// The component of each node.
    pub of_node: Vec<ComponentId>,
    /// The number of components.
    pub count: usize,
    /// Group `count` has the edges that are in no component.
    inner: Groups<EdgeId>,
}

impl Components {
    /// The components of the edges for which `is_kept` is set.
    pub fn new(graph: &Graph, is_kept: &[bool]) -> Self {
        const UNSEEN: u32 = u32::MAX;
        const DONE: u32 = u32::MAX - 1;
        // The search jumps about, so it gets a compact copy of the edges. One that is not kept becomes a loop.
        let target = |(edge, &is_kept): (&Edge, &bool)| if is_kept { edge.target } else { edge.source };
        let targets: Vec<NodeId> = graph.edges.iter().zip(is_kept).map(target).collect();
        // low[n] is the least height on the stack that n is known to reach.
        let (mut low, mut of_node) = (vec![UNSEEN; graph.node_count], vec![ComponentId(0); graph.node_count]);
        let (mut stack, mut path, mut count) = (Vec::<NodeId>::new(), Vec::new(), 0);
        for root in range::<NodeId>(graph.node_count) {
            let mut entering = Some(root).filter(|root| low[root.index()] == UNSEEN);
            loop {
                if let Some(node) = entering.take() {
                    low[node.index()] = stack.len() as u32;
                    path.push((node, low[node.index()], graph.outgoing.span(node)));
                    stack.push(node);
                }
                let Some((node, height, edges)) = path.last_mut() else { break };
                if edges.start < edges.end {
                    let target = targets[edges.start];
                    if low[target.index()] == UNSEEN {
                        // The edge is looked at again once its target is done.
                        entering = Some(target);
                        continue;
                    }
                    low[node.index()] = low[node.index()].min(low[target.index()]);
                    edges.start += 1;
                } else {
                    if low[node.index()] == *height {
                        for member in stack.drain(*height as usize..) {
                            (low[member.index()], of_node[member.index()]) = (DONE, ComponentId::new(count));
                        }
                        count += 1;
                    }
                    path.pop();
                }
            }
        }
        let keys = graph.edges.iter().zip(is_kept).map(|(edge, &is_kept)| {
            let component = of_node[edge.source.index()];
            if is_kept && component == of_node[edge.target.index()] { component.index() } else { count }
        });
        Self { inner: Groups::new(count + 1, keys), of_node, count }
    }

    /// The kept edges with both ends in the component.
    pub fn inner(&self, component: ComponentId) -> &[EdgeId] {
        self.inner.of(component)
    }

    /// The components that have a cycle, with their inner edges.
    pub fn cyclic(&self) -> impl Iterator<Item = (ComponentId, &[EdgeId])> {
        range(self.count).map(|component| (component, self.inner(component))).filter(|(_, edges)| !edges.is_empty())
    }
}
