//! Converts rows between any two pixel layouts, for the decoder and the encoder alike.
//!
//! The kernels are chosen once. Common pairs take one; the others take a short chain, which runs on pieces of a row
//! small enough to stay in the first-level cache.

mod chain;
mod samples;
mod table;

use alloc::boxed::Box;
use alloc::vec::Vec;

pub(crate) use samples::{Alpha, Pixels, Samples};

use crate::codecs::color::ColorTransform;
use crate::error::{Result, error};
use crate::kernels::{Backend, Rows, Stage};
use crate::{Color, PixelFormat};

/// Pixels in a piece. A multiple of 8, so that each piece starts on a byte.
const PIECE: usize = 512;

type Stages = Vec<Box<dyn Stage>>;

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
        Self { pixels: pixels.into(), palette, transform: None }
    }
}

pub(crate) struct Converter {
    backend: Backend,
    /// Never empty.
    stages: Stages,
    scratch: Vec<u8>,
}

impl Converter {
    pub fn new(backend: Backend, from: Origin<'_>, to: impl Into<Pixels>) -> Result<Self> {
        let to = to.into();
        let stages = match (from.pixels.samples, to.samples) {
            (Samples::Indexed { bits, range }, _) => table::stages(backend, bits, range, from, to)?,
            (_, Samples::Indexed { .. }) => {
                return Err(error!(InvalidArgument, "the image has no colour table to index"));
            }
            _ => chain::stages(from, to)?,
        };
        Ok(Self { backend, stages, scratch: Vec::new() })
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
        self.run(Rows::one(src, dst, width));
    }

    #[inline]
    pub fn run(&mut self, rows: Rows<'_>) {
        match &self.stages[..] {
            [only] => only.run(self.backend, rows),
            _ => self.run_chain(rows),
        }
    }

    fn run_chain(&mut self, rows: Rows<'_>) {
        let [first, middle @ .., last] = &self.stages[..] else { return };
        let (src_bits, dst_bits, width) = (first.pixel_bits().0, last.pixel_bits().1, rows.width);
        let widest = self.stages.iter().map(|stage| stage.pixel_bits().1.div_ceil(8)).fold(0, usize::max);
        let half = PIECE.min(width) * widest;
        self.scratch.resize(self.scratch.len().max(half * 2), 0);
        let (mut current, mut spare) = self.scratch.split_at_mut(half);
        let mut rows = rows.pairs((src_bits, dst_bits));
        while let Some((src, dst)) = rows.next() {
            for x in (0..width).step_by(PIECE) {
                let count = PIECE.min(width - x);
                first.run(self.backend, Rows::one(&src[x / 8 * src_bits..], current, count));
                for stage in middle {
                    stage.run(self.backend, Rows::one(current, spare, count));
                    core::mem::swap(&mut current, &mut spare);
                }
                last.run(self.backend, Rows::one(current, &mut dst[x / 8 * dst_bits..], count));
            }
        }
    }
}
