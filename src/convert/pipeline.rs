//! Runs a chain of kernels, on pieces small enough to stay in the first-level cache.

use super::step::Step;
use crate::kernels::backend::Backend;
use crate::kernels::lookup::Lookup;
use crate::kernels::rows::Rows;
use crate::kernels::stage::Stage;

/// Bytes in a piece between two kernels.
const PIECE: usize = 4 << 10;

/// Vectors that straddle cache lines are slower.
#[repr(align(64))]
struct Scratch([u8; PIECE]);

/// `steps` is not empty, and has a lookup only if one is given.
#[inline]
pub(super) fn run(backend: Backend, steps: &[Step], lookup: Option<&Lookup>, rows: Rows<'_>) {
    match steps {
        [only] => stage(only, lookup).run(backend, rows),
        _ => run_in_pieces(backend, steps, lookup, rows),
    }
}

#[inline]
fn stage<'a>(step: &'a Step, lookup: Option<&'a Lookup>) -> &'a dyn Stage {
    (step.stage().or(lookup.map(|lookup| lookup as _))).expect("a lookup comes with its table")
}

fn run_in_pieces(backend: Backend, steps: &[Step], lookup: Option<&Lookup>, mut rows: Rows<'_>) {
    let [first, middle @ .., last] = steps else {
        return;
    };
    let (first, last) = (stage(first, lookup), stage(last, lookup));
    let bits = (first.pixel_bits().0, last.pixel_bits().1);
    let input_bytes = |step| stage(step, lookup).pixel_bits().0 / 8;
    let capacity = PIECE / steps[1..].iter().map(input_bytes).fold(1, usize::max);
    // A piece is part of a wide row, cut where vector blocks end, or several narrow rows.
    let columns = rows.width.clamp(1, capacity / 64 * 64);
    let lines = capacity / columns;

    let (mut one, mut other) = (Scratch([0; PIECE]), Scratch([0; PIECE]));
    let (mut current, mut spare) = (&mut one.0[..], &mut other.0[..]);
    for to in (0..rows.count).step_by(lines) {
        for x in (0..rows.width).step_by(columns) {
            let (count, width) = (lines.min(rows.count - to), columns.min(rows.width - x));
            let piece = rows.part(to, count, x, width, bits);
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
