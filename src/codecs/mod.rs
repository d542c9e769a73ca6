//! The optional codecs. A module whose feature is off is replaced by one that says so.

#[cfg(any(feature = "png", feature = "color-management"))]
mod chromaticity;
#[cfg_attr(not(feature = "color-management"), path = "absent/color.rs")]
pub(crate) mod color;
pub(crate) mod description;
pub(crate) mod embedded;
#[cfg(any(feature = "png", feature = "jpeg", feature = "color-management"))]
mod guard;
#[cfg_attr(not(feature = "huffman"), path = "absent/huffman.rs")]
pub(crate) mod huffman;
#[cfg_attr(not(feature = "jpeg"), path = "absent/jpeg.rs")]
pub(crate) mod jpeg;
#[cfg(feature = "jpeg")]
mod jpeg_decoder;
mod jpeg_segments;
#[cfg_attr(not(feature = "png"), path = "absent/png.rs")]
pub(crate) mod png;
#[cfg(feature = "png")]
mod png_checksums;
#[cfg(feature = "png")]
mod png_writer;
pub(crate) mod probe;
