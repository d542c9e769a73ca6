//! The caller's buffer, and the part of the picture that goes there.

use core::ops::Range;

pub(super) struct Canvas<'a> {
    pub pixels: &'a mut [u8],
    pub pixel_bytes: usize,
    pub stride: usize,
    pub columns: Range<u32>,
    /// Counted in the order in which they are stored.
    pub rows: Range<u32>,
    /// The buffer has them in the opposite order.
    pub flip: bool,
}

impl Canvas<'_> {
    /// The buffer from the first to the last of the lines that these stored rows go to.
    #[inline]
    pub fn lines(&mut self, rows: Range<u32>) -> &mut [u8] {
        let len = (rows.len() - 1) * self.stride + self.columns.len() * self.pixel_bytes;
        &mut self.rest_from(rows)[..len]
    }

    /// A line of one bit a pixel.
    pub fn packed_line(&mut self, row: u32) -> &mut [u8] {
        let len = self.columns.len().div_ceil(8);
        &mut self.rest_from(row..row + 1)[..len]
    }

    #[inline]
    fn rest_from(&mut self, rows: Range<u32>) -> &mut [u8] {
        let first = if self.flip {
            self.rows.end - rows.end
        } else {
            rows.start - self.rows.start
        };
        &mut self.pixels[first as usize * self.stride..]
    }

    #[inline]
    pub fn line(&mut self, row: u32) -> &mut [u8] {
        self.lines(row..row + 1)
    }
}
