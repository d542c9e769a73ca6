//! The depths, and the sizes that follow from them.

/// Every number of bits that a stored pixel can have.
pub(crate) const DEPTHS: &[u16] = &[1, 2, 4, 8, 16, 24, 32, 48, 64];

/// Whether pixels of this depth index a table.
pub(crate) const fn is_indexed(bits: u16) -> bool {
    matches!(bits, 1..=8)
}

/// The bytes that `width` pixels take. The last may be part full.
pub(crate) const fn row_bytes(width: u32, bits: u16) -> u64 {
    (width as u64 * bits as u64).div_ceil(8)
}

/// The distance between stored rows, which start on multiples of four bytes.
pub(crate) const fn padded_row_bytes(width: u32, bits: u16) -> u64 {
    row_bytes(width, bits).next_multiple_of(4)
}

/// The entries that a header declares for its table.
pub(crate) const fn table_entries(bits: u16, colors_used: u32) -> u32 {
    if colors_used == 0 && is_indexed(bits) {
        1 << bits
    } else {
        colors_used
    }
}
