//! Rows of Huffman 1D codes. White is index 0.

use super::cursor::{Cursor, HuffmanState};
use super::pass::Pass;
use crate::codecs::huffman::read_code;
use crate::io::reading::up_to;
use crate::kernels::rle::band::{Band, FillKind};
use crate::model::error::{Field, Result, error};
use crate::schema::huffman::MIN_MAKEUP;

/// An end-of-line code is at least this many zeros, then a one. No run's code starts with as many.
const EOL_ZEROS: u32 = 11;

/// The bytes that hold any code, wherever in the first it starts.
const CODE_SPAN: usize = 3;

/// The bytes of codes for whose fills room is made at a time. A code has at least two bits.
const BATCH: u64 = 512;

/// Why no more codes were read.
enum Stop {
    BandComplete,
    BatchUsed,
    Truncated,
    Invalid,
}

/// Reads on to the end of the band, or of one batch of codes.
pub(super) fn read(pass: &mut Pass<'_, '_>, cursor: &mut Cursor, band: &mut Band) -> Result<()> {
    let limits = pass.limits;
    let codes = up_to(cursor.codes(pass, CODE_SPAN as u64)?, BATCH);
    band.reserve_fills(codes.len() * 4, limits)?;
    let stop = read_codes(codes, cursor, band)?;
    let (row, x) = (cursor.row + band.finished_rows(), band.column());
    let field = Field::new("stored row", cursor.at, row);
    let error = match stop {
        Stop::BandComplete | Stop::BatchUsed => return Ok(()),
        Stop::Truncated => error!(Truncated, at field, "the Huffman data is truncated"),
        Stop::Invalid => error!(
            Malformed, at field,
            "the Huffman code at column {x} is invalid or runs past the row"
        ),
    };
    cursor.fail(pass, error, row)
}

/// `codes` is shorter than a code's span only at the end of the data.
fn read_codes(mut codes: &[u8], cursor: &mut Cursor, band: &mut Band) -> Result<Stop> {
    let is_last_batch = codes.len() < CODE_SPAN;
    while is_last_batch || codes.len() >= CODE_SPAN {
        let HuffmanState {
            bit,
            is_black,
            in_row,
        } = cursor.huffman;
        let available = (codes.len().min(CODE_SPAN) as u8 * 8).saturating_sub(bit);
        let bytes = (codes.first_chunk().copied())
            .unwrap_or_else(|| core::array::from_fn(|at| codes.get(at).copied().unwrap_or(0)));
        let bits = (u32::from_be_bytes(bytes) << bit >> 16) as u16;
        let (run, len) = match bits.leading_zeros() {
            EOL_ZEROS if !in_row => (None, EOL_ZEROS as u8 + 1),
            // Fill bits go one at a time, leaving the end-of-line code to be seen whole.
            EOL_ZEROS.. if !in_row => (None, 1),
            _ => read_code(bits, is_black)?.map_or((None, 0), |(run, len)| (Some(run), len)),
        };
        let pixels = usize::from(run.unwrap_or(0));
        if len > available || (len == 0 && available < 16) {
            return Ok(Stop::Truncated);
        } else if len == 0 || pixels > band.frontier.room {
            return Ok(Stop::Invalid);
        }
        band.push_run(&[is_black.into()], pixels);

        let (bytes_read, bit) = ((bit + len) / 8, (bit + len) % 8);
        codes = &codes[bytes_read.into()..];
        cursor.at += u64::from(bytes_read);
        let ends_color = run.is_some_and(|run| run < MIN_MAKEUP);
        if ends_color && band.frontier.room == 0 {
            cursor.huffman = HuffmanState {
                bit,
                ..HuffmanState::default()
            };
            band.end_row(FillKind::Missing)?;
            if band.is_complete() {
                return Ok(Stop::BandComplete);
            }
        } else {
            cursor.huffman = HuffmanState {
                bit,
                is_black: is_black != ends_color,
                in_row: in_row || run.is_some(),
            };
        }
    }
    Ok(Stop::BatchUsed)
}
