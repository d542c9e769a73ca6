//! The optional codecs. A module whose feature is off is replaced by one that says so.

#[cfg(any(feature = "png", feature = "color-management"))]
mod chromaticity;
#[cfg_attr(not(feature = "color-management"), path = "absent/color.rs")]
pub(crate) mod color;
#[cfg_attr(not(feature = "huffman"), path = "absent/huffman.rs")]
pub(crate) mod huffman;
#[cfg_attr(not(feature = "jpeg"), path = "absent/jpeg.rs")]
pub(crate) mod jpeg;
#[cfg_attr(not(feature = "png"), path = "absent/png.rs")]
pub(crate) mod png;

use alloc::vec::Vec;

use crate::convert::Pixels;
use crate::error::{Error, Result};
use crate::{Color, ColorSpace, Compression, Limits, Resolution};

/// Huffman runs below this end a colour. Longer ones are multiples of it, and are added up.
pub(crate) const MIN_MAKEUP: u16 = 64;

/// What an embedded picture's headers say, beyond its size.
pub(crate) struct Description {
    /// What its decoded rows will hold.
    pub pixels: Pixels,
    pub palette: Vec<Color>,
    pub resolution: Option<Resolution>,
    pub color_space: ColorSpace,
}

impl Description {
    pub fn new(pixels: impl Into<Pixels>) -> Self {
        Self {
            pixels: pixels.into(),
            palette: Vec::new(),
            resolution: None,
            color_space: ColorSpace::Unspecified,
        }
    }
}

/// Tightly packed rows, top first, and the fault that cut them short.
pub(crate) struct Decoded {
    pub rows: Vec<u8>,
    pub fault: Option<Error>,
}

/// A PNG's profile must be inflated, so it is left out unless it is wanted.
pub(crate) fn describe(
    compression: Compression,
    stream: &[u8],
    limits: &Limits,
    with_profile: bool,
) -> Result<Description> {
    if compression == Compression::Png {
        png::describe(stream, limits, with_profile)
    } else {
        jpeg::describe(stream, limits)
    }
}

pub(crate) fn decode(compression: Compression, stream: &[u8], limits: &Limits) -> Result<Decoded> {
    if compression == Compression::Png {
        png::decode(stream, limits)
    } else {
        jpeg::decode(stream, limits)
    }
}

/// Runs another crate's parser on hostile bytes, so that a panic in it is only an error.
#[cfg(any(feature = "png", feature = "jpeg", feature = "color-management"))]
fn contain<T>(what: &str, parse: impl FnOnce() -> Result<T>) -> Result<T> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(parse))
        .unwrap_or_else(|_| Err(crate::error::error!(Malformed, "{what} is invalid")))
}

/// Another crate's message, which may quote the file, as plain text on one line.
#[cfg(any(feature = "png", feature = "jpeg", feature = "color-management"))]
fn plain(message: impl core::fmt::Display) -> alloc::string::String {
    alloc::format!("{message}")
        .trim()
        .replace(char::is_control, " ")
}
