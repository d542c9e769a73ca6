//! Chooses the header's version, and builds everything that stands in front of the pixels.

use alloc::vec::Vec;

use super::form::Form;
use super::settings::{Encoder, Target};
use crate::model::error::{Result, ensure, error};
use crate::model::info::{ColorSpace, Compression};
use crate::model::part::Part;
use crate::model::pixel::Color;
use crate::schema::{
    ColorSpaceType, CompressionCode, DibHeader, FileHeader, HeaderVersion as Version, InfoHeader,
    Intent, RgbQuad, RgbTriple, RgbaMasks, Signature, Structure,
};

/// All of a bitmap but its pixels.
#[derive(Clone)]
pub(crate) struct Head {
    pub header: DibHeader,
    masks: Option<Part>,
    pub table: Part,
    has_file_header: bool,
    /// Follows the pixels.
    pub profile: Vec<u8>,
}

/// What a table entry's fourth byte is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FourthByte {
    Zero,
    Alpha,
    Black,
}

impl FourthByte {
    pub fn entry(self, color: Color) -> RgbQuad {
        match self {
            Self::Zero => RgbQuad {
                reserved: 0,
                ..color.into()
            },
            Self::Alpha => color.into(),
            Self::Black => RgbQuad {
                blue: !color.blue,
                green: !color.green,
                red: !color.red,
                reserved: 0,
            },
        }
    }
}

impl Head {
    pub(super) fn new(
        settings: &Encoder,
        (width, height): (u32, u32),
        form: &Form,
        table: &[Color],
    ) -> Result<Self> {
        let table = if form.compression.is_embedded() {
            &[]
        } else {
            table
        };
        let fourth_byte = match table.iter().all(|color| color.is_opaque()) {
            true if form.is_cmyk => FourthByte::Black,
            true => FourthByte::Zero,
            false => FourthByte::Alpha,
        };
        ensure!(
            !(form.is_cmyk && fourth_byte == FourthByte::Alpha),
            Conflict,
            "a CMYK table cannot hold the image's alpha"
        );
        let version = choose_version(settings, (width, height), form, fourth_byte)?;

        let mut quads: Vec<RgbQuad> = table
            .iter()
            .map(|&color| fourth_byte.entry(color))
            .collect();
        let mut colors_used = quads.len() as u32;
        if version == Version::Core || settings.for_icon {
            quads.resize(
                form.index_bits().map_or(0, |bits| 1 << bits),
                RgbQuad::default(),
            );
            colors_used = 0;
        }
        let (x_pixels_per_meter, y_pixels_per_meter) = settings
            .resolution
            .map_or(Ok((0, 0)), |density| density.to_fields())?;
        let masks = form.masks().filter(|_| form.states_masks);
        let follows_with_alpha =
            version == Version::Info && masks.is_some_and(|masks| masks.alpha != 0);
        let info = InfoHeader {
            width: width.cast_signed(),
            height: if settings.top_down {
                -height.cast_signed()
            } else {
                height.cast_signed()
            },
            planes: 1,
            bit_count: if form.compression.is_embedded() {
                0
            } else {
                form.pixels.samples.bits()
            },
            compression: if follows_with_alpha {
                CompressionCode::ALPHA_BITFIELDS
            } else {
                compression_code(form)
            },
            x_pixels_per_meter,
            y_pixels_per_meter,
            colors_used,
            ..InfoHeader::default()
        };
        let mut header = DibHeader::new(version, info);
        header.set_masks(masks.unwrap_or(if fourth_byte == FourthByte::Alpha {
            RgbaMasks::ARGB8888
        } else {
            RgbaMasks::default()
        }));
        let profile = describe_colors(&mut header, settings, form)?;
        Ok(Self {
            header,
            masks: masks.filter(|_| version == Version::Info).map(|masks| {
                if follows_with_alpha {
                    Part::AlphaMasks(masks)
                } else {
                    Part::Masks(masks.into())
                }
            }),
            table: match version {
                Version::Core => Part::CoreTable(quads.into_iter().map(RgbTriple::from).collect()),
                _ => Part::Table(quads),
            },
            has_file_header: settings.target == Target::Bmp,
            profile,
        })
    }

    /// The size of the whole file or DIB, if its 32-bit fields can state that.
    pub fn total_len(&self, data_len: u64) -> Result<u32> {
        let total = data_len.saturating_add(u64::from(self.len()) + self.profile.len() as u64);
        u32::try_from(total).map_err(|_| {
            error!(
                Conflict,
                "the bitmap would take {total} bytes, and its 32-bit size fields end at 4 GiB"
            )
        })
    }

    fn file_header_len(&self) -> u32 {
        if self.has_file_header {
            FileHeader::SIZE
        } else {
            0
        }
    }

    /// Where the pixels start.
    pub fn len(&self) -> u32 {
        self.file_header_len()
            + self.header.info().size
            + self
                .masks
                .iter()
                .chain([&self.table])
                .map(|part| part.len() as u32)
                .sum::<u32>()
    }

    /// The bytes in front of `data_len` bytes of pixels.
    pub fn to_bytes(&self, data_len: u64) -> Result<Vec<u8>> {
        let (file_size, pixel_offset, mut header) =
            (self.total_len(data_len)?, self.len(), self.header.clone());
        if let Some(info) = header.info_mut() {
            info.image_size = data_len as u32;
        }
        if let (DibHeader::V5(v5), false) = (&mut header, self.profile.is_empty()) {
            v5.profile_size = self.profile.len() as u32;
            v5.profile_offset = file_size - v5.profile_size - self.file_header_len();
        }
        let mut bytes = Vec::new();
        if self.has_file_header {
            bytes = FileHeader {
                signature: Signature::BITMAP,
                file_size,
                pixel_offset,
                ..FileHeader::default()
            }
            .to_bytes();
        }
        for part in [&Part::Header(header)]
            .into_iter()
            .chain(&self.masks)
            .chain([&self.table])
        {
            part.append_to(&mut bytes)?;
        }
        Ok(bytes)
    }
}

fn compression_code(form: &Form) -> CompressionCode {
    match (form.compression, form.pixels.samples.bits(), form.is_cmyk) {
        (Compression::None, _, true) => CompressionCode::CMYK,
        (Compression::None, ..) if !form.states_masks => CompressionCode::RGB,
        (Compression::None | Compression::Huffman, ..) => CompressionCode::BITFIELDS,
        (Compression::Rle, 4, false) => CompressionCode::RLE4,
        (Compression::Rle, 8, false) => CompressionCode::RLE8,
        (Compression::Rle, 4, true) => CompressionCode::CMYK_RLE4,
        (Compression::Rle, 8, true) => CompressionCode::CMYK_RLE8,
        (Compression::Rle | Compression::Jpeg, ..) => CompressionCode::JPEG,
        (Compression::Png, ..) => CompressionCode::PNG,
    }
}

/// The version that was asked for if it can hold everything, or else the most widely read one that can.
fn choose_version(
    settings: &Encoder,
    (width, height): (u32, u32),
    form: &Form,
    fourth_byte: FourthByte,
) -> Result<Version> {
    let has_alpha_mask = form.states_masks && form.masks().is_some_and(|masks| masks.alpha != 0);
    let has_profile = matches!(
        settings.color_space,
        ColorSpace::Profile(_) | ColorSpace::Linked(_)
    );
    let has_color_space = settings.color_space != ColorSpace::Unspecified;
    let has_deep_alpha = form.pixels.samples.bits() == 64
        && form.pixels.alpha != crate::model::samples::Alpha::None
        && !form.compression.is_embedded();
    let is_os2_coding = matches!(
        (form.compression, form.pixels.samples.bits()),
        (Compression::Huffman, _) | (Compression::Rle, 24)
    );
    let version = match (settings.target, settings.header) {
        (Target::CfDib, None | Some(Version::Info)) => Version::Info,
        (Target::CfDibV5, None | Some(Version::V5)) => Version::V5,
        (Target::CfDib | Target::CfDibV5, Some(version)) => {
            return Err(error!(
                Conflict,
                "this clipboard format cannot have the {version} header"
            ));
        }
        (_, Some(version)) => version,
        _ if settings.os2_fields.is_some() => Version::Os2,
        _ if has_alpha_mask
            || has_deep_alpha
            || fourth_byte == FourthByte::Alpha
            || has_color_space
            || settings.intent.is_some() =>
        {
            Version::V5
        }
        _ if is_os2_coding => Version::Os2,
        _ => Version::Info,
    };

    let (is_core, is_os2) = (version == Version::Core, version.is_os2());
    let misfits = [
        (
            is_core && form.compression != Compression::None,
            "compression",
        ),
        (
            is_core && width.max(height) > u16::MAX.into(),
            "a side over 65535 pixels",
        ),
        (is_core && settings.resolution.is_some(), "a resolution"),
        (is_os2 && settings.top_down, "top-down rows"),
        (is_os2 && form.states_masks, "masks"),
        (is_os2 && form.is_cmyk, "CMYK"),
        (is_os2 && form.compression.is_embedded(), "a PNG or JPEG"),
        (
            has_alpha_mask && (version == Version::V2 || settings.target == Target::CfDib),
            "an alpha mask",
        ),
        (
            fourth_byte == FourthByte::Alpha && !version.has_alpha_mask(),
            "alpha in the colour table",
        ),
        (has_profile && version != Version::V5, "a colour profile"),
        (
            has_color_space && !matches!(version, Version::V4 | Version::V5),
            "a colour space",
        ),
        (
            settings.intent.is_some() && version != Version::V5,
            "a rendering intent",
        ),
        (
            settings.os2_fields.is_some() && version != Version::Os2,
            "the OS/2 fields",
        ),
    ];
    match misfits.into_iter().find(|(applies, _)| *applies) {
        Some((_, what)) => Err(error!(Conflict, "the {version} header cannot hold {what}")),
        None => Ok(version),
    }
}

/// Fills in the fields past the first 56 bytes, and gives the profile data.
fn describe_colors(header: &mut DibHeader, settings: &Encoder, form: &Form) -> Result<Vec<u8>> {
    let (v4, unspecified) = match header {
        DibHeader::Os2(os2) => {
            os2.os2 = settings.os2_fields.unwrap_or_default();
            return Ok(Vec::new());
        }
        DibHeader::V4(v4) => (v4, ColorSpaceType::WINDOWS),
        DibHeader::V5(v5) => {
            v5.intent = settings.intent.unwrap_or(Intent::PERCEPTUAL);
            (&mut v5.v4, ColorSpaceType::SRGB)
        }
        _ => return Ok(Vec::new()),
    };
    let mut profile = Vec::new();
    v4.color_space = match &settings.color_space {
        ColorSpace::Unspecified if form.is_cmyk => ColorSpaceType::DEVICE_CMYK,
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
            profile = crate::model::limits::copied(bytes)?;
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
