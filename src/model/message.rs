//! The words of an error.

use core::fmt::Arguments;

#[cfg(not(minimal))]
pub(crate) type Message = alloc::string::String;

#[cfg(not(minimal))]
#[cold]
pub(crate) fn message(words: Arguments<'_>) -> Message {
    alloc::fmt::format(words)
}

#[cfg(minimal)]
pub(crate) type Message = &'static str;

/// Filling in values would take an eighth of the minimal library. So it keeps only the messages
/// that have none, and the error's field.
#[cfg(minimal)]
#[inline(always)]
pub(crate) fn message(words: Arguments<'_>) -> Message {
    words.as_str().unwrap_or_default()
}
