//! Uncompressed rows.

use alloc::vec::Vec;

use super::painter::{Canvas, Painter};
use crate::io::reading::Reach;
use crate::io::source::Source;
use crate::kernels::backend::Backend;
use crate::kernels::rows::Rows;
use crate::kernels::scan;
use crate::model::error::Result;
use crate::model::samples::Samples;
use crate::model::warning::Warnings;
use crate::parse::layout::Layout;

/// The stored bytes taken in one step, unless the source is memory and nothing has to look at them twice.
const BAND_BYTES: u64 = 128 << 10;

/// Paints the canvas from the rows that start at `data_at`.
pub(super) fn read(
    source: &mut Source<'_>,
    data_at: u64,
    layout: &mut Layout,
    warnings: &mut Warnings,
    painter: &mut Painter,
    canvas: &mut Canvas<'_>,
    is_streamed: bool,
) -> Result<()> {
    let (bits, stride, format) = (layout.pixels.samples.bits(), layout.stride, painter.format);
    // Kernels start on a byte, so up to seven pixels in front of the rectangle are converted with it.
    let lead = if bits < 8 {
        canvas.columns.start % u32::from(8 / bits)
    } else {
        0
    };
    let width = lead + canvas.columns.len() as u32;
    let (skip, span) = (
        layout.pixels.samples.row_bytes(canvas.columns.start - lead),
        layout.pixels.samples.row_bytes(width),
    );
    let mut shifted = if lead == 0 {
        Vec::new()
    } else {
        painter.limits.allocate(format.row_bytes(width), "a row")?
    };
    let band = match source.is_memory() {
        _ if lead != 0 => 1,
        true if !painter.checks_indices() => u32::MAX,
        false if width != layout.info.width => 1,
        _ => (BAND_BYTES.min(painter.limits.max_allocation) / stride).max(1) as u32,
    };

    let mut row = canvas.rows.start;
    while row < canvas.rows.end {
        let wanted = band.min(canvas.rows.end - row);
        let offset = data_at
            .saturating_add(stride.saturating_mul(row.into()))
            .saturating_add(skip);
        let len = stride
            .saturating_mul((wanted - 1).into())
            .saturating_add(span);
        source.release(offset);
        let src = source.fetch(
            offset,
            len,
            if is_streamed {
                Reach::Nearby
            } else {
                Reach::Exact
            },
        )?;
        let found = src.len() as u64;
        let count = if found >= len {
            wanted
        } else {
            found.checked_sub(span).map_or(0, |rest| rest / stride + 1) as u32
        };
        if count == 0 {
            let available = source
                .length()
                .map_or(offset + found, |length| length.min(offset + found))
                .saturating_sub(data_at);
            warnings.salvage(layout.truncation(available, None), data_at + available, row)?;
            (row..canvas.rows.end).for_each(|row| canvas.line(row, format).fill(0));
            return Ok(());
        }

        let (count, width, src_stride) = (count as usize, width as usize, stride as usize);
        if painter.checks_indices() || layout.alpha_unconfirmed {
            for start in (0..count).map(|row| row * src_stride) {
                let stored = &src[start..][..span as usize];
                painter.check_indices(
                    stored,
                    bits,
                    width,
                    layout.data_at + (offset - data_at) + start as u64,
                    warnings,
                )?;
                layout.alpha_unconfirmed = layout.alpha_unconfirmed
                    && !row_has_alpha(painter.backend, stored, layout.pixels.samples);
            }
        }
        let (dst_stride, flip) = (canvas.stride, canvas.flip);
        let dst = canvas.lines(row..row + count as u32, format);
        if lead == 0 {
            painter.converter.run(Rows {
                src,
                src_stride,
                dst,
                dst_stride,
                width,
                count,
                flip,
            });
        } else {
            painter.converter.row(src, &mut shifted, width);
            dst.copy_from_slice(&shifted[shifted.len() - dst.len()..]);
        }
        row += count as u32;
    }
    Ok(())
}

fn row_has_alpha(backend: Backend, row: &[u8], samples: Samples) -> bool {
    let mask = match samples {
        Samples::Packed { masks, .. } => masks.alpha.into(),
        _ => 0xFFFF << 48,
    };
    scan::any_bit_set(backend, row, usize::from(samples.bits() / 8), mask)
}

/// Whether any stored pixel has alpha other than 0. This nearly always ends in the first row.
pub(super) fn has_any_alpha(
    source: &mut Source<'_>,
    layout: &Layout,
    backend: Backend,
) -> Result<bool> {
    let len = layout.pixels.samples.row_bytes(layout.info.width);
    for row in 0..u64::from(layout.info.height) {
        let offset = layout
            .data_at
            .saturating_add(row.saturating_mul(layout.stride));
        let bytes = source.fetch(
            offset,
            len,
            if row == 0 {
                Reach::Exact
            } else {
                Reach::Nearby
            },
        )?;
        if (bytes.len() as u64) < len {
            break;
        }
        if row_has_alpha(backend, &bytes[..len as usize], layout.pixels.samples) {
            return Ok(true);
        }
    }
    Ok(false)
}
