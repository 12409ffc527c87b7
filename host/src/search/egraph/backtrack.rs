//! Following the trail back.

use super::graph::EGraph;
use super::history::{Change, Mark};

impl EGraph {
    #[inline]
    pub(super) fn open_level(&mut self, level: u32) {
        if self.history.marks.last().map_or(0, |mark| mark.level) < level {
            self.history.marks.push(Mark {
                level,
                changes: self.history.changes.len(),
                signatures: self.signatures.len(),
                disequalities: self.disequalities.len(),
                grounds: self.grounds.len(),
            });
        }
    }

    /// Undoes the levels above `level`, and reads the trail again from `position`.
    pub(crate) fn backtrack(&mut self, level: u32, position: usize) {
        self.head = self.head.min(position);
        let kept = self.history.marks.partition_point(|mark| mark.level <= level);
        let Some(&mark) = self.history.marks.get(kept) else { return };
        self.history.marks.truncate(kept);
        self.congruences.clear();
        self.unread.clear();
        self.all_merges.iter_mut().for_each(Vec::clear);
        self.separations.clear();
        self.signatures.truncate(mark.signatures);
        self.separated.truncate(mark.disequalities);
        self.disequalities.truncate(mark.disequalities);
        self.grounds.truncate(mark.grounds);
        while self.history.changes.len() > mark.changes {
            match self.history.changes.pop().expect("the stack is longer than the mark") {
                Change::Merged { from, into, absorbed, groups } => {
                    let root = self.root(absorbed);
                    self.nodes[root.index()].class_groups = groups;
                    self.nodes[root.index()].weight -= self.node(absorbed).weight;
                    self.swap_successors(absorbed, root);
                    self.set_root_of_ring(absorbed, absorbed);
                    self.forest.unlink(from, into);
                }
                Change::Linked(from, into) => self.forest.unlink(from, into),
                Change::Duplicated(node) => self.nodes[node.index()].is_duplicate = false,
                Change::Assigned => self.assigned -= 1,
                Change::Added(addition) => self.additions.push(addition),
            }
        }
    }
}
