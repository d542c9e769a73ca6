//! Bytes of a source that stay within reach while other parts of it are read.

use alloc::vec::Vec;

use super::source::Source;
use crate::model::error::Result;
use crate::model::limits::copied;

#[derive(Clone)]
pub(crate) enum Excerpt {
    /// A source in memory needs no copy.
    InMemory {
        at: u64,
        len: u64,
    },
    Held(Vec<u8>),
}

impl Excerpt {
    pub const EMPTY: Self = Self::Held(Vec::new());

    /// The `len` bytes at `at`, or as many of them as there are.
    #[inline]
    pub fn new(source: &mut Source<'_>, at: u64, len: u64) -> Result<Self> {
        match source.is_memory() {
            true => Ok(Self::InMemory { at, len }),
            false => copied(source.slice(at, len)?).map(Self::Held),
        }
    }

    /// `source` is the one that it was made from.
    #[inline]
    pub fn bytes<'s>(&'s self, source: &'s Source<'_>) -> &'s [u8] {
        match *self {
            Self::InMemory { at, len } => source.fetched(at, len),
            Self::Held(ref bytes) => bytes,
        }
    }
}
