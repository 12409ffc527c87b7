//! Storage whose positions stay put and are reused once freed.

use std::ops::{Index, IndexMut};

#[derive(Clone)]
struct Entry<T> {
    item: Option<T>,
    pins: u32,
}

#[derive(Clone)]
pub(super) struct Slab<T> {
    entries: Vec<Entry<T>>,
    /// Lowest last, so that handles stay small.
    free: Vec<u32>,
}

impl<T> Default for Slab<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), free: Vec::new() }
    }
}

impl<T> Slab<T> {
    #[inline]
    pub(super) fn insert(&mut self, item: T) -> u32 {
        let entry = Entry { item: Some(item), pins: 0 };
        if let Some(position) = self.free.pop() {
            self.entries[position as usize] = entry;
            return position;
        }
        self.entries.push(entry);
        self.entries.len() as u32 - 1
    }

    #[inline]
    pub(super) fn get(&self, position: u32) -> Option<&T> {
        self.entries.get(position as usize)?.item.as_ref()
    }

    pub(super) fn live(&self) -> usize {
        self.entries.len() - self.free.len()
    }

    pub(super) fn pin(&mut self, position: u32) {
        self.entries[position as usize].pins += 1;
    }

    pub(super) fn unpin(&mut self, position: u32) {
        self.entries[position as usize].pins -= 1;
    }

    /// For each position, whether it is pinned.
    pub(super) fn pinned(&self) -> Vec<bool> {
        self.entries.iter().map(|entry| entry.pins > 0).collect()
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = (u32, &mut T)> {
        (0..).zip(&mut self.entries).filter_map(|(position, entry)| Some((position, entry.item.as_mut()?)))
    }

    /// Frees every position that is not marked.
    pub(super) fn sweep(&mut self, marked: &[bool]) {
        self.entries.truncate(marked.iter().rposition(|&kept| kept).map_or(0, |last| last + 1));
        self.free.clear();
        for (position, entry) in self.entries.iter_mut().enumerate().rev() {
            if !marked[position] {
                entry.item = None;
                self.free.push(position as u32);
            }
        }
    }
}

impl<T> Index<u32> for Slab<T> {
    type Output = T;

    #[inline]
    fn index(&self, position: u32) -> &T {
        self.get(position).expect("the handle is live")
    }
}

impl<T> IndexMut<u32> for Slab<T> {
    #[inline]
    fn index_mut(&mut self, position: u32) -> &mut T {
        self.entries[position as usize].item.as_mut().expect("the handle is live")
    }
}
