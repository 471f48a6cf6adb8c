//! Many short texts in one allocation, with look-up by text.

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;

#[derive(Debug, Clone, Default)]
pub(crate) struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    pub(crate) fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.ends.push(self.text.len());
    }

    pub(crate) fn replace_last(&mut self, text: &str) {
        self.ends.pop();
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
        self.push(text);
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Names {
    texts: Texts,
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        self.texts.len()
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        self.texts.get(index)
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        let same = |&index: &u32| self.get(index as usize) == name;
        self.table.find(self.hasher.hash_one(name), same).copied()
    }

    /// Appends `name`, and returns the place where it stood first.
    pub(crate) fn push(&mut self, name: &str) -> u32 {
        let Self {
            texts,
            table,
            hasher,
        } = self;
        let place = texts.len() as u32;
        texts.push(name);
        let same = |&index: &u32| texts.get(index as usize) == name;
        let hash = |&index: &u32| hasher.hash_one(texts.get(index as usize));
        match table.entry(hasher.hash_one(name), same, hash) {
            Entry::Occupied(first) => *first.get(),
            Entry::Vacant(slot) => *slot.insert(place).get(),
        }
    }
}
