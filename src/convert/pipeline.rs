//! Runs a chain of kernels, on pieces small enough to stay in the first-level cache.

use super::step::Step;
use crate::kernels::backend::Backend;
use crate::model::limits::working_size;

use crate::kernels::memory::Scratch;
use crate::kernels::rows::Rows;
use crate::kernels::stage::Stage;

/// Bytes in a piece between two kernels.
const PIECE: usize = working_size(8 << 10);

/// `steps` is not empty. `lookup` stands for [`Step::Lookup`].
#[inline]
pub(super) fn run(backend: Backend, steps: &[Step], lookup: &dyn Stage, rows: Rows<'_>) {
    match steps {
        [only] => stage(only, lookup).run(backend, rows),
        _ => run_in_pieces(backend, steps, lookup, rows),
    }
}

#[inline]
fn stage<'a>(step: &'a Step, lookup: &'a dyn Stage) -> &'a dyn Stage {
    step.stage().unwrap_or(lookup)
}

fn run_in_pieces(backend: Backend, steps: &[Step], lookup: &dyn Stage, mut rows: Rows<'_>) {
    let [first, middle @ .., last] = steps else {
        return;
    };
    let (first, last) = (stage(first, lookup), stage(last, lookup));
    let bits = (first.pixel_bits().0, last.pixel_bits().1);
    let input_bytes = |step| stage(step, lookup).pixel_bits().0 / 8;
    let widest = steps[1..].iter().map(input_bytes).fold(1, usize::max);
    let capacity = PIECE / widest;
    // A piece is part of a wide row, cut where vector blocks end, or several narrow rows.
    let columns = rows.width.clamp(1, capacity / 64 * 64);
    let lines = capacity / columns;

    let used = columns * lines.min(rows.count) * widest;
    let (mut one, mut other) = (Scratch::<PIECE>::new(), Scratch::<PIECE>::new());
    let mut current = one.zeroed(used);
    let mut spare = other.zeroed(if middle.is_empty() { 0 } else { used });
    for to in (0..rows.count).step_by(lines) {
        for x in (0..rows.width).step_by(columns) {
            let (count, width) = (lines.min(rows.count - to), columns.min(rows.width - x));
            let piece = rows.part(to..to + count, x..x + width, bits);
            let stride_of = |bits: usize| if count == 1 { 0 } else { width * bits / 8 };
            let dst_stride = stride_of(first.pixel_bits().1);
            first.run(
                backend,
                Rows {
                    dst: current,
                    dst_stride,
                    ..piece
                },
            );
            for step in middle {
                stage(step, lookup).run(backend, Rows::one(current, spare, width * count));
                core::mem::swap(&mut current, &mut spare);
            }
            let src_stride = stride_of(last.pixel_bits().0);
            last.run(
                backend,
                Rows {
                    src: current,
                    src_stride,
                    flip: false,
                    ..piece
                },
            );
        }
    }
}
