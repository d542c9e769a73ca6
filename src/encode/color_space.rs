//! States the colour space in a header.

use alloc::vec::Vec;

use super::settings::Encoder;
use super::variant::Variant;
use crate::model::error::{Result, ensure};
use crate::model::info::ColorSpace;
use crate::model::limits::copied;
use crate::schema::{ColorSpaceType, DibHeader, Intent};

/// Fills in the colour fields of a V4 or V5 header, and gives the profile data.
pub(super) fn describe_colors(
    header: &mut DibHeader,
    settings: &Encoder,
    variant: &Variant,
) -> Result<Vec<u8>> {
    let (v4, unspecified) = match header {
        DibHeader::V4(v4) => (v4, ColorSpaceType::WINDOWS),
        DibHeader::V5(v5) => {
            v5.intent = settings.intent.unwrap_or(Intent::PERCEPTUAL);
            (&mut v5.v4, ColorSpaceType::SRGB)
        }
        _ => return Ok(Vec::new()),
    };
    let mut profile = Vec::new();
    v4.color_space = match &settings.color_space {
        ColorSpace::Unspecified if variant.is_cmyk => ColorSpaceType::DEVICE_CMYK,
        ColorSpace::Unspecified => unspecified,
        ColorSpace::Srgb => ColorSpaceType::SRGB,
        ColorSpace::Windows => ColorSpaceType::WINDOWS,
        ColorSpace::Calibrated { endpoints, gammas } => {
            (v4.endpoints, v4.gammas) = (*endpoints, *gammas);
            ColorSpaceType::CALIBRATED_RGB
        }
        ColorSpace::Profile(bytes) => {
            ensure!(
                !bytes.is_empty(),
                InvalidArgument,
                "the colour profile is empty"
            );
            profile = copied(bytes)?;
            ColorSpaceType::EMBEDDED
        }
        ColorSpace::Linked(name) => {
            ensure!(
                !name.contains(&0),
                InvalidArgument,
                "the linked profile's name contains a NUL"
            );
            profile = [name.as_slice(), &[0]].concat();
            ColorSpaceType::LINKED
        }
    };
    Ok(profile)
}
