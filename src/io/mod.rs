//! Where bytes come from and where they go.

#[cfg(all(feature = "std", target_os = "linux"))]
mod attributes;
#[cfg(feature = "std")]
mod destination;
pub(crate) mod excerpt;
pub(crate) mod forward;
#[cfg(feature = "std")]
mod in_place;
pub(crate) mod reading;
#[cfg(feature = "std")]
pub(crate) mod save;
#[cfg(streams)]
mod seekable;
pub(crate) mod sink;
pub(crate) mod source;
#[cfg(feature = "std")]
mod temporary;
