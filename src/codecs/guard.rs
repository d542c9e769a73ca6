//! Keeps another crate's panics and messages in bounds.

#[cfg(any(feature = "png", feature = "color-management"))]
use crate::model::error::Result;

/// Runs another crate's parser on hostile bytes, so that a panic in it is only an error.
#[cfg(any(feature = "png", feature = "color-management"))]
pub(super) fn contain<T>(what: &str, parse: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(parse))
        .unwrap_or_else(|_| Err(crate::model::error::error!(Malformed, "{what} is invalid")))
}

/// Another crate's message, which may quote the file, as plain text on one line.
pub(super) fn plain(message: impl core::fmt::Display) -> alloc::string::String {
    alloc::format!("{message}")
        .trim()
        .replace(char::is_control, " ")
}
