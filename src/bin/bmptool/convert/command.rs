//! Checks what is asked, and hands the picture to the writer of the output's format.

use bmp::{Compression, IconEncoder, IconKind, Limits, PixelFormat, Target};

use super::bitmap;
use crate::args::convert::{Convert, Writing};
use crate::args::names::Format;
use crate::failure::{About, Failure, Outcome, say};
use crate::picture::InputPicture;
use crate::rows::Rows;
use crate::{files, icon, pam};

pub fn run(args: &Convert, limits: Limits) -> Outcome {
    let format = (args.writing.to.or_else(|| Format::of_path(&args.output))).ok_or_else(|| {
        Failure::Usage(
            "OUT must end in .bmp, .dib, .ico, .cur, .png or .pam, unless --to is given".into(),
        )
    })?;
    refuse_idle_options(&args.writing, format)?;
    let mut picture = InputPicture::open(&args.input, &args.reading, limits)?;
    if args.reading.entry.is_none() {
        mind_other_entries(args, &mut picture)?;
    }
    match format {
        Format::Pam => to_pam(args, &mut picture)?,
        Format::Ico => to_icon(args, &mut picture, IconKind::Ico)?,
        Format::Cur => to_icon(args, &mut picture, IconKind::Cur)?,
        Format::Bmp => bitmap::write(args, &mut picture, Target::Bmp)?,
        Format::Dib => bitmap::write(args, &mut picture, Target::Dib)?,
        Format::Png => bitmap::write(args, &mut picture, Target::Png)?,
    }
    if matches!(format, Format::Pam | Format::Ico | Format::Cur) && !args.writing.drop_profile {
        picture.report_lost_profile(&args.reading);
    }
    picture.report_warnings();
    Ok(())
}

/// Only one picture is converted, which must neither go unsaid nor cost the user the others.
fn mind_other_entries(args: &Convert, picture: &mut InputPicture) -> Outcome {
    let replaces_input = match (args.input.canonicalize(), args.output.canonicalize()) {
        (Ok(input), Ok(output)) => input == output,
        _ => false,
    };
    let refuse = |what: &str| {
        let advice = format!("this would replace {what} by one; to mean that, give --entry");
        Err(Failure::Usage(advice))
    };
    if replaces_input && picture.starts_sequence() {
        return refuse("several pictures");
    }
    let Some(decoder) = picture.decoder() else {
        return Ok(());
    };
    let (index, count) = (decoder.entry_index(), decoder.entries().len());
    if count > 1 {
        if replaces_input {
            return refuse(&format!("{count} entries"));
        }
        say(format_args!(
            "{}: note: taking entry {index} of {count}; see --entry",
            args.input.display()
        ));
    }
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

fn to_pam(args: &Convert, picture: &mut InputPicture) -> Outcome {
    let format = match args.writing.depth {
        Some(16) => PixelFormat::Rgba16,
        _ => PixelFormat::Rgba8,
    };
    Rows::new(picture, format, Vec::new()).save(&args.output, |rows, out| pam::write(rows, out))
}

fn to_icon(args: &Convert, picture: &mut InputPicture, kind: IconKind) -> Outcome {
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
