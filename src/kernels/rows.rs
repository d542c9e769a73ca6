//! The rows that one call of a kernel works on.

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
        Self { src, src_stride: 0, dst, dst_stride: 0, width, count: 1, flip: false }
    }

    #[inline]
    pub fn pairs(self, (src_bits, dst_bits): (usize, usize)) -> RowPairs<'a> {
        let bytes = |bits: usize| (self.width as u64 * bits as u64).div_ceil(8) as usize;
        RowPairs { src_len: bytes(src_bits), dst_len: bytes(dst_bits), done: 0, rows: self }
    }
}

/// Lends slices that hold exactly a row's pixels, so that no kernel can reach the padding.
pub(crate) struct RowPairs<'a> {
    rows: Rows<'a>,
    src_len: usize,
    dst_len: usize,
    done: usize,
}

impl RowPairs<'_> {
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.rows.width
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<(&[u8], &mut [u8])> {
        let Rows { src, src_stride, ref mut dst, dst_stride, count, flip, .. } = self.rows;
        let to = self.done;
        if to == count {
            return None;
        }
        self.done += 1;
        let from = if flip { count - 1 - to } else { to };
        Some((&src[from * src_stride..][..self.src_len], &mut dst[to * dst_stride..][..self.dst_len]))
    }
}
