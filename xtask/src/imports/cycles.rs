//! Imports go one way: between siblings, of which a folder is one, and between any files' `use` lines.

use std::collections::{BTreeMap, BTreeSet};

use super::sources::{Import, Sources, shown};

type Node<'a> = &'a [String];

/// Each edge keeps one of the imports that make it, to show.
#[derive(Default)]
struct Graph<'a> {
    edges: BTreeMap<Node<'a>, BTreeMap<Node<'a>, &'a Import>>,
}

pub fn faults(sources: &Sources) -> Vec<String> {
    let imports = sources.imports();
    let mut siblings = Graph::default();
    for import in &imports {
        if let Some((from, to)) = import.siblings() {
            siblings.add(from, to, import);
        }
    }
    let faults = siblings.cycles();
    if !faults.is_empty() {
        return faults;
    }

    // Any cycle that is left passes through a parent and its child.
    let use_lines = sources.use_lines();
    let mut files = Graph::default();
    for import in &use_lines {
        files.add(&import.from, &import.to, import);
    }
    files.cycles()
}

impl<'a> Graph<'a> {
    fn add(&mut self, from: Node<'a>, to: Node<'a>, import: &'a Import) {
        self.edges.entry(from).or_default().entry(to).or_insert(import);
    }

    fn cycles(&self) -> Vec<String> {
        let (mut seen, mut cycles) = (BTreeSet::new(), Vec::new());
        for &node in self.edges.keys() {
            self.visit(node, &mut Vec::new(), &mut seen, &mut cycles);
        }
        cycles
    }

    fn visit(
        &self,
        node: Node<'a>,
        trail: &mut Vec<Node<'a>>,
        seen: &mut BTreeSet<Node<'a>>,
        cycles: &mut Vec<String>,
    ) {
        if let Some(start) = trail.iter().position(|&earlier| earlier == node) {
            cycles.push(self.describe(&[&trail[start..], &[node]].concat()));
        } else if seen.insert(node) {
            trail.push(node);
            for &next in self.edges.get(node).into_iter().flat_map(BTreeMap::keys) {
                self.visit(next, trail, seen, cycles);
            }
            trail.pop();
        }
    }

    fn describe(&self, cycle: &[Node<'a>]) -> String {
        let nodes: Vec<String> = cycle.iter().map(|node| shown(node)).collect();
        let mut text = format!("imports go round: {}", nodes.join(" -> "));
        for step in cycle.windows(2) {
            let Import { from, to } = self.edges[step[0]][step[1]];
            text += &format!("\n    {} imports {}", shown(from), shown(to));
        }
        text
    }
}
