//! The limits on a picture's size.

use super::layout::Layout;
use crate::model::error::{Field, Result, ensure};
use crate::model::limits::Limits;

#[inline]
pub(super) fn check_side(
    pixels: u32,
    field: impl FnOnce() -> Field,
    limits: &Limits,
) -> Result<()> {
    let limit = limits.max_side;
    ensure!(
        pixels <= limit, Limit, at field(),
        "a side of {pixels} pixels is over the limit of {limit}"
    );
    Ok(())
}

/// For a picture whose size the input's length does not vouch for.
pub(super) fn check_pixel_count(layout: &Layout, field: Field, limits: &Limits) -> Result<()> {
    let (Layout { width, height, .. }, limit) = (layout, limits.max_pixels);
    ensure!(
        u64::from(*width) * u64::from(*height) <= limit, Limit, at field,
        "{width} x {height} pixels are over the limit of {limit}"
    );
    Ok(())
}

/// A row costs time however narrow it is. So there may be only so many more rows than there are
/// bytes to stand for them.
pub(super) fn check_row_count(rows: u64, bytes: u64, field: Field, limits: &Limits) -> Result<()> {
    /// About as many pixels take as long as a row does.
    const PIXELS_A_ROW: u64 = 256;
    let limit = (limits.max_pixels / PIXELS_A_ROW).max(1 << 16);
    ensure!(
        rows.saturating_sub(bytes) <= limit, Limit, at field,
        "{rows} rows in {bytes} bytes are over the limit of {limit} rows without data"
    );
    Ok(())
}

/// For uncompressed rows of which only `available` bytes are there.
pub(crate) fn check_salvage(
    layout: &Layout,
    fields: [Field; 2],
    available: u64,
    limits: &Limits,
) -> Result<()> {
    let [width, height] = fields;
    check_pixel_count(layout, width, limits)?;
    check_row_count(layout.height.into(), available, height, limits)
}
