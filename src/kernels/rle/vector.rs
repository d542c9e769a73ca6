//! Paints many RLE4 or RLE8 codes at once.
//!
//! Whether the next code is a run or absolute is a branch that no predictor can learn, and where it starts would
//! depend on a load. So each window is first reduced to a mask of its codes, and those are painted without a branch.

use core::hint::select_unpredictable;

use fearless_simd::prelude::*;
use fearless_simd::u8x32;

use super::{MIN_ABSOLUTE, Pen, SLACK};
use crate::kernels::load;

/// Bytes that one store paints. Longer absolute runs are left to the reference.
const STORE: usize = 32;

/// Codes are whole 16-bit words. A window has one for each bit of a mask, and room for the last one's pixels.
const WINDOW_WORDS: usize = 64;
type Window = [u8; WINDOW_WORDS * 2 + STORE];

/// Each value repeated, so that painting a run and painting absolute pixels are the same copy.
static FILLS: [[u8; STORE]; 256] = {
    let (mut fills, mut value) = ([[0; STORE]; 256], 0);
    while value < 256 {
        fills[value] = [value as u8; STORE];
        value += 1;
    }
    fills
};

/// Paints for as long as the codes are ordinary, and gives the bytes read.
#[inline(always)]
pub(super) fn paint_many<S: Simd, const BITS: usize>(simd: S, codes: &[u8], pixels: &mut [u8], pen: &mut Pen) -> usize {
    let (mut at, mut padded) = (0, [0xFF; size_of::<Window>()]);
    loop {
        let rest = &codes[at..];
        let window = rest.first_chunk().unwrap_or_else(|| {
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        });
        let (escapes, long_runs) = classify(simd, window);
        let (mut starts, mut words) = find_codes::<BITS>(window, escapes);
        if words * 2 > rest.len() {
            // The last code that starts within the data may not end there.
            words = (starts & !u64::MAX.unbounded_shl(rest.len() as u32 / 2)).checked_ilog2().unwrap_or(0) as usize;
            starts &= !(u64::MAX << words);
        }
        // Where long runs are common, storing generously beats mispredicting which they are.
        let unpainted = if (long_runs & starts).count_ones() * 8 > starts.count_ones() {
            paint_codes::<S, BITS, 4>(simd, window, starts, pixels, pen)
        } else {
            paint_codes::<S, BITS, 1>(simd, window, starts, pixels, pen)
        };
        let done = if unpainted == 0 { words } else { unpainted.trailing_zeros() as usize };
        at += done * 2;
        if done < WINDOW_WORDS {
            return at;
        }
    }
}

/// Which words have a first byte of 0, and which one that is more than a store can paint.
#[inline(always)]
fn classify<S: Simd>(simd: S, window: &Window) -> (u64, u64) {
    let (len, mut escapes, mut long_runs) = (S::u8s::LEN, 0, 0);
    for word in (0..WINDOW_WORDS).step_by(len) {
        let counts = load(simd, window, word * 2).unzip_low(load(simd, window, word * 2 + len));
        escapes |= counts.simd_eq(0).to_bitmask() << word;
        long_runs |= counts.simd_gt(STORE as u8).to_bitmask() << word;
    }
    (escapes, long_runs)
}

/// Which words start a code, up to the first that the reference must take, and how many words those codes cover.
#[inline(always)]
fn find_codes<const BITS: usize>(window: &Window, mut escapes: u64) -> (u64, usize) {
    let (mut starts, mut end) = (u64::MAX, 0);
    while escapes != 0 {
        let word = escapes.trailing_zeros() as usize % WINDOW_WORDS;
        escapes &= escapes - 1;
        // A zero among absolute pixels is no escape.
        let count = select_unpredictable(word >= end, usize::from(window[word * 2 + 1]), 0);
        if (count != 0) & (count.wrapping_sub(MIN_ABSOLUTE.into()) > STORE - usize::from(MIN_ABSOLUTE)) {
            return (starts & !(u64::MAX << word), word);
        }
        let data_words = (count * BITS).div_ceil(16);
        starts &= !(((2 << data_words) - 2) << word);
        end = end.max(word + 1 + data_words);
    }
    (starts, end.max(WINDOW_WORDS))
}

/// Gives the codes that were not painted, because one of them does not fit its row.
#[inline(always)]
fn paint_codes<S: Simd, const BITS: usize, const STORES: usize>(
    simd: S,
    window: &Window,
    mut starts: u64,
    pixels: &mut [u8],
    shared: &mut Pen,
) -> u64 {
    let mut pen = *shared;
    while starts != 0 {
        // From here to the end of the row, and the slack after it.
        let mut rest = &mut pixels[pen.at..pen.row_end + SLACK];
        let mut count = 0;
        while starts != 0 {
            let at = starts.trailing_zeros() as usize % WINDOW_WORDS * 2;
            let (is_run, value) = (window[at] != 0, usize::from(window[at + 1]));
            count = select_unpredictable(is_run, usize::from(window[at]), value);
            // An end of line has a count of 0.
            if count == 0 || rest.len() < count + SLACK {
                break;
            }
            let data =
                u8x32::from_slice(simd, select_unpredictable(is_run, &FILLS[value][..], &window[at + 2..][..STORE]));
            // The idle mask keeps the vector in a register. A mere copy is compiled as two, through the stack.
            let indices = if BITS == 4 { (data >> 4).zip_low(data & 15) } else { data & 0xFF };
            for offset in (0..STORE * STORES).step_by(STORE) {
                indices.store_slice(&mut rest[offset..offset + STORE]);
            }
            if count > STORE * STORES {
                for offset in (STORE * STORES..SLACK).step_by(STORE) {
                    indices.store_slice(&mut rest[offset..offset + STORE]);
                }
            }
            rest = &mut rest[count..];
            starts &= starts - 1;
        }
        pen.at = pen.row_end + SLACK - rest.len();
        if starts == 0 || count != 0 || !pen.next_row() {
            break;
        }
        starts &= starts - 1;
    }
    *shared = pen;
    starts
}
