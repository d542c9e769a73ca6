//! The picture to encode, less its pixels.

use super::settings::Encoder;
use crate::model::error::{Result, ensure};
use crate::model::image::Shape;
use crate::model::pixel::{Color, PixelFormat};
use crate::model::samples::{Alpha, Pixels};

#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub shape: Shape,
    /// With no alpha if it is being dropped.
    pub pixels: Pixels,
    pub palette: &'a [Color],
}

impl<'a> Input<'a> {
    pub fn new(settings: &'a Encoder, shape: Shape, own_palette: &'a [Color]) -> Result<Self> {
        let Shape {
            width,
            height,
            format,
        } = shape;
        ensure!(
            width > 0 && height > 0,
            InvalidArgument,
            "an image of {width} x {height} pixels is empty"
        );
        ensure!(
            width.max(height) <= i32::MAX as u32,
            Conflict,
            "{width} x {height} pixels do not fit the header's 31 bits"
        );
        let mut pixels = Pixels::from(format);
        let mut palette: &[Color] = &[];
        if format == PixelFormat::Indexed8 {
            palette = if own_palette.is_empty() {
                settings.palette.as_deref().unwrap_or_default()
            } else {
                own_palette
            };
            ensure!(
                (1..=256).contains(&palette.len()),
                InvalidArgument,
                "indexed pixels need a palette of 1 to 256 colours, not {}",
                palette.len()
            );
            if palette.iter().all(|color| color.is_opaque()) {
                pixels.alpha = Alpha::None;
            }
        }
        // Premultiplied colours need their alpha to be made straight.
        if settings.drop_alpha && pixels.alpha == Alpha::Straight {
            pixels = pixels.without_alpha();
        }
        Ok(Self {
            shape,
            pixels,
            palette,
        })
    }

    /// The colour of each value, if a pixel is one byte.
    pub fn byte_colors(&self, settings: &Encoder) -> Option<[Color; 256]> {
        let gray = |value: usize| Color::rgb(value as u8, value as u8, value as u8);
        let entry = |index: usize| match self.palette.get(index) {
            Some(&color) => settings.with_kept_alpha(color),
            None => Color::BLACK,
        };
        match self.shape.format {
            PixelFormat::Gray8 => Some(core::array::from_fn(gray)),
            PixelFormat::Indexed8 => Some(core::array::from_fn(entry)),
            _ => None,
        }
    }

    pub fn has_alpha(&self, settings: &Encoder) -> bool {
        self.pixels.alpha != Alpha::None && !settings.drop_alpha
    }
}
