//! Cheap ways with memory, and hints to the caches and the operating system.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

pub(super) const CACHE_LINE: usize = 64;

/// Room on the stack, of which only what is used has to be cleared. It is aligned because vectors
/// that straddle cache lines are slower.
#[repr(align(64))]
pub(crate) struct Scratch<const LEN: usize>([MaybeUninit<u8>; LEN]);

impl<const LEN: usize> Scratch<LEN> {
    #[inline(always)]
    pub fn new() -> Self {
        Self([const { MaybeUninit::uninit() }; LEN])
    }

    #[inline(always)]
    pub fn zeroed(&mut self, len: usize) -> &mut [u8] {
        let bytes = &mut self.0[..len];
        bytes.fill(MaybeUninit::new(0));
        // SAFETY: each of them has just been written, and `MaybeUninit<u8>` is laid out as `u8`.
        unsafe { &mut *(core::ptr::from_mut(bytes) as *mut [u8]) }
    }
}

/// `copy_from_slice` without a call, across which no vector would stay in its register.
#[inline(always)]
pub(super) fn copy_short(src: &[u8], dst: &mut [u8]) {
    #[inline(always)]
    fn in_words<const WORD: usize>(src: &[u8], dst: &mut [u8]) {
        let (mut at, last) = (0, dst.len() - WORD);
        while at < dst.len() {
            // The last word overlaps the one before it.
            let start = at.min(last);
            dst[start..start + WORD].copy_from_slice(&src[start..start + WORD]);
            at += WORD;
        }
    }
    let src = &src[..dst.len()];
    match dst.len() {
        16.. => in_words::<16>(src, dst),
        4.. => in_words::<4>(src, dst),
        0 => {}
        len => [0, len / 2, len - 1]
            .into_iter()
            .for_each(|at| dst[at] = src[at]),
    }
}

/// Asks for as many bytes as `block` has, from `distance` bytes further on. That address may be
/// anything.
#[inline(always)]
pub(super) fn prefetch(block: &[u8], distance: usize) {
    for line in 0..block.len().div_ceil(CACHE_LINE) {
        let _address = block
            .as_ptr()
            .wrapping_add(distance)
            .wrapping_add(line * CACHE_LINE);
        #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
        // SAFETY: the target has SSE, and a prefetch neither faults nor yields a value.
        unsafe {
            core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(
                _address.cast(),
            );
        }
    }
}

/// Asks for a large buffer that has not been touched yet to be backed by huge pages, which saves
/// most page faults.
pub(crate) fn advise_huge_pages(_buffer: &mut [u8]) {
    #[cfg(all(feature = "std", target_os = "linux"))]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let skip = _buffer.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        let len = _buffer.len().saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
        if len > 0 {
            // SAFETY: the range is whole pages inside the buffer, and this advice leaves their
            // contents alone.
            unsafe {
                libc::madvise(
                    _buffer[skip..].as_mut_ptr().cast(),
                    len,
                    libc::MADV_HUGEPAGE,
                )
            };
        }
    }
}
