//! Maps from handles that seldom hash.

use crate::{Term, Variable};
use rustc_hash::FxHashMap;

/// A handle that is a small number. It is not exported, so that it can change.
pub trait DenseKey: Copy {
    /// That number.
    fn position(self) -> usize;
}

impl DenseKey for Term {
    #[inline]
    fn position(self) -> usize {
        self.index()
    }
}

impl DenseKey for Variable {
    #[inline]
    fn position(self) -> usize {
        self.index()
    }
}

/// The vector may always grow by this much.
const FREE_GROWTH: usize = 256;
/// It may grow by this much more for each key that is beyond it.
const GROWTH_PER_KEY: usize = 64;

/// A map from a [`Term`] or a [`Variable`] that is a vector indexed by the key, for the propagation path.
///
/// Keys far beyond the vector are hashed until there are enough of them. So a few terms of a large store, as a
/// [`Subsolver`](crate::Subsolver) has, take little room and time.
#[derive(Clone, Debug)]
pub struct DenseMap<K, V> {
    entries: Vec<Option<V>>,
    beyond: FxHashMap<usize, V>,
    /// No key is at this position or after it.
    end: usize,
    key: std::marker::PhantomData<K>,
}

impl<K, V> Default for DenseMap<K, V> {
    fn default() -> Self {
        Self { entries: Vec::new(), beyond: FxHashMap::default(), end: 0, key: std::marker::PhantomData }
    }
}

impl<K: DenseKey, V> DenseMap<K, V> {
    /// What `key` maps to.
    #[inline]
    pub fn get(&self, key: K) -> Option<&V> {
        match self.entries.get(key.position()) {
            Some(entry) => entry.as_ref(),
            None => self.beyond.get(&key.position()),
        }
    }

    /// What `key` maps to, for changing.
    #[inline]
    pub fn get_mut(&mut self, key: K) -> Option<&mut V> {
        match self.entries.get_mut(key.position()) {
            Some(entry) => entry.as_mut(),
            None => self.beyond.get_mut(&key.position()),
        }
    }

    /// Whether `key` maps to anything.
    #[inline]
    pub fn contains(&self, key: K) -> bool {
        self.get(key).is_some()
    }

    /// Maps `key` to `value`, and returns what it mapped to before.
    #[inline]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.entries.get_mut(key.position()) {
            Some(entry) => entry.replace(value),
            None => self.insert_beyond(key.position(), value),
        }
    }

    fn insert_beyond(&mut self, position: usize, value: V) -> Option<V> {
        self.end = self.end.max(position + 1);
        if self.end - self.entries.len() > FREE_GROWTH + GROWTH_PER_KEY * self.beyond.len() {
            return self.beyond.insert(position, value);
        }
        self.entries.resize_with(self.end, || None);
        for (position, value) in std::mem::take(&mut self.beyond) {
            self.entries[position] = Some(value);
        }
        self.entries[position].replace(value)
    }

    /// Takes out what `key` maps to.
    #[inline]
    pub fn remove(&mut self, key: K) -> Option<V> {
        match self.entries.get_mut(key.position()) {
            Some(entry) => entry.take(),
            None => self.beyond.remove(&key.position()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_hash_map_before_and_after_the_vector_takes_over() {
        let mut dense = DenseMap::default();
        let mut reference = FxHashMap::default();
        for step in 0..20_000u32 {
            let key = Term(step.wrapping_mul(2_654_435_761) % 9973 * 7);
            if step % 3 == 0 {
                assert_eq!(dense.remove(key), reference.remove(&key));
            } else {
                assert_eq!(dense.insert(key, step), reference.insert(key, step));
            }
            assert!(step != 100 || dense.entries.len() < 1000);
        }
        assert!(dense.beyond.len() < 10);
        assert!((0..70_000).map(Term).all(|key| dense.get(key) == reference.get(&key)));
    }
}
