//! Large values that are made where they will stay.

/// Fills a slot that is empty. `Option::insert` has an old value to drop, which makes the compiler
/// build the new one elsewhere and copy it. For a decoder that shows in small pictures.
#[inline(always)]
pub(crate) fn fill<T>(slot: &mut Option<T>, value: T) -> &mut T {
    debug_assert!(slot.is_none());
    core::mem::forget(slot.replace(value));
    slot.as_mut().expect("it has just been filled")
}
