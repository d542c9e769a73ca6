//! The caller's rows as RGBA.

use alloc::vec::Vec;

use super::input::Input;
use super::settings::Encoder;
use crate::convert::converter::Converter;
use crate::kernels::backend::Backend;
use crate::model::error::{Result, ensure};
use crate::model::image::Shape;
use crate::model::limits::zeroed;
use crate::model::pixel::{Color, PixelFormat};

/// The pixels of `row`, which must have all of them.
pub(super) fn whole(row: &[u8], shape: Shape) -> Result<&[u8]> {
    let (len, needed) = (row.len(), shape.format.row_bytes(shape.width));
    ensure!(
        len as u64 >= needed,
        BufferTooSmall,
        "a row has {len} bytes but its pixels need {needed}"
    );
    Ok(&row[..needed as usize])
}

/// Input rows as RGBA, where a pixel is a `T` of 8- or 16-bit channels.
pub(super) struct RgbaRow<T = Color> {
    shape: Shape,
    converter: Converter,
    pixels: Vec<T>,
    make_opaque: bool,
}

impl<T: bytemuck::Pod> RgbaRow<T> {
    pub fn new(settings: &Encoder, input: &Input<'_>) -> Result<Self> {
        let format = if size_of::<T>() == 4 {
            PixelFormat::Rgba8
        } else {
            PixelFormat::Rgba16
        };
        let converter = Converter::new(Backend::new(settings.simd_limit), input.origin(), format)?;
        let make_opaque = input.drops_alpha_late(settings);
        Ok(Self {
            shape: input.shape,
            converter,
            pixels: zeroed(input.shape.width as usize)?,
            make_opaque,
        })
    }

    pub fn convert(&mut self, row: &[u8]) -> Result<&mut [T]> {
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut self.pixels);
        self.converter
            .row(whole(row, self.shape)?, bytes, self.shape.width as usize);
        if self.make_opaque {
            let alpha_start = size_of::<T>() / 4 * 3;
            for pixel in bytes.chunks_exact_mut(size_of::<T>()) {
                pixel[alpha_start..].fill(0xFF);
            }
        }
        Ok(&mut self.pixels)
    }
}
