//! Paints a band whose values have been converted to the output's format.
//!
//! A run is one pixel repeated across a vector, and stored a fixed number of times whatever its
//! length. What follows overwrites the excess, and near the end of a row the stores are exact.
//!
//! ```text
//! value     R G B
//! pattern   R G B R G B ... R G B R     63 of its 64 bytes count
//! ```

use core::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x64};

use super::band::{Band, FillKind};
use crate::kernels::backend::{Backend, dispatch};
use crate::kernels::memory::prefetch;

/// The widest pixel. So many bytes can be read at any value.
pub(crate) const MAX_PIXEL_BYTES: usize = 16;

/// A pixel at the front of an array.
pub(crate) type AnyPixel = [u8; MAX_PIXEL_BYTES];

/// What is to be painted.
pub(crate) struct Painting<'a> {
    pub band: &'a Band,
    /// The band's values as output pixels, and [`MAX_PIXEL_BYTES`] more.
    pub values: &'a [u8],
    pub pixel_bytes: usize,
    /// `None` leaves skipped pixels untouched.
    pub skipped: Option<&'a AnyPixel>,
    /// For what a truncated file lacks.
    pub missing: &'a AnyPixel,
    /// The part of the band that is wanted.
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    pub stride: usize,
    /// The first row goes last.
    pub flip: bool,
}

/// Pixels within one row.
enum Piece<'a> {
    /// Each has its own value, from the front of these bytes on.
    Literal(&'a [u8]),
    /// Each is the pixel at the front of these bytes.
    Repeated(&'a [u8]),
}

impl Painting<'_> {
    pub fn paint(&self, backend: Backend, dst: &mut [u8]) {
        let is_whole = self.rows.len() == self.band.rows as usize
            && self.columns.len() == self.band.frontier.width;
        // Storing past a run would spoil untouched pixels.
        let backend = if is_whole && self.skipped.is_some() {
            backend
        } else {
            Backend::Scalar
        };
        dispatch!(backend, simd => self.vector(simd, dst), self.scalar(dst));
    }

    /// Calls `visit` with the row, the columns and the content of each piece in turn.
    #[inline(always)]
    fn walk(&self, mut visit: impl FnMut(usize, Range<usize>, Piece<'_>)) {
        let (width, size) = (self.band.frontier.width, self.pixel_bytes);
        let (mut row, mut x, mut value) = (0, 0, 0);
        let mut fills = self.band.fills.iter();
        loop {
            let fill = fills.next();
            let literals_end = fill.map_or(self.band.frontier.values, |fill| fill.value as usize);
            while value < literals_end {
                let len = (literals_end - value).min(width - x);
                visit(
                    row,
                    x..x + len,
                    Piece::Literal(&self.values[value * size..]),
                );
                (x, value) = (x + len, value + len);
                if x == width {
                    (row, x) = (row + 1, 0);
                }
            }
            let Some(fill) = fill else { return };
            let pixel = match fill.kind {
                FillKind::Run => Some(&self.values[value * size..]),
                FillKind::Skipped => self.skipped.map(|pixel| &pixel[..]),
                FillKind::Missing => Some(&self.missing[..]),
            };
            if let Some(pixel) = pixel {
                visit(row, x..x + fill.len as usize, Piece::Repeated(pixel));
            }
            value += usize::from(fill.kind == FillKind::Run);
            x += fill.len as usize;
            if x == width {
                (row, x) = (row + 1, 0);
            }
        }
    }

    #[inline(always)]
    fn row_start(&self, row: usize) -> usize {
        self.stride
            * if self.flip {
                self.rows.end - 1 - row
            } else {
                row - self.rows.start
            }
    }

    /// The reference, which also takes any part of the band.
    fn scalar(&self, dst: &mut [u8]) {
        let size = self.pixel_bytes;
        self.walk(|row, columns, piece| {
            let wanted = columns.start.max(self.columns.start)..columns.end.min(self.columns.end);
            if wanted.is_empty() || !self.rows.contains(&row) {
                return;
            }
            let start = self.row_start(row) + (wanted.start - self.columns.start) * size;
            let out = &mut dst[start..][..wanted.len() * size];
            match piece {
                Piece::Literal(values) => {
                    out.copy_from_slice(
                        &values[(wanted.start - columns.start) * size..][..out.len()],
                    );
                }
                Piece::Repeated(pixel) => repeat(&pixel[..size], out),
            }
        });
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S, dst: &mut [u8]) {
        const VECTOR: usize = 64;
        const STORES: usize = 4;
        let size = self.pixel_bytes;
        let (row_len, step) = (self.columns.len() * size, VECTOR - VECTOR % size);
        let mut places = [0; VECTOR];
        (places.iter_mut().zip((0..size as u8).cycle())).for_each(|(lane, place)| *lane = place);
        let places = u8x64::from_slice(simd, &places);
        let next_row = if self.flip {
            self.stride.wrapping_neg()
        } else {
            self.stride
        };
        self.walk(
            #[inline(always)]
            |row, columns, piece| {
                let out = &mut dst[self.row_start(row)..][..row_len];
                let (mut at, end) = (columns.start * size, columns.end * size);
                let pixel = match piece {
                    Piece::Literal(values) => {
                        return out[at..end].copy_from_slice(&values[..end - at]);
                    }
                    Piece::Repeated(pixel) => u8x16::from_slice(simd, &pixel[..MAX_PIXEL_BYTES]),
                };
                let pattern = u8x64::block_splat(pixel).swizzle_dyn_within_blocks(places);
                while let Some(room) = out.get_mut(at..at + STORES * VECTOR) {
                    prefetch(room, next_row);
                    for store in 0..STORES {
                        // The bound lets the compiler drop the range check.
                        let offset = store * step.min(VECTOR);
                        pattern.store_slice(&mut room[offset..offset + VECTOR]);
                    }
                    at += STORES * step;
                    if at >= end {
                        return;
                    }
                }
                while let Some(room) = out.get_mut(at..at + VECTOR).filter(|_| at < end) {
                    pattern.store_slice(room);
                    at += step;
                }
                if at < end {
                    out[at..end].copy_from_slice(&pattern.as_slice()[..end - at]);
                }
            },
        );
    }
}

/// Fills `out` with copies of `pixel`, doubling what is there.
pub(crate) fn repeat(pixel: &[u8], out: &mut [u8]) {
    if pixel.iter().all(|&byte| byte == pixel[0]) {
        return out.fill(pixel[0]);
    }
    out[..pixel.len()].copy_from_slice(pixel);
    let mut filled = pixel.len();
    while filled < out.len() {
        let len = filled.min(out.len() - filled);
        out.copy_within(..len, filled);
        filled += len;
    }
}
