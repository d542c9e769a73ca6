//! Where bytes come from and where they go.

pub(crate) mod forward;
pub(crate) mod reading;
#[cfg(feature = "std")]
pub(crate) mod save;
#[cfg(feature = "std")]
mod seekable;
pub(crate) mod sink;
pub(crate) mod source;
#[cfg(feature = "std")]
mod temporary;
