//! What the minimal build has in place of `std`: the C library's `malloc`, `free` and `abort`.

use core::alloc::{GlobalAlloc, Layout};
use core::ffi::c_void;

unsafe extern "C" {
    safe fn malloc(size: usize) -> *mut c_void;
    pub(super) fn free(block: *mut c_void);
}

/// Firmware that has its own `malloc` need not have a `calloc` to go with it.
pub(super) unsafe fn calloc(count: usize, size: usize) -> *mut c_void {
    let len = count.saturating_mul(size);
    // Otherwise the optimiser makes a call to `calloc` of these two steps.
    let block = core::hint::black_box(malloc(len));
    if !block.is_null() {
        // SAFETY: it has just been allocated with this length.
        unsafe { block.write_bytes(0, len) };
    }
    block
}

/// Asks nothing of the alignment that `malloc` gives. The block's own address is kept in front of
/// the aligned part.
struct Heap;

const ADDRESS_SIZE: usize = size_of::<*mut c_void>();

// SAFETY: `alloc` gives `layout.size()` aligned bytes inside a block that only `dealloc` frees.
unsafe impl GlobalAlloc for Heap {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // A layout's size and alignment together are at most half of the address space.
        let block = malloc(ADDRESS_SIZE + (layout.align() - 1) + layout.size());
        if block.is_null() {
            return block.cast();
        }
        // SAFETY: the block has room for the address and for less padding than the alignment.
        unsafe {
            let earliest = block.cast::<u8>().add(ADDRESS_SIZE);
            let start = earliest.add(earliest.addr().wrapping_neg() & (layout.align() - 1));
            start.cast::<*mut c_void>().sub(1).write_unaligned(block);
            start
        }
    }

    #[inline(never)]
    unsafe fn dealloc(&self, start: *mut u8, _: Layout) {
        // SAFETY: `start` came from `alloc`, which put the block's address there.
        unsafe { free(start.cast::<*mut c_void>().sub(1).read_unaligned()) }
    }
}

#[global_allocator]
static HEAP: Heap = Heap;

/// A build that unwinds, as tests do, has `std` and its handler after all.
#[cfg(panic = "abort")]
#[panic_handler]
fn abort_on_panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}

/// The precompiled `core` names this in its unwinding tables. Nothing calls it.
#[cfg(panic = "abort")]
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
