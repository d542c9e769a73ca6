//! Runs a chain of kernels, on pieces small enough to stay in the first-level cache.

use super::step::Step;
use crate::kernels::backend::Backend;
use crate::kernels::lookup::Lookup;
use crate::kernels::memory::Scratch;
use crate::kernels::rows::Rows;
use crate::model::limits::working_size;

/// Bytes in a piece between two kernels.
const PIECE: usize = working_size(8 << 10);
/// The widest block of any kernel.
const BLOCK_PIXELS: usize = 64;

/// `steps` is not empty. `lookup` stands for [`Step::Lookup`].
#[inline]
pub(super) fn run(backend: Backend, steps: &[Step], lookup: Option<&Lookup>, rows: Rows<'_>) {
    match steps {
        [only] => only.run(lookup, backend, rows),
        _ => run_in_pieces(backend, steps, lookup, rows),
    }
}

fn run_in_pieces(backend: Backend, steps: &[Step], lookup: Option<&Lookup>, mut rows: Rows<'_>) {
    let [first, middle @ .., last] = steps else {
        return;
    };
    let ((src_bits, first_bits), (last_bits, dst_bits)) =
        (first.pixel_bits(lookup), last.pixel_bits(lookup));
    let input_bits = |step: &Step| step.pixel_bits(lookup).0;
    let widest = middle.iter().map(input_bits).fold(last_bits, usize::max) / 8;
    let capacity = PIECE / widest;
    // A piece is part of a wide row, cut where vector blocks end, or several narrow rows.
    let columns = rows.width.clamp(1, capacity / BLOCK_PIXELS * BLOCK_PIXELS);
    let lines = capacity / columns;
    let used = columns * lines.min(rows.count) * widest;
    let (mut one, mut other) = (Scratch::<PIECE>::new(), Scratch::<PIECE>::new());
    let mut current = one.zeroed(used);
    let mut spare = other.zeroed(if middle.is_empty() { 0 } else { used });

    for to in (0..rows.count).step_by(lines) {
        for x in (0..rows.width).step_by(columns) {
            let (count, width) = (lines.min(rows.count - to), columns.min(rows.width - x));
            let piece = rows.part(to..to + count, x..x + width, (src_bits, dst_bits));
            let stride_of = |bits: usize| if count == 1 { 0 } else { width * bits / 8 };
            let inward = Rows {
                dst: current,
                dst_stride: stride_of(first_bits),
                ..piece
            };
            first.run(lookup, backend, inward);
            for step in middle {
                step.run(lookup, backend, Rows::one(current, spare, width * count));
                core::mem::swap(&mut current, &mut spare);
            }
            let outward = Rows {
                src: current,
                src_stride: stride_of(last_bits),
                flip: false,
                ..piece
            };
            last.run(lookup, backend, outward);
        }
    }
}
