//! Numbering all the programs of a vocabulary, without listing them.
//!
//! A program is a path of steps from a first state. Prefixes that end in the same state with the same size left go on
//! in the same ways, so the paths form a small graph. With the number of paths from each node, the nth is one descent.

use std::hash::Hash;

use rustc_hash::FxHashMap;

pub struct Step<S> {
    pub text: String,
    pub size: u8,
    /// `None` ends the program.
    pub next: Option<S>,
}

/// The programs up to a size, the smaller first.
#[derive(Clone)]
pub struct Catalogue {
    /// The first is the end of every path, and the last is the start.
    nodes: Vec<Node>,
}

#[derive(Clone)]
struct Node {
    paths: u64,
    edges: Vec<(String, NodeId)>,
}

type NodeId = usize;
const END: NodeId = 0;

impl Catalogue {
    /// `steps` gives the ways on from a state. No two paths may spell the same text, and steps of size 0 make no cycle.
    pub fn new<S: Clone + Eq + Hash>(first: S, steps: impl Fn(&S) -> Vec<Step<S>>, largest: u8) -> Self {
        let mut search = Search { steps, known: FxHashMap::default(), nodes: vec![Node { paths: 1, edges: vec![] }] };
        let sizes = (1..=largest).map(|size| (String::new(), search.explore(first.clone(), size))).collect();
        search.add(sizes);
        Self { nodes: search.nodes }
    }

    pub fn len(&self) -> u64 {
        self.nodes.last().map_or(0, |start| start.paths)
    }

    /// The program with a number below [`Self::len`].
    pub fn pattern(&self, mut number: u64) -> String {
        let (mut pattern, mut edges) = (String::new(), self.nodes.last().map_or(&[][..], |start| &start.edges));
        while let [(text, next), others @ ..] = edges {
            let next = &self.nodes[*next];
            if number < next.paths {
                pattern += text;
                edges = &next.edges;
            } else {
                number -= next.paths;
                edges = others;
            }
        }
        pattern
    }
}

struct Search<S, F> {
    steps: F,
    known: FxHashMap<(S, u8), NodeId>,
    nodes: Vec<Node>,
}

impl<S: Eq + Hash, F: Fn(&S) -> Vec<Step<S>>> Search<S, F> {
    /// The node of the paths from `state` that have exactly this size.
    fn explore(&mut self, state: S, size: u8) -> NodeId {
        let key = (state, size);
        if let Some(&node) = self.known.get(&key) {
            return node;
        }
        let steps = (self.steps)(&key.0);
        let edge = |step: Step<S>| match (step.next, size.checked_sub(step.size)?) {
            (Some(next), left) => Some((step.text, self.explore(next, left))),
            (None, left) => (left == 0).then_some((step.text, END)),
        };
        let edges = steps.into_iter().filter_map(edge).collect();
        let node = self.add(edges);
        self.known.insert(key, node);
        node
    }

    fn add(&mut self, edges: Vec<(String, NodeId)>) -> NodeId {
        let paths = edges.iter().map(|&(_, next)| self.nodes[next].paths).sum();
        self.nodes.push(Node { paths, edges });
        self.nodes.len() - 1
    }
}
