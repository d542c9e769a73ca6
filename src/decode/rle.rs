//! The escapes of RLE data, and what happens at its edges. The runs themselves are the kernel's.

use super::coded::{Line, State};
use crate::io::source::Source;
use crate::kernels::backend::Backend;
use crate::kernels::rle::{END_OF_BITMAP, Stop, expand};
use crate::model::error::{Field, Result, error};
use crate::model::warning::{WarningKind, Warnings};
use crate::parse::layout::Layout;
use crate::schema::rle::Rle;

/// Decodes up to the end of the cursor's row, or of a later one if the line has rows to spare.
#[inline]
pub(super) fn read_row(
    backend: Backend,
    rle: Rle,
    line: &mut Line,
    source: &mut Source<'_>,
    layout: &Layout,
    warnings: &mut Warnings,
) -> Result<()> {
    let (width, height) = (layout.info.width, layout.info.height);
    if line.cursor.blank_rows > 0 {
        line.cursor.blank_rows -= 1;
        return Ok(());
    }
    let mut want = 2;
    loop {
        let (codes, start) = (line.codes(source, layout, want)?, line.cursor.at);
        let mut pen = line.pen(width);
        let expanded = expand(backend, rle, codes, &mut line.pixels, &mut pen);
        let x = line.follow(&pen);
        if let Some((at, count)) = expanded.clipped {
            warnings.report(
                WarningKind::RleOverrun,
                Field::new("run length", start + at as u64, count),
            )?;
        }
        let at = start + expanded.consumed as u64;
        if let Stop::Delta { right, up } = expanded.stop {
            warnings.report_if(
                x + u32::from(right) > width,
                WarningKind::RleOverrun,
                Field::new("delta x", at - 2, right),
            )?;
            warnings.report_if(
                line.cursor.row + u32::from(up) > height,
                WarningKind::RleOverrun,
                Field::new("delta y", at - 1, up),
            )?;
        }
        line.painted_to(x)?;
        line.cursor.at = at;
        match expanded.stop {
            Stop::EndOfLine => line.cursor.x = 0,
            Stop::EndOfBitmap => line.cursor.state = State::Ended,
            Stop::Delta { right, up } => {
                line.cursor.x = width.min(x + u32::from(right));
                line.cursor.blank_rows = up.saturating_sub(1);
                if up == 0 {
                    want = 2;
                    continue;
                }
            }
            Stop::OutOfCodes if codes.len() as u64 >= want => {
                want = (codes.len() - expanded.consumed) as u64 + 1;
                continue;
            }
            // Only the end marker is missing, which `check_end` reports.
            Stop::OutOfCodes if x == width && line.cursor.row + 1 == height => {}
            Stop::OutOfCodes => {
                let field = Field::new("stored row", at, line.cursor.row);
                line.fail(
                    error!(Truncated, at field, "the RLE data is truncated: it ends before the last of {height} rows"),
                    warnings,
                )?;
            }
        }
        return Ok(());
    }
}

/// After the last row only the end marker may come.
pub(super) fn check_end(
    line: &mut Line,
    source: &mut Source<'_>,
    layout: &Layout,
    warnings: &mut Warnings,
) -> Result<()> {
    if line.cursor.state == State::Reading {
        let at = line.cursor.at;
        match *line.codes(source, layout, 2)? {
            [0, END_OF_BITMAP, ..] => {}
            [first, second, ..] => warnings.report(
                WarningKind::RleOverrun,
                Field::new("code", at, u16::from_be_bytes([first, second])),
            )?,
            _ => warnings.report(
                WarningKind::RleEndMissing,
                Field::new("rows", at, layout.info.height),
            )?,
        }
        line.cursor.state = State::Ended;
    }
    Ok(())
}
