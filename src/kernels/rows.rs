//! The rows that one call of a kernel works on, and the loop that all vector kernels share.

use super::memory::{Pieces, Scratch, copy_short, prefetch, visit_pieces};

/// Bits in a pixel, before and after a kernel.
pub(crate) type PixelBits = (usize, usize);

/// Source and destination rows. A kernel takes many at once so that it sets up its vectors once.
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

/// What a vector kernel converts in one step.
#[derive(Clone, Copy)]
pub(super) struct Block {
    bits: PixelBits,
    pixels: usize,
    /// The bytes that it loads and stores. Whole vectors may reach past the pixels.
    src_reach: usize,
    dst_reach: usize,
}

impl Block {
    const MAX_REACH: usize = 512;

    #[inline(always)]
    pub fn new(bits: PixelBits, pixels: usize) -> Self {
        let (src_reach, dst_reach) = (pixels * bits.0 / 8, pixels * bits.1 / 8);
        Self {
            bits,
            pixels,
            src_reach,
            dst_reach,
        }
    }

    #[inline(always)]
    pub fn loading(self, src_reach: usize) -> Self {
        Self { src_reach, ..self }
    }

    #[inline(always)]
    pub fn storing(self, dst_reach: usize) -> Self {
        Self { dst_reach, ..self }
    }

    /// Converts a block for which the source or the destination is too short.
    #[inline(always)]
    fn through_copies(
        self,
        src: &[u8],
        dst: &mut [u8],
        convert: &mut impl FnMut(&[u8], &mut [u8]),
    ) {
        let (mut src_copy, mut dst_copy) = (
            Scratch::<{ Self::MAX_REACH }>::new(),
            Scratch::<{ Self::MAX_REACH }>::new(),
        );
        let whole = match src.get(..self.src_reach) {
            Some(whole) => whole,
            None => {
                let copy = src_copy.zeroed(self.src_reach);
                copy_short(src, &mut copy[..src.len()]);
                copy
            }
        };
        let converted = dst_copy.zeroed(self.dst_reach);
        convert(whole, converted);
        copy_short(&converted[..dst.len()], dst);
    }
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

    /// Which source row goes to this destination row.
    #[inline(always)]
    fn source_of(&self, row: usize) -> usize {
        if self.flip { self.count - 1 - row } else { row }
    }

    #[inline(always)]
    fn row_len(&self, bits: usize) -> usize {
        (self.width as u64 * bits as u64).div_ceil(8) as usize
    }

    /// Rows `to..to + count` of the destination, from pixel `x` on, and their sources.
    #[inline]
    pub fn part(
        &mut self,
        to: usize,
        count: usize,
        x: usize,
        width: usize,
        (src_bits, dst_bits): PixelBits,
    ) -> Rows<'_> {
        let from = if self.flip {
            self.count - to - count
        } else {
            to
        };
        Rows {
            src: &self.src[from * self.src_stride + x / 8 * src_bits..],
            dst: &mut self.dst[to * self.dst_stride + x / 8 * dst_bits..],
            width,
            count,
            ..*self
        }
    }

    /// Calls `convert` with slices that hold exactly a row's pixels.
    #[inline(always)]
    pub fn each(self, bits: PixelBits, convert: impl Fn(&[u8], &mut [u8])) {
        self.each_by_call(bits, &convert);
    }

    /// One copy of the loop serves all kernels, which keeps programs small.
    #[inline(never)]
    fn each_by_call(self, bits: PixelBits, convert: &dyn Fn(&[u8], &mut [u8])) {
        self.each_inlined(bits, convert);
    }

    /// For rows so short that a call for each would show.
    #[inline(always)]
    pub(super) fn each_inlined(self, bits: PixelBits, convert: impl Fn(&[u8], &mut [u8])) {
        let (src_len, dst_len) = (self.row_len(bits.0), self.row_len(bits.1));
        for row in 0..self.count {
            let src = &self.src[self.source_of(row) * self.src_stride..][..src_len];
            convert(src, &mut self.dst[row * self.dst_stride..][..dst_len]);
        }
    }

    /// Calls `convert` on whole blocks only, so that no width needs scalar code.
    ///
    /// A row's last block runs on into the next row, whose own blocks then overwrite the excess.
    /// Where no row follows without a gap, it goes through a copy instead, so that nothing but
    /// pixels is ever written. With rows of 6 pixels and blocks of 4:
    ///
    /// ```text
    /// destination  a a a a a a b b b b b b
    /// blocks       [-----] [-----]
    ///                          [-----] [-- copy
    /// ```
    #[inline(always)]
    pub(super) fn sweep(self, block: Block, mut convert: impl FnMut(&[u8], &mut [u8])) {
        let (src_step, dst_step) = (
            block.pixels * block.bits.0 / 8,
            block.pixels * block.bits.1 / 8,
        );
        let (row_len, blocks) = (
            self.row_len(block.bits.1),
            self.width.div_ceil(block.pixels),
        );
        // With one row the strides are only hints of where the next call's row will be.
        let src_stride = if self.flip {
            self.src_stride.wrapping_neg()
        } else {
            self.src_stride
        };
        let (dst_stride, is_packed) = (self.dst_stride, self.dst_stride == row_len);
        let rows_end = if is_packed { row_len * self.count } else { 0 };
        // Where a row is one block, a pass goes down the rows instead of along one.
        let goes_down = is_packed && blocks == 1;
        let steps = if goes_down {
            (src_stride, dst_stride)
        } else {
            (src_step, dst_step)
        };
        let mut from = Pieces {
            first: self.source_of(0) * self.src_stride,
            step: steps.0.cast_signed(),
            reach: block.src_reach,
        };
        let mut to = Pieces {
            first: 0,
            step: steps.1.cast_signed(),
            reach: block.dst_reach,
        };

        let mut rows_left = self.count;
        while rows_left > 0 {
            let room = &mut self.dst[..rows_end.max(to.first + row_len)];
            let wanted = if goes_down { rows_left } else { blocks };
            let done = visit_pieces(
                (self.src, from),
                (room, to),
                wanted,
                #[inline(always)]
                |src, dst| {
                    // A bottom-up image is walked forwards within rows and backwards between them,
                    // which the hardware's own prefetcher cannot follow.
                    prefetch(&src[..src_step], src_stride);
                    prefetch(&dst[..dst_step], dst_stride);
                    convert(src, dst);
                },
            );
            if done < blocks {
                let mut src = &self.src[from.first + done * src_step..];
                for dst in room[to.first..][done * dst_step..row_len].chunks_mut(dst_step) {
                    block.through_copies(src, dst, &mut convert);
                    src = src.get(src_step..).unwrap_or_default();
                }
            }
            let rows = if goes_down { done.max(1) } else { 1 };
            from.first = from.first.wrapping_add(src_stride.wrapping_mul(rows));
            to.first = to.first.wrapping_add(dst_stride.wrapping_mul(rows));
            rows_left -= rows;
        }
    }
}
