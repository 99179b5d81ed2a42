//! Strongly connected components, by Tarjan's algorithm with its stack on the heap.

use super::{EdgeId, Graph, NodeId};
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
        // low[n] is the least height on the stack that n is known to reach.
        let (mut low, mut of_node) = (vec![UNSEEN; graph.node_count], vec![ComponentId(UNSEEN); graph.node_count]);
        let (mut stack, mut path, mut count) = (Vec::<NodeId>::new(), Vec::new(), 0);
        for root in range::<NodeId>(graph.node_count) {
            let mut entering = Some(root).filter(|root| low[root.index()] == UNSEEN);
            loop {
                if let Some(node) = entering.take() {
                    low[node.index()] = stack.len() as u32;
                    path.push((node, stack.len(), graph.outgoing.of(node)));
                    stack.push(node);
                }
                let Some((node, height, edges)) = path.last_mut() else { break };
                if let Some((&edge, rest)) = edges.split_first() {
                    let target = graph.edge(edge).target;
                    if is_kept[edge.index()] && low[target.index()] == UNSEEN {
                        // The edge is looked at again once its target is done.
                        entering = Some(target);
                        continue;
                    }
                    if is_kept[edge.index()] && of_node[target.index()].0 == UNSEEN {
                        low[node.index()] = low[node.index()].min(low[target.index()]);
                    }
                    *edges = rest;
                } else {
                    if low[node.index()] as usize == *height {
                        stack.drain(*height..).for_each(|member| of_node[member.index()] = ComponentId::new(count));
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
