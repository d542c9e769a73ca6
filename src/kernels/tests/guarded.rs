//! Bytes that end, or start, right at an inaccessible page, so that a stray load or store is a
//! crash.
#![allow(unsafe_code)]

use core::ops::{Deref, DerefMut};

pub struct Guarded {
    mapping: *mut u8,
    mapped: usize,
    start: usize,
    len: usize,
}

impl Guarded {
    pub fn new(bytes: &[u8], at_end: bool) -> Self {
        // SAFETY: these calls only make a fresh mapping, and open its inner pages.
        let mut guarded = unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let inner = bytes.len().max(1).next_multiple_of(page);
            let mapped = inner + 2 * page;
            let mapping = libc::mmap(
                core::ptr::null_mut(),
                mapped,
                libc::PROT_NONE,
                libc::MAP_PRIVATE | libc::MAP_ANONYMOUS,
                -1,
                0,
            );
            assert_ne!(mapping, libc::MAP_FAILED);
            assert_eq!(
                libc::mprotect(mapping.add(page), inner, libc::PROT_READ | libc::PROT_WRITE),
                0
            );
            Self {
                mapping: mapping.cast(),
                mapped,
                start: page + if at_end { inner - bytes.len() } else { 0 },
                len: bytes.len(),
            }
        };
        guarded.copy_from_slice(bytes);
        guarded
    }
}

impl Deref for Guarded {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        // SAFETY: the range lies in the readable pages, which live as long as `self`.
        unsafe { core::slice::from_raw_parts(self.mapping.add(self.start), self.len) }
    }
}

impl DerefMut for Guarded {
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as above, and `self` is borrowed mutably.
        unsafe { core::slice::from_raw_parts_mut(self.mapping.add(self.start), self.len) }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `new` made.
        unsafe { libc::munmap(self.mapping.cast(), self.mapped) };
    }
}
