//! What `push` and `pop` mean for the front end: which names go, and which errors are forgiven.

use super::doubts::Doubts;
use super::redefinition::Redefinitions;
use crate::elaborate::Mark;

#[derive(Default)]
pub(super) struct Scopes {
    depth: u64,
    /// For each `push` that is still open, the depth and the symbol table before it. All the levels
    /// of one `push` share an entry, so their number costs nothing.
    pushes: Vec<(u64, Mark)>,
    /// Declarations below this mark were made, or were in force, under `:global-declarations`.
    permanent: Mark,
    pub(super) doubts: Doubts,
    pub(super) redefinitions: Redefinitions,
}

impl Scopes {
    pub(super) fn depth(&self) -> u64 {
        self.depth
    }

    pub(super) fn push(&mut self, count: u64, mark: Mark) -> Result<(), String> {
        let depth = self.depth.checked_add(count).ok_or("the stack must have fewer than 2^64 levels")?;
        if count > 0 {
            self.pushes.push((self.depth, mark));
        }
        self.depth = depth;
        Ok(())
    }

    /// Closes `count` levels, and returns where to cut the symbol table, which now ends at `mark`.
    pub(super) fn pop(&mut self, count: u64, mark: Mark) -> Result<Mark, String> {
        let too_many = || format!("cannot pop {count} from a stack of depth {}", self.depth);
        let depth = self.depth.checked_sub(count).ok_or_else(too_many)?;
        if count == 0 {
            return Ok(mark);
        }
        // This `push` opened the outermost level that closes.
        let opener = self.pushes.partition_point(|&(before, _)| before <= depth) - 1;
        let (before, cut) = self.pushes[opener];
        self.pushes.truncate(opener + usize::from(before < depth));
        self.depth = depth;
        self.doubts.pop(Some(depth));
        self.redefinitions.truncate(Some(depth));
        Ok(cut.max(self.permanent))
    }

    /// Closes every level and empties the first, and returns where to cut the symbol table.
    pub(super) fn clear(&mut self) -> Mark {
        let mut redefinitions = std::mem::take(&mut self.redefinitions);
        redefinitions.truncate(None);
        *self = Self { permanent: self.permanent, redefinitions, ..Self::default() };
        self.permanent
    }

    pub(super) fn make_permanent(&mut self, mark: Mark) {
        self.permanent = mark;
    }
}
