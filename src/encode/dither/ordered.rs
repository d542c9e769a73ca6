//! Bayer's matrix, 16 pixels square.

pub(crate) const SIDE: usize = 16;

/// The thresholds of row `y`, which repeat along it. A tile has each of 0 to 255 once.
pub(crate) fn thresholds(y: u32) -> [u8; SIDE] {
    core::array::from_fn(|x| {
        // The 2 x 2 pattern nests in itself, and its finest level weighs most.
        (0..SIDE.ilog2()).fold(0, |threshold, level| {
            let (column, row) = (x >> level & 1, y as usize >> level & 1);
            threshold * 4 + [[0, 2], [3, 1]][row][column]
        })
    })
}
