//! The rows that one call of a kernel works on, and the loop that all vector kernels share.

use super::memory::prefetch;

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
    pub fn each(self, bits: PixelBits, mut convert: impl FnMut(&[u8], &mut [u8])) {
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
        let Block {
            bits,
            pixels,
            src_reach,
            dst_reach,
        } = block;
        let (src_step, dst_step) = (pixels * bits.0 / 8, pixels * bits.1 / 8);
        let row_len = self.row_len(bits.1);
        let is_tight = self.dst_stride == row_len;
        // With one row the strides are only hints of where the next call's row will be.
        let next_src = if self.flip {
            self.src_stride.wrapping_neg()
        } else {
            self.src_stride
        };
        let (mut src_copy, mut dst_copy) = ([0; Block::MAX_REACH], [0; Block::MAX_REACH]);
        for row in 0..self.count {
            let later_rows = if is_tight {
                (self.count - 1 - row) * row_len
            } else {
                0
            };
            let mut src = &self.src[self.source_of(row) * self.src_stride..];
            let mut dst = &mut self.dst[row * self.dst_stride..][..row_len + later_rows];
            let least_room = dst_reach.max(later_rows + 1);
            while dst.len() >= least_room && src.len() >= src_reach {
                // A bottom-up image is walked forwards within rows and backwards between them,
                // which the hardware's own prefetcher cannot follow.
                prefetch(&src[..src_step], next_src);
                prefetch(&dst[..dst_step], self.dst_stride);
                convert(&src[..src_reach], &mut dst[..dst_reach]);
                (src, dst) = (&src[src_step..], &mut dst[dst_step..]);
            }
            while dst.len() > later_rows {
                let whole = src.get(..src_reach).unwrap_or_else(|| {
                    src_copy[..src.len()].copy_from_slice(src);
                    &src_copy[..src_reach]
                });
                convert(whole, &mut dst_copy[..dst_reach]);
                let len = dst_step.min(dst.len() - later_rows);
                dst[..len].copy_from_slice(&dst_copy[..len]);
                (src, dst) = (&src[src_step.min(src.len())..], &mut dst[len..]);
            }
        }
    }
}
