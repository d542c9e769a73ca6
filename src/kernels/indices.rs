//! Indices packed several to a byte, the leftmost in the high bits.

use super::per_pixel::Plain;

/// The index of pixel `x` in a row of `BITS`-bit pixels.
#[inline(always)]
pub(crate) fn index_at<const BITS: usize>(row: &[u8], x: usize) -> u8 {
    let per_byte = 8 / BITS;
    row[x / per_byte] >> (8 - BITS - x % per_byte * BITS) & (0xFF >> (8 - BITS))
}

/// Packed indices to one a byte.
pub(crate) struct UnpackIndices<const BITS: usize>;

impl<const BITS: usize> Plain for UnpackIndices<BITS> {
    const BITS: (usize, usize) = (BITS, 8);

    #[inline(always)]
    fn row(&self, src: &[u8], dst: &mut [u8]) {
        let mut groups = dst.chunks_exact_mut(8 / BITS);
        for (group, byte) in groups.by_ref().zip(src) {
            for (x, index) in group.iter_mut().enumerate() {
                *index = index_at::<BITS>(&[*byte], x);
            }
        }
        for (x, index) in groups.into_remainder().iter_mut().enumerate() {
            *index = index_at::<BITS>(&src[src.len() - 1..], x);
        }
    }
}

/// One index a byte to packed indices. Spare bits are zero.
pub(crate) struct PackIndices<const BITS: usize>;

impl<const BITS: usize> Plain for PackIndices<BITS> {
    const BITS: (usize, usize) = (8, BITS);

    #[inline(always)]
    fn row(&self, src: &[u8], dst: &mut [u8]) {
        let pack = |group: &[u8]| {
            group
                .iter()
                .enumerate()
                .fold(0, |byte, (x, index)| byte | index << (8 - BITS - x * BITS))
        };
        let groups = src.chunks_exact(8 / BITS);
        if let (rest @ [_, ..], Some(last)) = (groups.remainder(), dst.last_mut()) {
            *last = pack(rest);
        }
        for (group, byte) in groups.zip(dst) {
            *byte = pack(group);
        }
    }
}
