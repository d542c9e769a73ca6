//! Indices to the table's pixels.

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u32x8};

use super::indices::index_at;
use super::per_pixel::Plain;
use super::rows::Rows;
use super::stage::{RowKernel, load, store, sweep};

/// Looks up `BITS`-bit indices, all below `ENTRIES`, in a table of 4-byte pixels.
pub(crate) struct Lookup<const BITS: usize, const ENTRIES: usize> {
    pub table: [[u8; 4]; ENTRIES],
}

impl<const BITS: usize, const ENTRIES: usize> Lookup<BITS, ENTRIES> {
    /// Each lane tests its own bit of a 32-pixel word and picks one of the two colours.
    #[inline(always)]
    fn select_by_bit<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        const BIT_OF_PIXEL: [u32; 32] = {
            let (mut bits, mut x) = ([0; 32], 0);
            while x < 32 {
                bits[x] = 1 << (x ^ 7);
                x += 1;
            }
            bits
        };
        let clear = S::u32s::splat(simd, u32::from_ne_bytes(self.table[0]));
        let set = S::u32s::splat(simd, u32::from_ne_bytes(self.table[1]));
        sweep!(
            rows,
            self.bits(),
            32,
            |src, dst| {
                let word = S::u32s::splat(simd, bytemuck::pod_read_unaligned(src));
                for (bits, out) in BIT_OF_PIXEL
                    .chunks_exact(S::u32s::LEN)
                    .zip(dst.chunks_exact_mut(S::u8s::LEN))
                {
                    store::<S>(
                        (word & S::u32s::from_slice(simd, bits))
                            .simd_eq(0)
                            .select(clear, set),
                        out,
                        0,
                    );
                }
            },
            |src, dst| self.scalar(src, dst)
        );
    }

    /// Sixteen entries fit one byte shuffle for each of the pixel's four bytes.
    #[inline(always)]
    fn shuffle_sixteen<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let len = S::u8s::LEN;
        let mut repeated = [0; 256];
        repeated
            .chunks_exact_mut(64)
            .for_each(|copy| copy.copy_from_slice(self.table[..16].as_flattened()));
        let planes = load_planes(simd, &repeated);
        sweep!(
            rows,
            self.bits(),
            len * 8 / BITS,
            |src, dst| {
                let bytes = load(simd, src, 0);
                if BITS == 8 {
                    store_sixteen::<S>(planes, bytes & 15, dst);
                } else {
                    let (left, right) = (bytes >> 4).interleave(bytes & 15);
                    store_sixteen::<S>(planes, left, dst);
                    store_sixteen::<S>(planes, right, &mut dst[len * 4..]);
                }
            },
            |src, dst| self.scalar(src, dst)
        );
    }

    /// With 64-byte vectors all 256 entries fit in registers, and a two-register permute looks up half of them.
    #[inline(always)]
    fn permute_all<S: Simd, const PIXELS: usize>(&self, simd: S, rows: Rows<'_>) {
        let len = S::u8s::LEN;
        let mut quarters = [[S::u8s::splat(simd, 0); 4]; 4];
        for (quarter, entries) in quarters
            .iter_mut()
            .zip(self.table.as_flattened().chunks_exact(len * 4))
        {
            *quarter = load_planes(simd, entries);
        }
        sweep!(rows, self.bits(), PIXELS, |src, dst| {
            let halves = u8x32::from_slice(simd, &src[..32])
                .combine(u8x32::from_slice(simd, &src[PIXELS - 32..]));
            let indices = load(simd, if PIXELS == 64 { src } else { halves.as_slice() }, 0);
            let (upper, within) = (indices.simd_ge(128), indices & 127);
            let mut planes = quarters[0];
            for (byte, plane) in planes.iter_mut().enumerate() {
                let low = quarters[0][byte].concat_swizzle_dyn(quarters[1][byte], within);
                *plane = upper.select(
                    quarters[2][byte].concat_swizzle_dyn(quarters[3][byte], within),
                    low,
                );
            }
            store_planes::<S>(planes, dst);
        });
    }

    /// Narrower vectors cannot hold the table. Filling their lanes one by one still saves most of the stores.
    #[inline(always)]
    fn gather<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        sweep!(rows, self.bits(), 16, |src, dst| {
            // Taking the indices out of words spares the load ports, which are the limit here.
            for (word, out) in src.as_chunks::<8>().0.iter().zip(dst.chunks_exact_mut(32)) {
                let word = u64::from_le_bytes(*word);
                let entry = |lane: usize| {
                    u32::from_ne_bytes(
                        self.table[usize::from((word >> (8 * lane)) as u8) % ENTRIES],
                    )
                };
                u32x8::load_array(simd, core::array::from_fn(entry))
                    .to_bytes()
                    .store_slice(out);
            }
        });
    }
}

#[inline(always)]
fn store_sixteen<S: Simd>(mut planes: [S::u8s; 4], indices: S::u8s, dst: &mut [u8]) {
    for plane in &mut planes {
        *plane = plane.swizzle_dyn_within_blocks(indices);
    }
    store_planes::<S>(planes, dst);
}

/// Stores four vectors, each holding one byte of every pixel, as whole pixels: all, or half if only those fit.
#[inline(always)]
fn store_planes<S: Simd>([first, second, third, fourth]: [S::u8s; 4], dst: &mut [u8]) {
    let len = S::u8s::LEN;
    let (front, back) = (first.interleave(second), third.interleave(fourth));
    let left = front
        .0
        .bitcast::<S::u16s>()
        .interleave(back.0.bitcast::<S::u16s>());
    let right = front
        .1
        .bitcast::<S::u16s>()
        .interleave(back.1.bitcast::<S::u16s>());
    store::<S>(left.0, dst, 0);
    store::<S>(left.1, dst, len);
    if dst.len() >= len * 4 {
        store::<S>(right.0, dst, len * 2);
        store::<S>(right.1, dst, len * 3);
    }
}

/// The reverse of [`store_planes`].
#[inline(always)]
fn load_planes<S: Simd>(simd: S, pixels: &[u8]) -> [S::u8s; 4] {
    let len = S::u8s::LEN;
    let left = load(simd, pixels, 0).deinterleave(load(simd, pixels, len));
    let right = load(simd, pixels, len * 2).deinterleave(load(simd, pixels, len * 3));
    let ((first, third), (second, fourth)) =
        (left.0.deinterleave(right.0), left.1.deinterleave(right.1));
    [first, second, third, fourth]
}

impl<const BITS: usize, const ENTRIES: usize> RowKernel for Lookup<BITS, ENTRIES> {
    fn bits(&self) -> (usize, usize) {
        (BITS, 32)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        for (x, to) in dst.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            *to = self.table[usize::from(index_at::<BITS>(src, x)) % ENTRIES];
        }
    }

    fn min_width(&self, vector_bytes: usize) -> usize {
        if BITS == 1 || ENTRIES == 256 {
            32
        } else {
            vector_bytes * 8 / BITS
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        const {
            assert!(matches!(
                (BITS, ENTRIES),
                (1, 2) | (4, 16) | (8, 16) | (8, 256)
            ))
        };
        match ENTRIES {
            2 => self.select_by_bit(simd, rows),
            16 => self.shuffle_sixteen(simd, rows),
            _ if S::u8s::LEN == 64 && rows.width < 64 => self.permute_all::<S, 32>(simd, rows),
            _ if S::u8s::LEN == 64 => self.permute_all::<S, 64>(simd, rows),
            _ => self.gather(simd, rows),
        }
    }
}

/// Looks up byte indices in a table of `N`-byte pixels.
pub(crate) struct LookupAny<const N: usize> {
    pub table: [[u8; N]; 256],
}

impl<const N: usize> Plain for LookupAny<N> {
    const BITS: (usize, usize) = (8, N * 8);

    #[inline(always)]
    fn row(&self, src: &[u8], dst: &mut [u8]) {
        for (&index, to) in src.iter().zip(dst.as_chunks_mut::<N>().0) {
            *to = self.table[usize::from(index)];
        }
    }
}
