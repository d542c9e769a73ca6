//! Expands RLE codes into rows of indices, a byte each, or of BGR pixels.
//!
//! The rows follow one another in a scratch buffer with [`SLACK`] pixels to spare. So a code can be painted with stores
//! of a fixed width, whose excess the next code overwrites, and none of it ever reaches the caller's memory.

mod vector;

use vector::paint_many;

use crate::kernels::backend::{Backend, dispatch};
use crate::kernels::indices::index_at;
use crate::schema::NibblePair;
use crate::schema::rle::{END_OF_LINE, MIN_ABSOLUTE, Rle};

/// Pixels that the buffer has past its last row.
pub(crate) const SLACK: usize = 256;

pub(crate) const END_OF_BITMAP: u8 = 1;
const DELTA: u8 = 2;
/// Why [`expand`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    EndOfLine,
    EndOfBitmap,
    Delta {
        right: u8,
        up: u8,
    },
    /// The next code is not all there.
    OutOfCodes,
}

/// Where painting stands in the buffer, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pen {
    pub at: usize,
    pub row_end: usize,
    pub width: usize,
    /// Painting goes on from a full row into the next, until it is in the row that ends here.
    pub last_row_end: usize,
}

impl Pen {
    /// Takes an end-of-line code, unless that is the caller's business.
    #[inline(always)]
    fn next_row(&mut self) -> bool {
        let goes_on = self.at == self.row_end && self.row_end < self.last_row_end;
        self.row_end += if goes_on { self.width } else { 0 };
        goes_on
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expanded {
    pub stop: Stop,
    /// Bytes read, the stopping escape included.
    pub consumed: usize,
    /// The position and pixel count of the first code that ran past its row.
    pub clipped: Option<(usize, u8)>,
}

/// Paints until an escape or the end of `codes`.
#[inline]
pub(crate) fn expand(
    backend: Backend,
    rle: Rle,
    codes: &[u8],
    pixels: &mut [u8],
    pen: &mut Pen,
) -> Expanded {
    let (mut at, mut clipped) = (0, None);
    let stop = loop {
        let rest = &codes[at..];
        at += match rle {
            Rle::Four => dispatch!(backend, simd => paint_many::<_, 4>(simd, rest, pixels, pen), 0),
            Rle::Eight => {
                dispatch!(backend, simd => paint_many::<_, 8>(simd, rest, pixels, pen), 0)
            }
            Rle::TwentyFour => 0,
        };
        let (len, count) =
            match paint_one(rle, &codes[at..], &mut pixels[pen.at * rle.pixel_bytes()..]) {
                Ok(painted) => painted,
                Err(Stop::EndOfLine) if pen.next_row() => (2, 0),
                Err(stop) => break stop,
            };
        pen.at += usize::from(count);
        if pen.at > pen.row_end {
            (pen.at, clipped) = (pen.row_end, clipped.or(Some((at, count))));
        }
        at += len;
    };
    let escape_len = match stop {
        Stop::OutOfCodes => 0,
        Stop::EndOfLine | Stop::EndOfBitmap => 2,
        Stop::Delta { .. } => 4,
    };
    Expanded {
        stop,
        consumed: at + escape_len,
        clipped,
    }
}

/// The reference: paints one code, and gives its length and its number of pixels.
#[inline]
fn paint_one(rle: Rle, code: &[u8], out: &mut [u8]) -> Result<(usize, u8), Stop> {
    match *code {
        [0, END_OF_LINE, ..] => Err(Stop::EndOfLine),
        [0, END_OF_BITMAP, ..] => Err(Stop::EndOfBitmap),
        [0, DELTA, right, up, ..] => Err(Stop::Delta { right, up }),
        [0, count @ MIN_ABSOLUTE..=u8::MAX, ..] => {
            let len = rle.absolute_len(count.into());
            let data = code.get(2..len).ok_or(Stop::OutOfCodes)?;
            let out = &mut out[..usize::from(count) * rle.pixel_bytes()];
            match rle {
                Rle::Four => out
                    .iter_mut()
                    .enumerate()
                    .for_each(|(x, index)| *index = index_at::<4>(data, x)),
                Rle::Eight | Rle::TwentyFour => out.copy_from_slice(&data[..out.len()]),
            }
            Ok((len, count))
        }
        [count @ 1..=u8::MAX, ..] => {
            let value = code.get(1..rle.run_len()).ok_or(Stop::OutOfCodes)?;
            let out = &mut out[..usize::from(count) * rle.pixel_bytes()];
            match rle {
                Rle::Four => {
                    let pair = NibblePair::from_bytes([value[0]]);
                    out.iter_mut()
                        .zip([pair.first(), pair.second()].iter().cycle())
                        .for_each(|(to, from)| *to = *from);
                }
                Rle::Eight => out.fill(value[0]),
                Rle::TwentyFour => out
                    .as_chunks_mut::<3>()
                    .0
                    .fill([value[0], value[1], value[2]]),
            }
            Ok((rle.run_len(), count))
        }
        _ => Err(Stop::OutOfCodes),
    }
}
