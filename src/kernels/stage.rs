//! What every row kernel is.

use fearless_simd::prelude::*;

use super::backend::{Backend, dispatch};
use super::rows::{PixelBits, Rows};

/// One step of a conversion: turns rows of one pixel layout into rows of another.
pub(crate) trait Stage: Send + Sync {
    fn pixel_bits(&self) -> PixelBits;

    fn run(&self, backend: Backend, rows: Rows<'_>);
}

/// A [`Stage`] that has a scalar reference, and one vector version for all instruction sets.
pub(super) trait VectorKernel {
    fn bits(&self) -> PixelBits;

    /// The reference, for one row.
    fn scalar(&self, src: &[u8], dst: &mut [u8]);

    /// Whether [`vector`](Self::vector) can do the job with vectors of this many bytes.
    fn suits(&self, _vector_bytes: usize) -> bool {
        true
    }

    /// Implementations are `#[inline(always)]`, so that they are compiled for the instruction set
    /// of `simd`.
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>);
}

impl<K: VectorKernel + Send + Sync> Stage for K {
    fn pixel_bits(&self) -> PixelBits {
        self.bits()
    }

    fn run(&self, backend: Backend, rows: Rows<'_>) {
        let suits = |backend: Backend| backend.vector_bytes().is_some_and(|len| self.suits(len));
        let backend = match backend.for_width(rows.width) {
            narrower if suits(narrower) => narrower,
            _ if suits(backend) => backend,
            _ => Backend::Scalar,
        };
        dispatch!(
            backend,
            simd => self.vector(simd, rows),
            rows.each(self.bits(), |src, dst| self.scalar(src, dst))
        );
    }
}

/// Runs `$body` on each block of the rows, compiled for the caller's instruction set. See
/// [`Rows::sweep`].
macro_rules! sweep {
    ($rows:expr, $block:expr, |$src:ident, $dst:ident| $body:expr) => {
        $rows.sweep(
            $block,
            #[inline(always)]
            |$src, $dst| $body,
        )
    };
}

pub(super) use sweep;

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, bytes: &[u8], at: usize) -> S::u8s {
    S::u8s::from_slice(simd, &bytes[at..at + S::u8s::LEN])
}

/// The upper half of the result means nothing.
#[inline(always)]
pub(super) fn load_half<S: Simd>(simd: S, bytes: &[u8]) -> S::u8s {
    let (mut vector, half) = (S::u8s::splat(simd, 0), S::u8s::LEN / 2);
    vector.as_mut_slice()[..half].copy_from_slice(&bytes[..half]);
    vector
}

#[inline(always)]
pub(super) fn store<S: Simd>(vector: impl Bytes<Bytes = S::u8s>, bytes: &mut [u8], at: usize) {
    vector
        .to_bytes()
        .store_slice(&mut bytes[at..at + S::u8s::LEN]);
}

/// A table with `$value` for each `$byte` of the widest vector.
macro_rules! lanes {
    (|$byte:ident| $value:expr) => {{
        let (mut lanes, mut $byte) = ([0u8; 64], 0);
        while $byte < lanes.len() {
            lanes[$byte] = $value as u8;
            $byte += 1;
        }
        lanes
    }};
}

pub(super) use lanes;
