//! The rows that one call of a kernel works on, and the loop that all vector kernels share.

use super::memory::prefetch;

/// Source and destination rows. A kernel takes many at once so that it sets up its vectors only once.
pub(crate) struct Rows<'a> {
    pub src: &'a [u8],
    pub src_stride: usize,
    pub dst: &'a mut [u8],
    pub dst_stride: usize,
    pub width: usize,
    pub count: usize,
    /// The first source row goes to the last destination row.
    pub flip: bool,
}

impl<'a> Rows<'a> {
    #[inline]
    pub fn one(src: &'a [u8], dst: &'a mut [u8], width: usize) -> Self {
        Self {
            src,
            src_stride: 0,
            dst,
            dst_stride: 0,
            width,
            count: 1,
            flip: false,
        }
    }

    /// How far the next source row is from this one, wrapping. With one row the strides are only such hints.
    #[inline(always)]
    pub fn src_step(&self) -> usize {
        if self.flip {
            self.src_stride.wrapping_neg()
        } else {
            self.src_stride
        }
    }

    /// Rows `to..to + count` of the destination, from pixel `x` on, and their sources.
    #[inline]
    pub fn part(
        &mut self,
        to: usize,
        count: usize,
        x: usize,
        width: usize,
        (src_bits, dst_bits): (usize, usize),
    ) -> Rows<'_> {
        let from = if self.flip {
            self.count - to - count
        } else {
            to
        };
        let src = &self.src[from * self.src_stride + x / 8 * src_bits..];
        Rows {
            src,
            dst: &mut self.dst[to * self.dst_stride + x / 8 * dst_bits..],
            width,
            count,
            ..*self
        }
    }

    /// Calls `row` with slices that hold exactly a row's pixels, so that no kernel can reach the padding.
    #[inline(always)]
    pub fn each(self, (src_bits, dst_bits): (usize, usize), mut row: impl FnMut(&[u8], &mut [u8])) {
        let bytes = |bits: usize| (self.width as u64 * bits as u64).div_ceil(8) as usize;
        let (src_len, dst_len) = (bytes(src_bits), bytes(dst_bits));
        for to in 0..self.count {
            let from = if self.flip { self.count - 1 - to } else { to };
            row(
                &self.src[from * self.src_stride..][..src_len],
                &mut self.dst[to * self.dst_stride..][..dst_len],
            );
        }
    }

    /// Calls `block` with exactly `pixels` pixels at a time, and `rest` with any that share a row's last byte.
    ///
    /// The last block is moved back to end with the row: doing a few pixels twice is far cheaper than a scalar tail.
    #[inline(always)]
    pub fn sweep(
        self,
        bits: (usize, usize),
        pixels: usize,
        mut block: impl FnMut(&[u8], &mut [u8]),
        mut rest: impl FnMut(&[u8], &mut [u8]),
    ) {
        let (src_block, dst_block) = (pixels * bits.0 / 8, pixels * bits.1 / 8);
        let (src_step, dst_step, spare) = (
            self.src_step(),
            self.dst_stride,
            self.width % (8 / bits.0.min(8)),
        );
        self.each(
            bits,
            #[inline(always)]
            |src, dst| {
                let (src, src_rest) = src.split_at(src.len() - spare.min(1));
                let (dst, dst_rest) = dst.split_at_mut(dst.len() - spare * bits.1 / 8);
                for (src, dst) in src
                    .chunks_exact(src_block)
                    .zip(dst.chunks_exact_mut(dst_block))
                {
                    // A bottom-up image is walked forwards within rows and backwards between them, which the
                    // hardware's own prefetcher cannot follow.
                    prefetch(src, src_step);
                    prefetch(dst, dst_step);
                    block(src, dst);
                }
                if !src.len().is_multiple_of(src_block) {
                    let start = dst.len() - dst_block;
                    block(&src[src.len() - src_block..], &mut dst[start..]);
                }
                rest(src_rest, dst_rest);
            },
        );
    }
}
