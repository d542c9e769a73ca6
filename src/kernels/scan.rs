//! Questions about a row that write no pixels.

use alloc::vec::Vec;

use fearless_simd::prelude::*;

use super::backend::{Backend, dispatch};
use super::indices::index_at;
use super::stage::load;

/// Whether any pixel of `pixel_bytes` bytes differs from `usual` in the bits of `mask`.
pub(crate) fn any_differs(
    backend: Backend,
    row: &[u8],
    pixel_bytes: usize,
    mask: u64,
    usual: u64,
) -> bool {
    #[inline(always)]
    fn differences<const N: usize>(row: &[u8], usual: u64) -> u64 {
        let value = |pixel: &[u8; N]| {
            u64::from_le_bytes(core::array::from_fn(|at| {
                pixel.get(at).copied().unwrap_or(0)
            }))
        };
        (row.as_chunks::<N>().0.iter()).fold(0, |union, pixel| union | (value(pixel) ^ usual))
    }
    #[inline(always)]
    fn any(row: &[u8], pixel_bytes: usize, mask: u64, usual: u64) -> bool {
        // Short pieces, because the answer is nearly always in the first.
        for piece in row.chunks(pixel_bytes * 256) {
            let found = match pixel_bytes {
                2 => differences::<2>(piece, usual),
                3 => differences::<3>(piece, usual),
                4 => differences::<4>(piece, usual),
                _ => differences::<8>(piece, usual),
            };
            if found & mask != 0 {
                return true;
            }
        }
        false
    }
    dispatch!(backend, _simd => any(row, pixel_bytes, mask, usual), any(row, pixel_bytes, mask, usual))
}

/// The highest of `width` indices of `bits` bits each.
pub(crate) fn highest_index(backend: Backend, row: &[u8], bits: u16, width: usize) -> u8 {
    #[inline(always)]
    fn highest<const BITS: usize>(row: &[u8], width: usize) -> u8 {
        let (per_byte, whole) = (8 / BITS, width / (8 / BITS));
        let mut highest = 0;
        for byte in &row[..whole] {
            for x in 0..per_byte {
                highest = highest.max(index_at::<BITS>(&[*byte], x));
            }
        }
        (whole * per_byte..width).fold(highest, |highest, x| highest.max(index_at::<BITS>(row, x)))
    }
    #[inline(always)]
    fn by_depth(row: &[u8], bits: u16, width: usize) -> u8 {
        match bits {
            1 => highest::<1>(row, width),
            2 => highest::<2>(row, width),
            4 => highest::<4>(row, width),
            _ => highest::<8>(row, width),
        }
    }
    dispatch!(backend, _simd => by_depth(row, bits, width), by_depth(row, bits, width))
}

/// Fills `ends`, which has room for them, with the position after each run of equal pixels.
pub(crate) fn run_ends(backend: Backend, row: &[u8], pixel_bytes: usize, ends: &mut Vec<u32>) {
    #[inline(always)]
    fn vector<S: Simd>(simd: S, row: &[u8], ends: &mut Vec<u32>) -> usize {
        let mut x = 1;
        while x + S::u8s::LEN <= row.len() {
            let mut changes = load(simd, row, x - 1)
                .simd_ne(load(simd, row, x))
                .to_bitmask();
            while changes != 0 {
                ends.push(x as u32 + changes.trailing_zeros());
                changes &= changes - 1;
            }
            x += S::u8s::LEN;
        }
        x
    }
    ends.clear();
    let width = row.len() / pixel_bytes;
    let first = if pixel_bytes == 1 {
        dispatch!(backend, simd => vector(simd, row, ends), 1)
    } else {
        1
    };
    let differs = |&x: &usize| {
        (x * pixel_bytes..(x + 1) * pixel_bytes).any(|at| row[at] != row[at - pixel_bytes])
    };
    ends.extend((first..width).filter(differs).map(|x| x as u32));
    ends.push(width as u32);
}
