//! PNG and JPEG behind one interface.

use super::description::{Decoded, Description};
use super::{jpeg, png};
use crate::model::error::Result;
use crate::model::info::Compression;
use crate::model::limits::Limits;

/// A profile must be inflated or pieced together, so it is left out unless it is wanted.
pub(crate) fn describe(
    compression: Compression,
    stream: &[u8],
    limits: &Limits,
    with_profile: bool,
) -> Result<Description> {
    if compression == Compression::Png {
        png::describe(stream, limits, with_profile)
    } else {
        jpeg::describe(stream, limits, with_profile)
    }
}

pub(crate) fn decode(compression: Compression, stream: &[u8], limits: &Limits) -> Result<Decoded> {
    if compression == Compression::Png {
        png::decode(stream, limits)
    } else {
        jpeg::decode(stream, limits)
    }
}
