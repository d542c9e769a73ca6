//! Carries the input's resolution, profile, table and depth across, wherever the options leave them open.

use bmp::{Color, ColorSpace, Compression, Encoder, HeaderVersion, PixelFormat, RgbaMasks, Target};

use crate::args::{Convert, Writing};
use crate::failure::{About, Failure, Outcome, warn};
use crate::picture::{Picture, Table};

pub fn metadata(
    mut encoder: Encoder,
    args: &Convert,
    picture: &mut Picture,
    target: Target,
) -> Outcome<Encoder> {
    let (writing, header) = (&args.writing, args.writing.header);
    let leave_out = |what: &str| {
        warn(
            &args.output,
            format_args!("the input's {what} is left out, since this output cannot hold it"),
        )
    };
    match (writing.dpi, picture.info().and_then(|info| info.resolution)) {
        (None, Some(_)) if header == Some(HeaderVersion::Core) => leave_out("resolution"),
        (Some(resolution), _) | (None, Some(resolution)) => {
            encoder = encoder.resolution(resolution)
        }
        (None, None) => {}
    }

    let Some(decoder) = picture
        .decoder()
        .filter(|_| !args.reading.color_manage && !writing.drop_profile)
    else {
        return Ok(encoder);
    };
    let (intent, is_cmyk) = (decoder.info().intent, decoder.info().is_cmyk);
    let space = decoder.color_space().about(&args.input)?.clone();
    let takes_v5 = matches!(header, None | Some(HeaderVersion::V5));
    let takes_v4 = takes_v5 || header == Some(HeaderVersion::V4);
    match space {
        ColorSpace::Profile(_) if is_cmyk != writing.cmyk => leave_out("profile"),
        ColorSpace::Profile(_) if !takes_v5 => {
            let advice = "only the V5 header can hold the input's colour profile; use --color-manage or --drop-profile";
            return Err(Failure::Message(format!(
                "{}: {advice}",
                args.output.display()
            )));
        }
        ColorSpace::Linked(_) if !takes_v5 || target == Target::Png => leave_out("linked profile"),
        ColorSpace::Calibrated { .. } if !takes_v4 => leave_out("calibration"),
        ColorSpace::Profile(_) | ColorSpace::Linked(_) | ColorSpace::Calibrated { .. } => {
            encoder = intent
                .filter(|_| takes_v5)
                .into_iter()
                .fold(encoder.color_space(space), Encoder::intent);
        }
        // Readers assume sRGB, so saying so is not worth a newer header.
        ColorSpace::Srgb | ColorSpace::Windows if takes_v4 && header.is_some() && !writing.cmyk => {
            encoder = intent
                .filter(|_| takes_v5)
                .into_iter()
                .fold(encoder.color_space(space), Encoder::intent);
        }
        _ => {}
    }
    Ok(encoder)
}

/// Settles the depth, and gives the format in which to hand over the rows, with its palette.
pub fn pixels(
    encoder: Encoder,
    args: &Convert,
    picture: &mut Picture,
    target: Target,
) -> bmp::Result<(Encoder, PixelFormat, Vec<Color>)> {
    let writing = &args.writing;
    let uses_alpha = picture.uses_alpha()?;
    if uses_alpha
        && target != Target::Png
        && writing
            .compression
            .is_none_or(|compression| compression == Compression::None)
        && !picture.has_visible_pixel()?
    {
        warn(
            &args.output,
            "every pixel is transparent, which readers take to mean opaque; `--alpha straight` reads it back",
        );
    }
    if !writing.cmyk && target != Target::Png && picture.info().is_some_and(|info| info.is_cmyk) {
        warn(&args.output, "CMYK is converted to RGB; see --cmyk");
    }
    let mut encoder = encoder.drop_alpha(!uses_alpha);
    let direct = if uses_alpha {
        PixelFormat::Rgba8
    } else {
        PixelFormat::Rgb8
    };
    if writing.depth.map_or(picture.is_deep(), |depth| depth == 16) {
        return Ok(deep(encoder, args, picture, target, uses_alpha));
    }
    let has_inks = picture
        .info()
        .is_some_and(|info| info.is_cmyk && !info.is_indexed);
    if writing.cmyk
        && has_inks
        && !args.reading.color_manage
        && !uses_alpha
        && matches!(writing.bits, None | Some(32))
    {
        return Ok((encoder, PixelFormat::Cmyk8, Vec::new()));
    }
    let Some(table) = picture.table()? else {
        return Ok((encoder, direct, Vec::new()));
    };

    let is_rle = writing.compression == Some(Compression::Rle);
    let has_holes = table.has_holes && uses_alpha;
    let is_png = target == Target::Png || writing.compression == Some(Compression::Png);
    if let Some(bits) = table_depth(writing, &table, is_png)
        .filter(|_| is_rle || !uses_alpha || (is_png && !has_holes))
    {
        encoder = encoder.bits_per_pixel(bits);
    }
    if has_holes {
        let keeps_table = is_rle
            && writing.palette.is_none()
            && writing
                .bits
                .is_none_or(|bits| bits <= 8 && table.colors.len() <= 1 << bits);
        return Ok((
            if keeps_table {
                encoder.palette(table.colors)
            } else {
                encoder
            }
            .skip_transparent(is_rle || writing.skip_transparent),
            direct,
            Vec::new(),
        ));
    }
    let is_ramp = table.colors.len() == 256
        && (0..=255)
            .zip(&table.colors)
            .all(|(gray, &color)| color == Color::rgb(gray, gray, gray));
    Ok(if is_ramp {
        (encoder, PixelFormat::Gray8, Vec::new())
    } else {
        (encoder, PixelFormat::Indexed8, table.colors)
    })
}

/// The depth at which the input's table goes on, unless the options have settled that.
fn table_depth(writing: &Writing, table: &Table, is_png: bool) -> Option<u16> {
    if writing.bits.is_some() || writing.masks.is_some() || writing.palette.is_some() {
        return None;
    }
    match (writing.compression.unwrap_or_default(), table.bits) {
        (Compression::Huffman | Compression::Jpeg, _) => None,
        (Compression::Rle, bits) => Some(bits.max(4)),
        // Few programs read 2 bits.
        (_, 2) if !is_png => Some(4),
        (_, bits) => Some(bits),
    }
}

fn deep(
    encoder: Encoder,
    args: &Convert,
    picture: &Picture,
    target: Target,
    uses_alpha: bool,
) -> (Encoder, PixelFormat, Vec<Color>) {
    let writing = &args.writing;
    let is_plain =
        target != Target::Png && writing.compression.unwrap_or_default() == Compression::None;
    let is_open = is_plain
        && writing.masks.is_none()
        && writing.palette.is_none()
        && !writing.quantize
        && !writing.cmyk;
    let stays_linear = is_open && matches!(writing.bits, None | Some(48 | 64));
    let own_masks = picture
        .info()
        .and_then(|info| info.masks)
        .filter(|_| is_open && writing.bits.or(writing.depth).is_none());
    let holds_masks = !matches!(
        writing.header,
        Some(HeaderVersion::Core | HeaderVersion::Os2)
    );
    // Floats pass as stored, so they keep what is beyond 16 bits or beyond white.
    let (encoder, format) = match own_masks.filter(|_| holds_masks) {
        Some(masks) => (
            encoder.masks(if uses_alpha {
                masks
            } else {
                RgbaMasks { alpha: 0, ..masks }
            }),
            PixelFormat::RgbaF32,
        ),
        None if stays_linear && picture.is_linear() && !args.reading.color_manage => {
            (encoder, PixelFormat::RgbaF32)
        }
        None => (encoder, PixelFormat::Rgba16),
    };
    if format == PixelFormat::Rgba16 && stays_linear && writing.bits.or(writing.depth).is_none() {
        warn(
            &args.output,
            "16-bit channels become 13 bits of linear light, which few programs read; see --depth",
        );
    }
    (encoder, format, Vec::new())
}
