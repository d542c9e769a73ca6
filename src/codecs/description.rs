//! What passes between the embedded codecs and their callers.

use alloc::vec::Vec;

use crate::model::error::Error;
use crate::model::image::Shape;
use crate::model::info::{ColorSpace, Resolution};
use crate::model::pixel::Color;
use crate::model::samples::Pixels;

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

/// Gives rows of the stored pixels, by their number from the top.
pub(crate) trait RowCallback {
    #[cfg_attr(not(feature = "png"), allow(dead_code))]
    fn row(&mut self, y: u32) -> Result<&[u8], Error>;
}

/// All of a PNG but its rows.
#[cfg_attr(not(feature = "png"), allow(dead_code))]
pub(crate) struct PngImage<'a> {
    pub shape: Shape,
    pub pixels: Pixels,
    pub table: &'a [Color],
    pub resolution: Option<Resolution>,
    pub color_space: &'a ColorSpace,
}
