//! Expands RLE codes into one row of indices, a byte each, or of BGR pixels.
//!
//! The row is a scratch buffer with [`SLACK`] pixels to spare. So a code can be painted with stores of a fixed
//! width, whose excess the next code overwrites, and none of it ever reaches the caller's memory.

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u16x16};

use super::indices::index_at;
use super::{Backend, dispatch};
use crate::schema::NibblePair;

/// Pixels that the row has past its width.
pub(crate) const SLACK: usize = 256;

pub(crate) const END_OF_LINE: u8 = 0;
pub(crate) const END_OF_BITMAP: u8 = 1;
pub(crate) const DELTA: u8 = 2;
/// An escape from here up is the length of an absolute run.
pub(crate) const MIN_ABSOLUTE: u8 = 3;

/// The three run-length codings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rle {
    Four,
    Eight,
    TwentyFour,
}

impl Rle {
    pub fn for_depth(bits: u16) -> Option<Self> {
        [Self::Four, Self::Eight, Self::TwentyFour].into_iter().find(|rle| rle.bits() == usize::from(bits))
    }

    pub const fn bits(self) -> usize {
        match self {
            Self::Four => 4,
            Self::Eight => 8,
            Self::TwentyFour => 24,
        }
    }

    /// Bytes in a pixel of the expanded row.
    pub const fn pixel_bytes(self) -> usize {
        self.bits().div_ceil(8)
    }

    /// Bytes in the code for a run.
    pub const fn run_len(self) -> usize {
        1 + self.pixel_bytes()
    }

    /// Bytes in the code for `count` absolute pixels, padding included.
    pub const fn absolute_len(self, count: usize) -> usize {
        2 + (count * self.bits()).div_ceil(16) * 2
    }
}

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expanded {
    pub stop: Stop,
    /// Bytes read, the stopping escape included.
    pub consumed: usize,
    /// The column after the last pixel painted.
    pub x: usize,
    /// The position and pixel count of the first code that ran past the row.
    pub clipped: Option<(usize, u8)>,
}

/// Paints from column `x`, which is at most `width`, until an escape or the end of `codes`.
pub(crate) fn expand(backend: Backend, rle: Rle, codes: &[u8], row: &mut [u8], mut x: usize, width: usize) -> Expanded {
    let (mut at, mut clipped) = (0, None);
    let stop = loop {
        (at, x) = match rle {
            Rle::Four => dispatch!(backend, simd => paint_many::<_, 4>(simd, codes, at, row, x, width), (at, x)),
            Rle::Eight => dispatch!(backend, simd => paint_many::<_, 8>(simd, codes, at, row, x, width), (at, x)),
            Rle::TwentyFour => (at, x),
        };
        let (len, count) = match paint_one(rle, &codes[at..], &mut row[x * rle.pixel_bytes()..]) {
            Ok(painted) => painted,
            Err(stop) => break stop,
        };
        x += usize::from(count);
        if x > width {
            (x, clipped) = (width, clipped.or(Some((at, count))));
        }
        at += len;
    };
    let escape_len = match stop {
        Stop::OutOfCodes => 0,
        Stop::EndOfLine | Stop::EndOfBitmap => 2,
        Stop::Delta { .. } => 4,
    };
    Expanded { stop, consumed: at + escape_len, x, clipped }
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
                Rle::Four => out.iter_mut().enumerate().for_each(|(x, index)| *index = index_at::<4>(data, x)),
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
                    out.iter_mut().zip([pair.first(), pair.second()].iter().cycle()).for_each(|(to, from)| *to = *from);
                }
                Rle::Eight => out.fill(value[0]),
                Rle::TwentyFour => out.as_chunks_mut::<3>().0.fill([value[0], value[1], value[2]]),
            }
            Ok((rle.run_len(), count))
        }
        _ => Err(Stop::OutOfCodes),
    }
}

/// Paints runs and short absolute runs for as long as they lie within the row. Gives the new `at` and `x`.
#[inline(always)]
fn paint_many<S: Simd, const BITS: usize>(
    simd: S,
    codes: &[u8],
    mut at: usize,
    row: &mut [u8],
    mut x: usize,
    width: usize,
) -> (usize, usize) {
    const STORE: usize = 32;
    let rle = if BITS == 4 { Rle::Four } else { Rle::Eight };
    let row = &mut row[..width + SLACK];
    while let Some(&[count, value]) = codes.get(at..at + 2) {
        let (count, escape) = (usize::from(count), usize::from(value));
        if count != 0 {
            if x + count > width {
                break;
            }
            let fill = match rle {
                Rle::Four => u16x16::splat(simd, u16::from_le_bytes([value >> 4, value & 15])).to_bytes(),
                _ => u8x32::splat(simd, value),
            };
            let (near, far) = row[x..x + SLACK].split_at_mut(STORE * 2);
            near.chunks_exact_mut(STORE).for_each(|out| fill.store_slice(out));
            if count > STORE * 2 {
                far.chunks_exact_mut(STORE).for_each(|out| fill.store_slice(out));
            }
            (at, x) = (at + 2, x + count);
        } else {
            let short = (usize::from(MIN_ABSOLUTE)..=STORE).contains(&escape) && x + escape <= width;
            let Some(data) = codes.get(at + 2..at + 2 + STORE).filter(|_| short) else { break };
            let data = u8x32::from_slice(simd, data);
            let indices = if BITS == 4 { (data >> 4).zip_low(data & 15) } else { data };
            indices.store_slice(&mut row[x..x + STORE]);
            (at, x) = (at + rle.absolute_len(escape), x + escape);
        }
    }
    (at, x)
}
