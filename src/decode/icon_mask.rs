//! Applies an icon's AND mask to painted rows.

use alloc::vec::Vec;

use super::painter::Canvas;
use crate::convert::converter::Converter;
use crate::io::source::Source;
use crate::kernels::indices::index_at;
use crate::model::error::{Result, ensure};
use crate::model::limits::{Limits, copied};
use crate::model::pixel::{Color, PixelFormat};
use crate::parse::icon::MaskPlanes;
use crate::parse::layout::Layout;

pub(super) struct IconMask {
    pub planes: MaskPlanes,
    pub and: Vec<u8>,
    pub xor: Option<Vec<u8>>,
}

impl IconMask {
    pub fn load(
        source: &mut Source<'_>,
        planes: MaskPlanes,
        height: u32,
        limits: &Limits,
    ) -> Result<Self> {
        let len = limits.approve(planes.stride * u64::from(height), "the icon's mask")?;
        let mut plane = |at: u64| {
            let bytes = source.slice(at, len as u64)?;
            ensure!(
                bytes.len() == len,
                Truncated,
                "the icon's mask at offset {at} is truncated"
            );
            copied(bytes)
        };
        Ok(Self {
            planes,
            and: plane(planes.and_at)?,
            xor: planes.xor_at.map(plane).transpose()?,
        })
    }

    /// Masked pixels become transparent, but those of a cursor that invert the screen become opaque black.
    pub fn apply(
        &self,
        layout: &Layout,
        format: PixelFormat,
        canvas: &mut Canvas<'_>,
    ) -> Result<()> {
        if matches!(format, PixelFormat::Indexed8 | PixelFormat::Cmyk8) {
            return Ok(());
        }
        let (size, info, columns) = (
            format.bytes_per_pixel(),
            &layout.info,
            canvas.columns.clone(),
        );
        let (white, black) = (
            Converter::color(Color::WHITE, format)?,
            Converter::color(Color::BLACK, format)?,
        );
        for row in canvas.rows.clone() {
            let start = self
                .planes
                .row_order
                .row(info.row_order.row(row, info.height), info.height)
                as usize
                * self.planes.stride as usize;
            let is_set = |plane: &[u8], x: u32| index_at::<1>(&plane[start..], x as usize) != 0;
            let pixels = canvas
                .line(row, format)
                .chunks_exact_mut(size)
                .zip(columns.clone());
            for (pixel, x) in pixels.filter(|&(_, x)| is_set(&self.and, x)) {
                if info.container.is_cursor()
                    && self
                        .xor
                        .as_ref()
                        .map_or(*pixel == white[..size], |xor| is_set(xor, x))
                {
                    pixel.copy_from_slice(&black[..size]);
                } else if format.has_alpha() {
                    pixel.fill(0);
                }
            }
        }
        Ok(())
    }
}
