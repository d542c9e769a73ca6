//! Indices to the table's pixels.
//!
//! A byte shuffle is a lookup in a table of bytes. So the table is taken apart into planes, one for
//! each byte of a pixel, and the planes that come out are woven into pixels again:
//!
//! ```text
//! red plane   r0 r1 r2 r3 ..      green plane  g0 g1 g2 g3 ..
//! indices      2  0  3  3
//! shuffled    r2 r0 r3 r3                      g2 g0 g3 g3
//! stored      r2 g2 b2 a2 r0 g0 b0 a0 ..
//! ```

use fearless_simd::prelude::*;
use fearless_simd::u8x16;

use super::backend::Backend;
use super::indices::index_at;
use super::planes::{load_planes, store_planes};
use super::rows::{Block, PixelBits, Rows};
use super::stage::{Stage, VectorKernel, load, load_half, store, sweep};

/// What one shuffle can index with any instruction set.
pub(crate) const SHORT_TABLE: usize = 16;

/// Looks up indices of 1, 4 or 8 bits in a table of pixels of up to four bytes.
pub(crate) struct Lookup {
    /// Narrower pixels are padded with zeros.
    pub table: [[u8; 4]; 256],
    pub bits: (u16, u16),
    /// Indices past [`SHORT_TABLE`] are rare, and may be slow.
    pub is_short: bool,
}

impl Stage for Lookup {
    fn pixel_bits(&self) -> PixelBits {
        (self.bits.0.into(), self.bits.1.into())
    }

    fn run(&self, backend: Backend, rows: Rows<'_>) {
        match self.bits.1 {
            8 => self.run_to::<1>(backend, rows),
            16 => self.run_to::<2>(backend, rows),
            24 => self.run_to::<3>(backend, rows),
            _ => self.run_to::<4>(backend, rows),
        }
    }
}

impl Lookup {
    #[inline]
    fn run_to<const BYTES: usize>(&self, backend: Backend, rows: Rows<'_>) {
        match self.bits.0 {
            1 => TwoEntries::<BYTES>(self).run(backend, rows),
            4 => SixteenEntries::<4, BYTES>(self).run(backend, rows),
            _ if self.is_short => SixteenEntries::<8, BYTES>(self).run(backend, rows),
            _ if backend.vector_bytes() == Some(64) => AllEntries::<BYTES>(self).run(backend, rows),
            _ if cfg!(minimal) || rows.width < 64 => rows
                .each_inlined((8, BYTES * 8), |src, dst| {
                    self.one_by_one::<8, BYTES>(src, dst)
                }),
            _ => self.gather::<BYTES>(rows),
        }
    }

    /// Only 64-byte vectors hold 256 entries, and the gather instructions are slower than this.
    fn gather<const BYTES: usize>(&self, rows: Rows<'_>) {
        const PIXELS: usize = 32;
        // A whole entry is one store. The next overwrites the excess.
        let stored = if BYTES == 3 { 4 } else { BYTES };
        let block = Block::new((8, BYTES * 8), PIXELS).storing((PIXELS - 1) * BYTES + stored);
        sweep!(rows, block, |src, dst| {
            // Loads are the bottleneck, so four indices come in one.
            for (group, &indices) in src.as_chunks().0.iter().enumerate() {
                let indices = u32::from_le_bytes(indices);
                for place in 0..4 {
                    let entry = &self.table[usize::from((indices >> (8 * place)) as u8)];
                    dst[(group * 4 + place) * BYTES..][..stored].copy_from_slice(&entry[..stored]);
                }
            }
        });
    }

    fn one_by_one<const BITS: usize, const BYTES: usize>(&self, src: &[u8], dst: &mut [u8]) {
        let pixels = dst.as_chunks_mut::<BYTES>().0;
        let src = &src[..pixels.len().div_ceil(8 / BITS)];
        for (x, to) in pixels.iter_mut().enumerate() {
            to.copy_from_slice(&self.table[usize::from(index_at::<BITS>(src, x))][..BYTES]);
        }
    }
}

/// Each byte of the output tests its pixel's bit, and picks from one of the two colours.
struct TwoEntries<'a, const BYTES: usize>(&'a Lookup);

impl<const BYTES: usize> TwoEntries<'_, BYTES> {
    /// For each byte of a block's output: the source byte and the bit of its pixel, and its place
    /// in that pixel.
    const OUTPUT: [[u8; 256]; 3] = {
        let (mut output, mut byte) = ([[0; 256]; 3], 0);
        while byte < 64 * BYTES {
            output[0][byte] = (byte / BYTES / 8) as u8;
            output[1][byte] = 0x80 >> (byte / BYTES % 8);
            output[2][byte] = (byte % BYTES) as u8;
            byte += 1;
        }
        output
    };
}

impl<const BYTES: usize> VectorKernel for TwoEntries<'_, BYTES> {
    fn bits(&self) -> PixelBits {
        (1, BYTES * 8)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        self.0.one_by_one::<1, BYTES>(src, dst);
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let (len, [source_bytes, source_bits, places]) = (S::u8s::LEN, &Self::OUTPUT);
        let mut colors = [[S::u8s::splat(simd, 0); BYTES]; 2];
        for (vectors, entry) in colors.iter_mut().zip(self.0.table) {
            let entry = S::u32s::splat(simd, u32::from_ne_bytes(entry)).to_bytes();
            for (part, vector) in vectors.iter_mut().enumerate() {
                *vector = entry.swizzle_dyn_within_blocks(load(simd, places, part * len));
            }
        }
        sweep!(rows, Block::new(self.bits(), 64), |src, dst| {
            let bytes = S::u64s::splat(simd, bytemuck::pod_read_unaligned::<u64>(src)).to_bytes();
            for (part, at) in (0..64 * BYTES / len).map(|vector| (vector % BYTES, vector * len)) {
                let own_byte = bytes.swizzle_dyn_within_blocks(load(simd, source_bytes, at));
                let is_clear = (own_byte & load(simd, source_bits, at)).simd_eq(0);
                store::<S>(is_clear.select(colors[0][part], colors[1][part]), dst, at);
            }
        });
    }
}

/// One shuffle for each plane.
struct SixteenEntries<'a, const BITS: usize, const BYTES: usize>(&'a Lookup);

impl<const BITS: usize, const BYTES: usize> VectorKernel for SixteenEntries<'_, BITS, BYTES> {
    fn bits(&self) -> PixelBits {
        (BITS, BYTES * 8)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        self.0.one_by_one::<BITS, BYTES>(src, dst);
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let entries = self.0.table[..SHORT_TABLE].as_flattened();
        let mut table = [S::u8s::splat(simd, 0); 4];
        for (plane, bytes) in table
            .iter_mut()
            .zip(u8x16::load_four_interleaved(simd, entries))
        {
            *plane = S::u8s::block_splat(bytes);
        }
        sweep!(rows, Block::new(self.bits(), S::u8s::LEN), |src, dst| {
            let indices = if BITS == 4 {
                let pairs = load_half(simd, src);
                (pairs >> 4).zip_low(pairs & 15)
            } else {
                load(simd, src, 0)
            };
            if BITS == 8 && (indices & 0xF0).simd_ne(0).any_true() {
                return self.scalar(src, dst);
            }
            let mut planes = table;
            for plane in &mut planes {
                *plane = plane.swizzle_dyn_within_blocks(indices);
            }
            store_planes::<S, BYTES>(simd, planes, dst);
        });
    }
}

/// With 64-byte vectors all 256 entries fit in registers, and a permute of two registers looks up
/// half of them.
struct AllEntries<'a, const BYTES: usize>(&'a Lookup);

impl<const BYTES: usize> VectorKernel for AllEntries<'_, BYTES> {
    fn bits(&self) -> PixelBits {
        (8, BYTES * 8)
    }

    fn scalar(&self, src: &[u8], dst: &mut [u8]) {
        self.0.one_by_one::<8, BYTES>(src, dst);
    }

    fn suits(&self, vector_bytes: usize) -> bool {
        vector_bytes == 64
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, rows: Rows<'_>) {
        let len = S::u8s::LEN;
        if !self.suits(len) {
            unreachable!("no narrower vector is chosen");
        }
        let mut quarters = [[S::u8s::splat(simd, 0); 4]; 4];
        for (quarter, entries) in quarters.iter_mut().zip(self.0.table.chunks_exact(len)) {
            *quarter = load_planes(simd, entries.as_flattened());
        }
        if BYTES == 4 && rows.width <= len / 2 {
            let block = Block::new(self.bits(), len / 2);
            sweep!(rows, block, |src, dst| Self::look_up(
                simd,
                &quarters,
                load_half(simd, src),
                dst
            ));
        } else {
            let block = Block::new(self.bits(), len);
            sweep!(rows, block, |src, dst| Self::look_up(
                simd,
                &quarters,
                load(simd, src, 0),
                dst
            ));
        }
    }
}

impl<const BYTES: usize> AllEntries<'_, BYTES> {
    #[inline(always)]
    fn look_up<S: Simd>(simd: S, quarters: &[[S::u8s; 4]; 4], indices: S::u8s, dst: &mut [u8]) {
        let (is_upper, within) = (indices.simd_ge(128), indices & 127);
        let mut planes = quarters[0];
        for (byte, plane) in planes.iter_mut().enumerate() {
            let lower = quarters[0][byte].concat_swizzle_dyn(quarters[1][byte], within);
            let upper = quarters[2][byte].concat_swizzle_dyn(quarters[3][byte], within);
            *plane = is_upper.select(upper, lower);
        }
        store_planes::<S, BYTES>(simd, planes, dst);
    }
}
