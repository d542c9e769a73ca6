//! Row and RLE kernels: slices in, slices out.
//!
//! Each kernel has a scalar reference, and one vector version that is generic over the instruction set. A
//! [`Backend`] carries the token that proves the CPU has that set, so the kernels themselves are safe code.

pub(crate) mod alpha;
mod backend;
pub(crate) mod fields;
pub(crate) mod indices;
pub(crate) mod linear;
pub(crate) mod lookup;
pub(crate) mod per_pixel;
pub(crate) mod rle;
mod rows;
pub(crate) mod scan;
pub(crate) mod shuffle;
#[cfg(all(test, unix))]
mod tests;

pub use backend::SimdLevel;
pub(crate) use backend::{Backend, dispatch};
use fearless_simd::prelude::*;
use rows::RowPairs;
pub(crate) use rows::Rows;

/// Turns rows of one pixel layout into rows of another.
pub(crate) trait RowKernel {
    /// Bits in a pixel, before and after.
    fn bits(&self) -> (usize, usize);

    /// The reference. The slices hold exactly `width` pixels.
    fn scalar(&self, src: &[u8], dst: &mut [u8], width: usize);

    /// The narrowest row that [`vector`](Self::vector) can take, given the bytes in a vector.
    fn min_width(&self, vector_bytes: usize) -> usize;

    /// Implementations are `#[inline(always)]`, so that they are compiled for the instruction set of `simd`.
    fn vector<S: Simd>(&self, simd: S, rows: RowPairs<'_>);
}

/// A [`RowKernel`] behind a pointer: one step of a conversion.
pub(crate) trait Stage: Send + Sync {
    /// Bits in a pixel, before and after.
    fn pixel_bits(&self) -> (usize, usize);

    fn run(&self, backend: Backend, rows: Rows<'_>);
}

impl<K: RowKernel + Send + Sync> Stage for K {
    fn pixel_bits(&self) -> (usize, usize) {
        self.bits()
    }

    fn run(&self, mut backend: Backend, rows: Rows<'_>) {
        let width = rows.width;
        while backend.vector_bytes().is_some_and(|bytes| width < self.min_width(bytes)) {
            backend = backend.narrower();
        }
        let mut rows = rows.pairs(self.bits());
        dispatch!(backend, simd => self.vector(simd, rows), {
            while let Some((src, dst)) = rows.next() {
                self.scalar(src, dst, width);
            }
        });
    }
}

/// The multiples of `step`, the last moved back so that its block ends exactly at `len`, which is at least `step`.
///
/// Doing a few pixels twice is far cheaper than a scalar tail.
#[inline(always)]
fn blocks(len: usize, step: usize) -> impl Iterator<Item = usize> {
    (0..len.div_ceil(step)).map(move |block| (block * step).min(len - step))
}

#[inline(always)]
fn load<S: Simd>(simd: S, bytes: &[u8], at: usize) -> S::u8s {
    S::u8s::from_slice(simd, &bytes[at..at + S::u8s::LEN])
}

#[inline(always)]
fn store<S: Simd>(vector: impl Bytes<Bytes = S::u8s>, bytes: &mut [u8], at: usize) {
    vector.to_bytes().store_slice(&mut bytes[at..at + S::u8s::LEN]);
}
