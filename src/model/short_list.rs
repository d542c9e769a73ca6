//! Lists that are nearly always short.

/// Holds up to `LEN` items without allocating.
#[cfg(not(minimal))]
pub(crate) type ShortList<T, const LEN: usize> = smallvec::SmallVec<[T; LEN]>;

/// Firmware has more use for the code and the stack that this saves.
#[cfg(minimal)]
pub(crate) type ShortList<T, const LEN: usize> = alloc::vec::Vec<T>;
