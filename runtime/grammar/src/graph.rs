//! Directed graphs, as lists of successors. No search recurses, since grammars can be long chains.

use alloc::{collections::VecDeque, vec, vec::Vec};

/// What a depth-first search from each node in turn finds.
pub struct Search {
    /// Every node, after those that it leads to, cycles apart.
    pub postorder: Vec<usize>,
    /// Every cycle has one of these.
    pub back_edges: Vec<(usize, usize)>,
}

pub fn search(edges: &[Vec<usize>]) -> Search {
    let mut found = Search {
        postorder: Vec::new(),
        back_edges: Vec::new(),
    };
    let mut is_seen = vec![false; edges.len()];
    let mut is_open = vec![false; edges.len()];
    for root in 0..edges.len() {
        if is_seen[root] {
            continue;
        }
        let mut path = vec![(root, edges[root].iter())];
        while let Some((node, successors)) = path.last_mut() {
            let node = *node;
            (is_seen[node], is_open[node]) = (true, true);
            match successors.next() {
                Some(&next) if is_open[next] => found.back_edges.push((node, next)),
                Some(&next) if !is_seen[next] => path.push((next, edges[next].iter())),
                Some(_) => {}
                None => {
                    is_open[node] = false;
                    found.postorder.push(node);
                    path.pop();
                }
            }
        }
    }
    found
}

pub fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut predecessors = vec![Vec::new(); edges.len()];
    for (node, successors) in edges.iter().enumerate() {
        for &next in successors {
            predecessors[next].push(node);
        }
    }
    predecessors
}

/// For each node on a cycle, one node that stands for all that share a cycle with it.
pub fn cycles(edges: &[Vec<usize>]) -> Vec<Option<usize>> {
    let predecessors = reversed(edges);
    let mut leaders = vec![None; edges.len()];
    for leader in search(edges).postorder.into_iter().rev() {
        let mut pending = vec![leader];
        while let Some(node) = pending.pop() {
            if leaders[node].is_none() {
                leaders[node] = Some(leader);
                pending.extend(&predecessors[node]);
            }
        }
    }
    let is_on_cycle = |node: usize| {
        edges[node]
            .iter()
            .any(|&next| leaders[next] == leaders[node])
    };
    (0..edges.len())
        .map(|node| leaders[node].filter(|_| is_on_cycle(node)))
        .collect()
}

/// A fact per node, by fixed point. `derive` must be monotonic and read only a node's successors.
pub fn solve<T: Clone + PartialEq>(
    edges: &[Vec<usize>],
    least: T,
    derive: &dyn Fn(usize, &[T]) -> T,
) -> Vec<T> {
    let predecessors = reversed(edges);
    let mut facts = vec![least; edges.len()];
    let mut pending = VecDeque::from(search(edges).postorder);
    let mut is_pending = vec![true; edges.len()];
    while let Some(node) = pending.pop_front() {
        is_pending[node] = false;
        let fact = derive(node, &facts);
        if fact != facts[node] {
            facts[node] = fact;
            for &user in &predecessors[node] {
                if !core::mem::replace(&mut is_pending[user], true) {
                    pending.push_back(user);
                }
            }
        }
    }
    facts
}

/// For each node, whether it leads to one that is marked, or is marked itself.
pub fn spread(edges: &[Vec<usize>], marked: Vec<bool>) -> Vec<bool> {
    solve(edges, false, &|node, known| {
        marked[node] || edges[node].iter().any(|&next| known[next])
    })
}

/// The nodes that can be reached from some, nearest first, each with the one that led to it.
pub fn reach(
    edges: &[Vec<usize>],
    roots: &[usize],
    admits: &dyn Fn(usize) -> bool,
) -> Vec<(usize, usize)> {
    let (mut found, mut is_seen) = (Vec::new(), vec![false; edges.len()]);
    let (mut next, mut done) = (roots, 0);
    let mut from = None;
    loop {
        for &node in next {
            if !core::mem::replace(&mut is_seen[node], true) && admits(node) {
                found.push((node, from.unwrap_or(node)));
            }
        }
        let Some(&(node, _)) = found.get(done) else {
            return found;
        };
        (next, from, done) = (&edges[node], Some(node), done + 1);
    }
}

/// For each node, whether it can be reached from one of the roots.
pub fn reached(edges: &[Vec<usize>], roots: &[usize]) -> Vec<bool> {
    let mut is_reached = vec![false; edges.len()];
    for (node, _) in reach(edges, roots, &|_| true) {
        is_reached[node] = true;
    }
    is_reached
}
