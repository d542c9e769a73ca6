//! Another Rust library, with its own copy of the runtime.

/// Returns 7 if unwinding works.
#[unsafe(no_mangle)]
pub extern "C" fn other_catches_a_panic() -> i32 {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(()))).unwrap_or(7)
}
