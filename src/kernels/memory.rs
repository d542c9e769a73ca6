//! Hints to the caches and to the operating system. None of them changes a result.
#![allow(unsafe_code)]

const CACHE_LINE: usize = 64;

/// Asks for as many bytes as `block` has, from `distance` bytes further on. That address may be anything.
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

/// Asks for a large buffer that has not been touched yet to be backed by huge pages, which saves most page faults.
pub(crate) fn advise_huge_pages(_buffer: &mut [u8]) {
    #[cfg(all(feature = "std", target_os = "linux"))]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let skip = _buffer.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        let len = _buffer.len().saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
        if len > 0 {
            // SAFETY: the range is whole pages inside the buffer, and this advice leaves their contents alone.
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
