//! Converts rows between any two pixel layouts, for the decoder and the encoder alike.
//!
//! The kernels are chosen once. Common pairs take one; the others take a short chain, which runs on pieces of a row
//! small enough to stay in the first-level cache.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{chain, table};
use crate::codecs::color::ColorTransform;
use crate::kernels::backend::Backend;
use crate::kernels::rows::Rows;
use crate::kernels::stage::Stage;
use crate::model::error::{Result, error};
use crate::model::pixel::{Color, PixelFormat};
use crate::model::samples::{Pixels, Samples};

/// The most pixels in a piece.
const PIECE: usize = 1024;

pub(super) type Stages = Vec<Box<dyn Stage>>;

/// What is to be converted.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'a> {
    pub pixels: Pixels,
    /// For indexed pixels. Indices past its end are opaque black.
    pub palette: &'a [Color],
    pub transform: Option<&'a ColorTransform>,
}

impl<'a> Origin<'a> {
    pub fn new(pixels: impl Into<Pixels>, palette: &'a [Color]) -> Self {
        Self {
            pixels: pixels.into(),
            palette,
            transform: None,
        }
    }
}

pub(crate) struct Converter {
    backend: Backend,
    /// Never empty.
    stages: Stages,
    scratch: Vec<u8>,
    /// The addresses of the last single row and of its result.
    last_row: Option<(usize, usize)>,
}

impl Converter {
    pub fn new(backend: Backend, from: Origin<'_>, to: impl Into<Pixels>) -> Result<Self> {
        let to = to.into();
        let stages = match (from.pixels.samples, to.samples) {
            (Samples::Indexed { bits, range }, _) => table::stages(backend, bits, range, from, to)?,
            (_, Samples::Indexed { .. }) => {
                return Err(error!(
                    InvalidArgument,
                    "the image has no colour table to index"
                ));
            }
            _ => chain::stages(from, to)?,
        };
        Ok(Self::of_stages(backend, stages))
    }

    pub(super) fn of_stages(backend: Backend, stages: Stages) -> Self {
        Self {
            backend,
            stages,
            scratch: Vec::new(),
            last_row: None,
        }
    }

    /// Converts one RGBA pixel into the front of the result.
    pub fn color(color: Color, to: PixelFormat) -> Result<[u8; 16]> {
        let mut pixel = [0; 16];
        let origin = Origin::new(PixelFormat::Rgba8, &[]);
        Self::new(Backend::Scalar, origin, to)?.row(bytemuck::bytes_of(&color), &mut pixel, 1);
        Ok(pixel)
    }

    #[inline]
    pub fn row(&mut self, src: &[u8], dst: &mut [u8], width: usize) {
        // The next rows will likely be as far from these as these are from the last.
        let here = (src.as_ptr().addr(), dst.as_ptr().addr());
        let last = self.last_row.replace(here).unwrap_or(here);
        self.run(Rows {
            src_stride: here.0.wrapping_sub(last.0),
            dst_stride: here.1.wrapping_sub(last.1),
            ..Rows::one(src, dst, width)
        });
    }

    #[inline]
    pub fn run(&mut self, rows: Rows<'_>) {
        match &self.stages[..] {
            [only] => only.run(self.backend, rows),
            _ => self.run_chain(rows),
        }
    }

    fn run_chain(&mut self, mut rows: Rows<'_>) {
        let [first, middle @ .., last] = &self.stages[..] else {
            return;
        };
        let (bits, backend, width) = (
            (first.pixel_bits().0, last.pixel_bits().1),
            self.backend,
            rows.width,
        );
        // A piece is an even share of a wide row, or several narrow rows.
        let columns = width
            .div_ceil(width.div_ceil(PIECE).max(1))
            .next_multiple_of(8)
            .max(8);
        let lines = (PIECE / columns).clamp(1, rows.count.max(1));
        let stride = columns
            * self
                .stages
                .iter()
                .map(|stage| stage.pixel_bits().1.div_ceil(8))
                .fold(0, usize::max);
        let half = stride * lines;
        self.scratch
            .resize(self.scratch.len().max(half * middle.len().min(1) + half), 0);
        let (mut current, mut spare) = self.scratch.split_at_mut(half);
        let scratch_stride = if lines == 1 { 0 } else { stride };
        for to in (0..rows.count).step_by(lines) {
            for x in (0..width).step_by(columns) {
                let piece = rows.part(
                    to,
                    lines.min(rows.count - to),
                    x,
                    columns.min(width - x),
                    bits,
                );
                let within = Rows {
                    src: &[],
                    src_stride: scratch_stride,
                    dst: &mut [],
                    dst_stride: scratch_stride,
                    flip: false,
                    ..piece
                };
                first.run(
                    backend,
                    Rows {
                        dst: current,
                        dst_stride: scratch_stride,
                        ..piece
                    },
                );
                for stage in middle {
                    stage.run(
                        backend,
                        Rows {
                            src: current,
                            dst: spare,
                            ..within
                        },
                    );
                    core::mem::swap(&mut current, &mut spare);
                }
                last.run(
                    backend,
                    Rows {
                        src: current,
                        dst: piece.dst,
                        dst_stride: piece.dst_stride,
                        ..within
                    },
                );
            }
        }
    }
}
