//! Pixels whose channels are whole bytes: 24 and 32 bits, in any order, both ways.

use fearless_simd::prelude::*;

use super::backend::Backend;
use super::rows::Rows;
use super::stage::{RowKernel, Stage, load, sweep};
use crate::schema::RgbaMasks;

/// Rows that need no conversion.
pub(crate) struct Identity {
    pub bits: usize,
}

impl Stage for Identity {
    fn pixel_bits(&self) -> (usize, usize) {
        (self.bits, self.bits)
    }

    fn run(&self, _: Backend, rows: Rows<'_>) {
        rows.each(self.pixel_bits(), |src, dst| dst.copy_from_slice(src));
    }
}

/// Reorders pixels of `FROM` bytes into pixels of `TO` bytes.
pub(crate) struct Shuffle<const FROM: usize, const TO: usize> {
    /// For each output byte, the input byte that it takes.
    source: [u8; 4],
    /// Clears the output bytes that have no source.
    keep: [u8; 4],
    /// Sets alpha where the input has none.
    fill: [u8; 4],
}

/// For each byte of a vector, the index of its pixel's first input byte and its place in the output pixel.
const fn pixel_starts(from: usize, to: usize) -> ([u8; 64], [u8; 64]) {
    let (mut starts, mut places) = ([0; 64], [0; 64]);
    let mut byte = 0;
    while byte < 64 {
        (starts[byte], places[byte]) = ((byte / to * from) as u8, (byte % to) as u8);
        byte += 1;
    }
    (starts, places)
}

impl<const FROM: usize, const TO: usize> Shuffle<FROM, TO> {
    const PATTERN: ([u8; 64], [u8; 64]) = pixel_starts(FROM, TO);

    /// Both sets of masks are bytewise.
    pub fn new(from: RgbaMasks, to: RgbaMasks) -> Self {
        let byte = |mask: u32| mask.trailing_zeros() as usize / 8;
        let mut shuffle = Self {
            source: [0; 4],
            keep: [0; 4],
            fill: [0; 4],
        };
        for (from, to) in from.to_array().into_iter().zip(to.to_array()) {
            if from != 0 && to != 0 {
                (shuffle.source[byte(to)], shuffle.keep[byte(to)]) = (byte(from) as u8, 0xFF);
            }
        }
        if from.alpha == 0 {
            shuffle.fill = to.alpha.to_le_bytes();
        }
        shuffle
    }

    /// A vector with `pixel` at the place of each output pixel.
    #[inline(always)]
    fn repeat<S: Simd>(simd: S, pixel: [u8; 4]) -> S::u8s {
        S::u32s::splat(simd, u32::from_ne_bytes(pixel))
            .to_bytes()
            .swizzle_dyn_within_blocks(load(simd, &Self::PATTERN.1, 0))
    }
}

impl<const FROM: usize, const TO: usize> RowKernel for Shuffle<FROM, TO> {
    fn bits(&self) -> (usize, usize) {
        (FROM * 8, TO * 8)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        let Self { source, keep, fill } = *self;
        for (from, to) in src
            .as_chunks::<FROM>()
            .0
            .iter()
            .zip(dst.as_chunks_mut::<TO>().0)
        {
            *to = core::array::from_fn(|byte| {
                from[usize::from(source[byte])] & keep[byte] | fill[byte]
            });
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let (len, pixels) = (S::u8s::LEN, S::u32s::LEN);
        let (keep, fill) = (Self::repeat(simd, self.keep), Self::repeat(simd, self.fill));
        let indices = load(simd, &Self::PATTERN.0, 0) + Self::repeat(simd, self.source);
        sweep!(rows, self.bits(), len, |src, dst| {
            for x in [0, pixels, pixels * 2, pixels * 3] {
                // A vector is wider than its 3-byte pixels, so the block's last load starts early.
                let start = (x * FROM).min(len * FROM - len);
                let shuffled = match (FROM, TO) {
                    (4, 4) => load(simd, src, start).swizzle_dyn_within_blocks(indices & 15),
                    _ => load(simd, src, start).swizzle_dyn(indices + (x * FROM - start) as u8),
                };
                let out = shuffled & keep | fill;
                match dst.get_mut(x * TO..x * TO + len) {
                    // With 3-byte pixels the next store overwrites the excess.
                    Some(whole) => out.store_slice(whole),
                    None => dst[x * TO..].copy_from_slice(&out.as_slice()[..pixels * TO]),
                }
            }
        });
    }
}
