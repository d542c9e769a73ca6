//! What every row kernel is.

use super::backend::{Backend, dispatch};
use super::rows::Rows;
use fearless_simd::prelude::*;

/// Turns rows of one pixel layout into rows of another.
pub(crate) trait RowKernel {
    /// Bits in a pixel, before and after.
    fn bits(&self) -> (usize, usize);

    /// The reference, for one row.
    fn scalar(&self, src: &[u8], dst: &mut [u8]);

    /// The narrowest row that [`vector`](Self::vector) can take. Most take as many pixels as a vector has bytes.
    fn min_width(&self, vector_bytes: usize) -> usize {
        vector_bytes
    }

    /// Implementations are `#[inline(always)]`, so that they are compiled for the instruction set of `simd`.
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>);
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
        while backend
            .vector_bytes()
            .is_some_and(|bytes| width < self.min_width(bytes))
        {
            backend = backend.narrower();
        }
        dispatch!(backend, simd => self.vector(simd, rows), rows.each(self.bits(), |src, dst| self.scalar(src, dst)));
    }
}

/// Runs `$body` on each block of the rows, compiled for the caller's instruction set. See [`Rows::sweep`].
macro_rules! sweep {
    ($rows:expr, $bits:expr, $pixels:expr, |$src:ident, $dst:ident| $body:expr) => {
        sweep!($rows, $bits, $pixels, |$src, $dst| $body, |_, _| {})
    };
    ($rows:expr, $bits:expr, $pixels:expr, |$src:ident, $dst:ident| $body:expr, $rest:expr) => {
        $rows.sweep(
            $bits,
            $pixels,
            #[inline(always)]
            |$src, $dst| $body,
            $rest,
        )
    };
}

pub(super) use sweep;

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, bytes: &[u8], at: usize) -> S::u8s {
    S::u8s::from_slice(simd, &bytes[at..at + S::u8s::LEN])
}

#[inline(always)]
pub(super) fn store<S: Simd>(vector: impl Bytes<Bytes = S::u8s>, bytes: &mut [u8], at: usize) {
    vector
        .to_bytes()
        .store_slice(&mut bytes[at..at + S::u8s::LEN]);
}
