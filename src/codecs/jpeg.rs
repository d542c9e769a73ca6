//! JPEG, through `zune-jpeg` and `jpeg-encoder`.

use alloc::vec::Vec;

use zune_jpeg::JpegDecoder;
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::description::{Decoded, Description};
use super::guard::{contain, plain};
use super::probe::probe;
use crate::model::error::{Error, Result, ensure, error};
use crate::model::image::Shape;
use crate::model::info::Resolution;
use crate::model::limits::Limits;
use crate::model::pixel::{Color, PixelFormat};
use crate::model::samples::{Pixels, Samples};

const WHAT: &str = "the JPEG data";
const START_OF_SCAN: [u8; 2] = [0xFF, 0xDA];
const END_OF_IMAGE: [u8; 2] = [0xFF, 0xD9];

fn fault(error: DecodeErrors) -> Error {
    match error {
        DecodeErrors::ExhaustedData | DecodeErrors::IoErrors(_) => {
            error!(Truncated, "{WHAT} is truncated")
        }
        error => error!(Malformed, "{WHAT} is invalid: {}", plain(error)),
    }
}

fn open(stream: &[u8]) -> Result<JpegDecoder<ZCursor<&[u8]>>> {
    let headers = |output| {
        let options = DecoderOptions::default()
            .set_max_width(1 << 16)
            .set_max_height(1 << 16);
        let options = options
            .set_strict_mode(false)
            .jpeg_set_out_colorspace(output);
        let mut decoder = JpegDecoder::new_with_options(ZCursor::new(stream), options);
        decoder.decode_headers().map(|()| decoder).map_err(fault)
    };
    let decoder = headers(ColorSpace::RGB)?;
    // Our limits were checked against the first frame header.
    let probe = probe(stream, 0)?;
    ensure!(
        decoder.dimensions() == Some((probe.width as usize, probe.height as usize)),
        Malformed,
        "{WHAT} gives two sizes"
    );
    if decoder.input_colorspace() == Some(ColorSpace::Luma) {
        headers(ColorSpace::Luma)
    } else {
        Ok(decoder)
    }
}

pub(super) fn describe(stream: &[u8], limits: &Limits) -> Result<Description> {
    contain(WHAT, || {
        let decoder = open(stream)?;
        let mut description = Description::new(PixelFormat::Rgb8);
        if decoder.output_colorspace() == Some(ColorSpace::Luma) {
            (description.pixels, description.palette) =
                (Pixels::opaque(Samples::indexed(8)), Color::gray_ramp(8));
        }
        description.resolution = jfif_resolution(stream);
        // A CMYK profile does not describe the RGB that we are given.
        let is_cmyk = decoder
            .input_colorspace()
            .is_some_and(|input| input.num_components() == 4);
        if let Some(profile) = decoder.icc_profile().filter(|_| !is_cmyk) {
            let (size, limit) = (profile.len() as u64, limits.max_profile);
            ensure!(
                size <= limit,
                Limit,
                "the profile of {size} bytes in {WHAT} is over the limit of {limit}"
            );
            description.color_space = crate::model::info::ColorSpace::Profile(profile);
        }
        Ok(description)
    })
}

/// The crate does not give the density's unit.
fn jfif_resolution(stream: &[u8]) -> Option<Resolution> {
    use crate::schema::Structure;
    let jfif = crate::schema::embedded::Jfif::from_bytes(stream.get(2..)?)?;
    let per_meter = |density: u16| match jfif.unit {
        1 => Some(Resolution::from_dpi(density.into()).x),
        2 => Some(u32::from(density) * 100),
        _ => None,
    };
    Some(Resolution {
        x: per_meter(jfif.x_density)?,
        y: per_meter(jfif.y_density)?,
    })
}

pub(super) fn decode(stream: &[u8], limits: &Limits) -> Result<Decoded> {
    contain(WHAT, || {
        let mut decoder = open(stream)?;
        let mut rows = limits.allocate(
            decoder
                .output_buffer_size()
                .map_or(u64::MAX, |size| size as u64),
            "the decoded JPEG",
        )?;
        // A picture of several scans is held as two bytes a sample until the last.
        let samples = decoder.info().map_or(0, |info| {
            (u64::from(info.width) + 32)
                * (u64::from(info.height) + 32)
                * u64::from(info.components)
        });
        limits.rehearse(
            samples * 2 + (8 << 20).min(samples * 8),
            "decoding the JPEG",
        )?;
        decoder.decode_into(&mut rows).map_err(fault)?;
        // The crate fills in what is missing without a word.
        let last_marker = stream
            .windows(2)
            .rfind(|marker| *marker == START_OF_SCAN || *marker == END_OF_IMAGE);
        let has_end = last_marker == Some(&END_OF_IMAGE)
            || stream
                .windows(2)
                .filter(|marker| *marker == END_OF_IMAGE)
                .count()
                > 1;
        Ok(Decoded {
            rows,
            fault: (!has_end)
                .then(|| error!(Truncated, "{WHAT} is truncated: it has no end marker")),
        })
    })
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
