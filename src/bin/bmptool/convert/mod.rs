//! `bmptool convert`

mod carry;

use bmp::{
    AlphaMode, ColorSpace, Compression, Encoder, ErrorKind, IconEncoder, IconKind, Limits,
    PixelFormat, RleEffort, Target, WarningKind,
};

use crate::args::{Convert, Format, Writing};
use crate::failure::{About, Failure, Outcome, say, warn};
use crate::picture::Picture;
use crate::rows::Rows;
use crate::{files, icon, pam};

pub fn run(args: &Convert, limits: Limits) -> Outcome {
    let format = (args.writing.to.or_else(|| Format::of_path(&args.output))).ok_or_else(|| {
        Failure::Usage(
            "OUT must end in .bmp, .dib, .ico, .cur, .png or .pam, unless --to is given".into(),
        )
    })?;
    refuse_idle_options(&args.writing, format)?;
    let mut picture = Picture::open(&args.input, &args.reading, limits)?;
    if let Some((index, count @ 2..)) = picture
        .decoder()
        .map(|decoder| (decoder.entry_index(), decoder.entries().len()))
        .filter(|_| args.reading.entry.is_none())
    {
        if args
            .output
            .canonicalize()
            .is_ok_and(|output| args.input.canonicalize().is_ok_and(|input| input == output))
        {
            return Err(Failure::Usage(format!(
                "this would replace {count} entries by one; to mean that, give --entry"
            )));
        }
        say(format_args!(
            "{}: note: taking entry {index} of {count}; see --entry",
            args.input.display()
        ));
    }
    match format {
        Format::Pam => {
            let pixels = if args.writing.depth == Some(16) {
                PixelFormat::Rgba16
            } else {
                PixelFormat::Rgba8
            };
            write(
                args,
                Rows::new(&mut picture, pixels, Vec::new()),
                |rows, out| pam::write(rows, out),
            )?;
        }
        Format::Ico => to_icon(args, &mut picture, IconKind::Ico)?,
        Format::Cur => to_icon(args, &mut picture, IconKind::Cur)?,
        Format::Bmp => to_bitmap(args, &mut picture, Target::Bmp)?,
        Format::Dib => to_bitmap(args, &mut picture, Target::Dib)?,
        Format::Png => to_bitmap(args, &mut picture, Target::Png)?,
    }
    if matches!(format, Format::Pam | Format::Ico | Format::Cur) && !args.writing.drop_profile {
        picture.report_lost_profile(&args.reading);
    }
    picture.report_warnings();
    Ok(())
}

/// An option that the output has no use for is more likely a mistake than something to ignore.
fn refuse_idle_options(writing: &Writing, format: Format) -> Outcome {
    let bitmap = matches!(format, Format::Bmp | Format::Dib);
    let (png, icon) = (
        format == Format::Png,
        matches!(format, Format::Ico | Format::Cur),
    );
    let options = [
        ("--bits", writing.bits.is_some(), bitmap || png || icon),
        ("--quantize", writing.quantize, bitmap || png || icon),
        (
            "--compression",
            writing.compression.is_some(),
            bitmap || icon,
        ),
        ("--dpi", writing.dpi.is_some(), bitmap || png),
        ("--dither", writing.dither, bitmap || png),
        ("--palette", writing.palette.is_some(), bitmap || png),
        ("--depth 16", writing.depth == Some(16), !icon),
        ("--masks", writing.masks.is_some(), bitmap),
        ("--header", writing.header.is_some(), bitmap),
        ("--top-down", writing.top_down, bitmap),
        ("--skip-transparent", writing.skip_transparent, bitmap),
        ("--cmyk", writing.cmyk, bitmap),
        (
            "--quality",
            writing.quality.is_some(),
            writing.compression == Some(Compression::Jpeg),
        ),
    ];
    match options
        .into_iter()
        .find(|&(_, is_given, applies)| is_given && !applies)
    {
        Some((name, ..)) => Err(Failure::Usage(format!(
            "{name} does not apply to this output"
        ))),
        None => Ok(()),
    }
}

fn write(
    args: &Convert,
    mut rows: Rows<'_>,
    encode: impl FnOnce(&mut Rows<'_>, &mut dyn std::io::Write) -> bmp::Result<()>,
) -> Outcome {
    files::write(&args.output, |out| encode(&mut rows, out)).about(if rows.has_failed {
        &args.input
    } else {
        &args.output
    })
}

fn to_icon(args: &Convert, picture: &mut Picture, kind: IconKind) -> Outcome {
    let (mut encoder, writing) = (IconEncoder::new(kind), &args.writing);
    icon::add(
        &mut encoder,
        kind,
        picture,
        icon::entry(writing.bits, writing.compression, writing.quantize),
        None,
    )?;
    files::write_bytes(&args.output, &encoder.encode().about(&args.output)?)
}

fn to_bitmap(args: &Convert, picture: &mut Picture, target: Target) -> Outcome {
    let encoder = carry::metadata(requested(&args.writing, target), args, picture, target)?;
    if let Some(stream) = passable_stream(args, picture).about(&args.input)? {
        return files::write_bytes(&args.output, &encoder.embed(stream).about(&args.output)?);
    }
    let (encoder, format, palette) =
        carry::pixels(encoder, args, picture, target).about(&args.input)?;
    let Writing {
        bits,
        compression,
        palette: given_palette,
        ..
    } = &args.writing;
    let may_deepen = *compression == Some(Compression::Rle)
        && bits.is_none()
        && given_palette.is_none()
        && format != PixelFormat::Rgba16;
    write(
        args,
        Rows::new(picture, format, palette),
        |rows, out| match encoder.write(&mut *rows, &mut *out) {
            // A conflict comes before any byte, so there can be a second try.
            Err(error) if may_deepen && error.kind() == ErrorKind::Conflict => {
                encoder
                    .bits_per_pixel(24)
                    .write(rows, out)
                    .map_err(|second| {
                        if second.kind() == ErrorKind::Conflict {
                            error
                        } else {
                            second
                        }
                    })?;
                warn(
                    &args.output,
                    "too many colours for RLE8, so this is RLE24, which few programs read; see --quantize",
                );
                Ok(())
            }
            result => result.map(drop),
        },
    )
}

/// The encoder as the options describe it.
fn requested(writing: &Writing, target: Target) -> Encoder {
    let encoder = Encoder::new()
        .target(target)
        .compression(writing.compression.unwrap_or_default())
        .rle_effort(RleEffort::Smallest);
    let encoder = encoder
        .top_down(writing.top_down)
        .quantize(writing.quantize)
        .dither(writing.dither);
    let encoder = encoder
        .cmyk(writing.cmyk)
        .skip_transparent(writing.skip_transparent);
    let encoder = writing
        .bits
        .into_iter()
        .fold(encoder, Encoder::bits_per_pixel);
    let encoder = writing.masks.into_iter().fold(encoder, Encoder::masks);
    let encoder = writing.header.into_iter().fold(encoder, Encoder::header);
    let encoder = writing
        .quality
        .into_iter()
        .fold(encoder, Encoder::jpeg_quality);
    writing
        .palette
        .clone()
        .into_iter()
        .fold(encoder, Encoder::palette)
}

/// The input's own PNG or JPEG, if that is what is wanted and no option changes its pixels.
fn passable_stream<'a>(args: &Convert, picture: &'a mut Picture) -> bmp::Result<Option<&'a [u8]>> {
    let (reading, writing) = (&args.reading, &args.writing);
    let recodes = writing.bits.or(writing.depth).is_some()
        || writing.quantize
        || writing.palette.is_some()
        || writing.quality.is_some();
    let Some(decoder) = picture
        .decoder()
        .filter(|decoder| writing.compression == Some(decoder.info().compression) && !recodes)
    else {
        return Ok(None);
    };
    let (is_png, is_jpeg) = (
        writing.compression == Some(Compression::Png),
        writing.compression == Some(Compression::Jpeg),
    );
    let has_own_colors = matches!(
        decoder.color_space()?,
        ColorSpace::Profile(_) | ColorSpace::Calibrated { .. }
    );
    let changes_alpha = is_png
        && matches!(
            reading.alpha,
            Some(AlphaMode::Ignore | AlphaMode::Premultiplied)
        );
    if !(is_png || is_jpeg)
        || changes_alpha
        || (has_own_colors && (reading.color_manage || writing.drop_profile))
    {
        return Ok(None);
    }
    decoder.verify()?;
    let is_whole = decoder
        .warnings()
        .iter()
        .all(|warning| warning.kind != WarningKind::Truncated);
    Ok(decoder.embedded_stream()?.filter(|_| is_whole))
}
