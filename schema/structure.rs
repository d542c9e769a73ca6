//! Structures to bytes and back.

use alloc::vec::Vec;

use binrw::io::Cursor;
use binrw::{BinRead, BinWrite};

/// Reads and writes a structure in memory, for callers who do not use `binrw` themselves.
pub trait Structure: for<'a> BinRead<Args<'a> = ()> + for<'a> BinWrite<Args<'a> = ()> {
    /// Reads from the start of `bytes`. `None` if they end too soon, or give a header size that
    /// does not exist.
    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        Self::read_le(&mut Cursor::new(bytes)).ok()
    }

    /// The bytes that stand in a file.
    fn to_bytes(&self) -> Vec<u8> {
        /// Enough for any header.
        const CAPACITY: usize = 128;
        let mut cursor = Cursor::new(Vec::with_capacity(CAPACITY));
        self.write_le(&mut cursor)
            .expect("writing a structure to memory cannot fail");
        cursor.into_inner()
    }
}
