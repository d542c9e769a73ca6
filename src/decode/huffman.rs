//! Rows of Huffman 1D codes.

use super::coded::Line;
use crate::codecs::huffman::read_code;
use crate::io::source::Source;
use crate::model::error::{Field, Result, error};
use crate::model::warning::Warnings;
use crate::parse::layout::Layout;
use crate::schema::huffman::MIN_MAKEUP;

/// An end-of-line code is at least this many zeros, then a one. No run's code starts with as many.
const EOL_ZEROS: u32 = 11;

/// What a cursor needs besides its byte offset.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    bit: u8,
    is_black: bool,
    /// A run of this row has been read, so an end-of-line code would cut it short.
    in_row: bool,
}

/// Decodes up to the end of the cursor's row. White is index 0.
pub(super) fn read_row(
    line: &mut Line,
    source: &mut Source<'_>,
    layout: &Layout,
    warnings: &mut Warnings,
) -> Result<()> {
    let width = layout.info.width;
    loop {
        let Position {
            bit,
            is_black,
            in_row,
        } = line.cursor.huffman;
        let codes = line.codes(source, layout, 3)?;
        let available = (codes.len().min(3) as u32 * 8).saturating_sub(bit.into());
        let bits = (u32::from_be_bytes(core::array::from_fn(|at| {
            codes.get(at).copied().unwrap_or(0)
        })) << bit
            >> 16) as u16;

        let (run, len) = match bits.leading_zeros() {
            // Fill bits go one at a time, leaving the end-of-line code to be seen whole.
            zeros @ EOL_ZEROS.. if !in_row => (None, if zeros == EOL_ZEROS { 12 } else { 1 }),
            _ => read_code(bits, is_black)?.map_or((None, 0), |(run, len)| (Some(run), len)),
        };
        let (x, field) = (
            line.cursor.x,
            Field::new("stored row", line.cursor.at, line.cursor.row),
        );
        let end = x + u32::from(run.unwrap_or(0));
        if u32::from(len) > available || (len == 0 && available < 16) {
            return line.fail(
                error!(Truncated, at field, "the Huffman data is truncated"),
                warnings,
            );
        } else if len == 0 || end > width {
            return line.fail(
                error!(Malformed, at field, "the Huffman code at column {x} is invalid or runs past the row"),
                warnings,
            );
        }
        line.pixels[x as usize..end as usize].fill(is_black.into());
        line.painted_to(end)?;

        let ends_color = run.is_some_and(|run| run < MIN_MAKEUP);
        line.cursor.at += u64::from((bit + len) / 8);
        let bit = (bit + len) % 8;
        if ends_color && end == width {
            (line.cursor.x, line.cursor.huffman) = (
                0,
                Position {
                    bit,
                    ..Position::default()
                },
            );
            return Ok(());
        }
        line.cursor.huffman = Position {
            bit,
            is_black: is_black != ends_color,
            in_row: in_row || run.is_some(),
        };
    }
}
