//! A build without PNG can still open the file and hand out the stream.

use super::{Decoded, Description};
use crate::encode::{PngRows, Sink};
use crate::error::{Error, Result};
use crate::{Limits, PixelFormat};

pub(super) fn describe(_: &[u8], _: &Limits, _: bool) -> Result<Description> {
    Ok(Description::new(PixelFormat::Rgba8))
}

pub(super) fn decode(_: &[u8], _: &Limits) -> Result<Decoded> {
    Err(Error::missing_feature("decoding PNG", "png"))
}

pub(crate) fn encode(_: &mut PngRows<'_>, _: &mut dyn Sink) -> Result<()> {
    Err(Error::missing_feature("encoding PNG", "png"))
}
