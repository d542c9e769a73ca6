//! The AND mask that follows the pixels of an icon.

use super::layout::{Layout, MaskPlanes};
use super::parser::Parser;
use crate::model::error::{Field, Result};
use crate::model::options::AlphaMode;
use crate::model::part::Role;
use crate::model::warning::WarningKind;
use crate::schema::sizes::padded_row_bytes;

/// Takes the AND plane from behind the pixels of `layout`, if it ends by `end`.
pub(super) fn attach(
    parser: &mut Parser<'_, '_>,
    xor_at: Option<u64>,
    end: u64,
    layout: &mut Layout,
) -> Result<()> {
    let (and_at, stride) = (layout.data_end(), padded_row_bytes(layout.width, 1));
    let (len, available) = (
        stride * u64::from(layout.height),
        end.saturating_sub(and_at),
    );
    if available < len {
        let field = Field::new("bytes of mask", and_at, available as i64);
        return parser.warnings.report(WarningKind::IconMaskMissing, field);
    }
    parser.note_bytes(and_at, len, Role::IconMask);
    layout.mask = Some(MaskPlanes {
        and_at,
        xor_at,
        stride,
        row_order: layout.row_order,
    });
    layout.has_alpha |= parser.options.alpha != AlphaMode::Ignore;
    Ok(())
}
