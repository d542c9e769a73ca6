//! The sizes that follow from a header's fields.

/// The distance between stored rows.
pub(crate) const fn padded_row_bytes(width: u32, bits: u16) -> u64 {
    (width as u64 * bits as u64).div_ceil(32) * 4
}
