//! A build without colour management refuses it only where it would change something.

use alloc::boxed::Box;

use crate::model::color_transform::{ColorTransform, StoredColors};
use crate::model::error::{Error, Result};
use crate::model::info::ColorSpace;
use crate::model::limits::Limits;

pub(crate) fn to_srgb(
    colors: StoredColors<'_>,
    _: &Limits,
) -> Result<Option<Box<dyn ColorTransform>>> {
    match colors.space {
        ColorSpace::Profile(_) | ColorSpace::Calibrated { .. } => Err(Error::missing_feature(
            "colour management",
            "color-management",
        )),
        _ => Ok(None),
    }
}
