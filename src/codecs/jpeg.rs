//! JPEG: decoding by `jpeg_decoder/`, and encoding through the crate `jpeg-encoder`.

use alloc::vec::Vec;

use super::description::{Decoded, Description};
use super::guard::plain;
use super::jpeg_decoder::headers::{ColorModel, Headers};
use super::jpeg_decoder::{pixels, scans};
use crate::model::error::{Result, error};
use crate::model::image::Shape;
use crate::model::info::ColorSpace;
use crate::model::limits::Limits;
use crate::model::pixel::{Color, PixelFormat};
use crate::model::samples::{Pixels, Samples};

pub(super) fn describe(stream: &[u8], limits: &Limits, with_profile: bool) -> Result<Description> {
    let headers = Headers::read(stream)?;
    let mut description = match headers.color_model {
        ColorModel::Gray => Description {
            palette: Color::gray_ramp(8),
            ..Description::new(Pixels::opaque(Samples::indexed(8)))
        },
        ColorModel::Rgb | ColorModel::YCbCr => Description::new(PixelFormat::Rgb8),
        ColorModel::Cmyk | ColorModel::Ycck => Description::new(PixelFormat::Cmyk8),
    };
    description.resolution = headers.resolution;
    if with_profile && let Some(profile) = headers.profile(limits)? {
        description.color_space = ColorSpace::Profile(profile);
    }
    Ok(description)
}

pub(super) fn decode(stream: &[u8], limits: &Limits) -> Result<Decoded> {
    let headers = Headers::read(stream)?;
    let (planes, fault) = scans::decode(stream, &headers.frame, limits)?;
    let rows = pixels::assemble(&headers, &planes, limits)?;
    Ok(Decoded { rows, fault })
}

/// `pixels` are tightly packed, and `Gray8` or `Rgb8`.
pub(crate) fn encode(shape: Shape, pixels: &[u8], quality: u8) -> Result<Vec<u8>> {
    let Shape {
        width,
        height,
        format,
    } = shape;
    let (Ok(width), Ok(height)) = (u16::try_from(width), u16::try_from(height)) else {
        return Err(error!(
            Conflict,
            "a JPEG cannot hold {width} x {height} pixels: its sides end at 65535"
        ));
    };
    let color = if format == PixelFormat::Gray8 {
        jpeg_encoder::ColorType::Luma
    } else {
        jpeg_encoder::ColorType::Rgb
    };
    let mut stream = Vec::new();
    jpeg_encoder::Encoder::new(&mut stream, quality)
        .encode(pixels, width, height, color)
        .map_err(|error| error!(Conflict, "the image cannot be a JPEG: {}", plain(error)))?;
    Ok(stream)
}
