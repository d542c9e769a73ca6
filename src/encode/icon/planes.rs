//! Splits a picture into what an icon stores: colours and a mask.

use alloc::vec::Vec;

use crate::encode::headers::Headers;
use crate::encode::prepared::PreparedImage;
use crate::encode::settings::{Encoder, Target};
use crate::model::error::{Result, ensure};
use crate::model::image::{ImageRef, RowSource, Shape};
use crate::model::limits::Limits;
use crate::model::pixel::{Color, PixelFormat};
use crate::schema::sizes::padded_row_bytes;
use crate::schema::{HeaderVersion, RgbaMasks};

#[derive(Clone)]
pub(super) struct Planes {
    pub width: u32,
    pub height: u32,
    /// `None` for a PNG.
    pub headers: Option<Headers>,
    pub pixels: Vec<u8>,
    /// Empty for a PNG or a plain bitmap.
    pub mask: Vec<u8>,
}

impl Planes {
    fn encode(encoder: &Encoder, image: &mut dyn RowSource, mask: Vec<u8>) -> Result<Self> {
        let Shape { width, height, .. } = image.shape();
        let (headers, pixels) = PreparedImage::new(encoder, image)?.into_pieces()?;
        Ok(Self {
            width,
            height,
            headers,
            pixels,
            mask,
        })
    }

    /// Windows wants 8-bit RGBA.
    pub fn png(image: &mut dyn RowSource) -> Result<Self> {
        Self::encode(
            &Encoder::new().target(Target::Png).bits_per_pixel(32),
            image,
            Vec::new(),
        )
    }

    pub fn plain(image: &mut dyn RowSource, bits: u16, quantize: bool) -> Result<Self> {
        Self::encode(
            &Encoder::new()
                .target(Target::Dib)
                .header(HeaderVersion::Core)
                .bits_per_pixel(bits)
                .quantize(quantize),
            image,
            Vec::new(),
        )
    }

    pub fn masked(
        image: &mut dyn RowSource,
        version: HeaderVersion,
        bits: u16,
        quantize: bool,
        black_and_white: bool,
    ) -> Result<Self> {
        let Shape { width, height, .. } = image.shape();
        let max_height = if version == HeaderVersion::Core {
            u16::MAX.into()
        } else {
            i32::MAX as u32
        } / 2;
        ensure!(
            height <= max_height,
            Conflict,
            "the header cannot hold twice the height of {height} pixels"
        );
        // Top-down rows under these masks are RGBA8, and have been through all of the encoder's
        // checks.
        let as_rgba = Encoder::new()
            .header(HeaderVersion::V3)
            .masks(RgbaMasks::ABGR8888)
            .top_down(true);
        let (_, mut pixels) = PreparedImage::new(&as_rgba, image)?.into_pieces()?;
        let stride = padded_row_bytes(width, 1);
        let mut mask = Limits::NONE.allocate(stride * u64::from(height), "the icon's mask")?;
        for (y, (row, mask_row)) in pixels
            .chunks_exact_mut(width as usize * 4)
            .zip(mask.chunks_exact_mut(stride as usize).rev())
            .enumerate()
        {
            for (x, color) in bytemuck::cast_slice_mut::<u8, Color>(row)
                .iter_mut()
                .enumerate()
            {
                let fits = bits == 32 || quantize || matches!(color.alpha, 0 | 255);
                ensure!(
                    fits, Conflict => Quantize,
                    "the pixel at {x},{y} has alpha {}, which a 1-bit mask cannot hold without quantising",
                    color.alpha
                );
                let is_masked = color.alpha < if bits == 32 { 1 } else { 128 };
                mask_row[x / 8] |= u8::from(is_masked) << (7 - x % 8);
                // The screen is XORed with what lies under the mask, so that must be black.
                *color = match (is_masked, bits) {
                    (true, 32) => Color::TRANSPARENT,
                    (true, _) => Color::BLACK,
                    (false, 32) => *color,
                    (false, _) => color.opaque(),
                };
            }
        }
        let mut encoder = Encoder::new()
            .target(Target::Dib)
            .header(version)
            .bits_per_pixel(bits)
            .quantize(quantize);
        encoder.for_icon = true;
        encoder.palette = black_and_white.then(|| alloc::vec![Color::BLACK, Color::WHITE]);
        Self::encode(
            &encoder,
            &mut ImageRef::new(width, height, PixelFormat::Rgba8, &pixels)?,
            mask,
        )
    }

    pub fn data_len(&self) -> u64 {
        self.pixels.len() as u64 + self.mask.len() as u64
    }
}
