//! `bmptool icon`

use std::path::Path;

use bmp::{
    ColorSpace, Compression, Container, DecodeOptions, Decoder, EntryChoice, Hotspot, IconEncoder,
    IconEntryOptions, IconKind, Info, Limits, Outline, PixelFormat, Source, StoredEntry,
};

use crate::args::commands::Icon;
use crate::args::names::Format;
use crate::args::reading::Reading;
use crate::failure::{About, Failure, Outcome, say, severity, warn};
use crate::files::{self, Input};
use crate::picture::InputPicture;
use crate::rows::Rows;

pub fn run(args: &Icon, limits: Limits) -> Outcome {
    let kind = output_kind(args)?;
    let reading = Reading {
        no_auto_orient: args.no_auto_orient,
        ..Reading::default()
    };
    let mut encoder = IconEncoder::new(kind);
    for path in &args.inputs {
        let mut input = files::open(path).about(path)?;
        if holds_entries(&mut input, limits).about(path)? {
            let file = files::read_whole(&mut input, limits.max_allocation).about(path)?;
            add_entries(&mut encoder, kind, args, (path, &file), limits)?;
        } else {
            let mut picture = InputPicture::from_input(path, input, &reading, limits)?;
            let options = entry(args.bits, args.compression, args.quantize);
            add(&mut encoder, kind, &mut picture, options, args.hotspot)?;
            picture.report_lost_profile(&reading);
            picture.report_warnings();
        }
    }
    files::write_bytes(&args.output, &encoder.encode().about(&args.output)?)
}

fn output_kind(args: &Icon) -> Outcome<IconKind> {
    let kind = match (args.to, Format::of_path(&args.output)) {
        (Some(kind), _) => kind,
        (None, Some(Format::Ico)) => IconKind::Ico,
        (None, Some(Format::Cur)) => IconKind::Cur,
        _ if args.output.as_os_str() == files::STANDARD => {
            args.hotspot.map_or(IconKind::Ico, |_| IconKind::Cur)
        }
        // This also saves a picture that was put first by mistake.
        _ => {
            return Err(Failure::Usage(
                "OUT comes first, and must end in .ico or .cur unless --to is given".into(),
            ));
        }
    };
    if args.hotspot.is_some() && !has_hotspots(kind) {
        return Err(Failure::Usage(
            "--hotspot needs a cursor: name the output .cur".into(),
        ));
    }
    Ok(kind)
}

fn has_hotspots(kind: IconKind) -> bool {
    !matches!(kind, IconKind::Ico | IconKind::Os2Bitmap)
}

/// Whether `input` is an icon, a cursor or an array. Leaves it at its start.
fn holds_entries(input: &mut dyn Input, limits: Limits) -> bmp::Result<bool> {
    let options = DecodeOptions::new().limits(limits);
    let container = Outline::read(Source::seekable(&mut *input)?, &options).container;
    input.rewind()?;
    Ok(container.is_some_and(|container| !matches!(container, Container::Bmp | Container::Dib)))
}

/// Adds every entry of an icon, a cursor or an array.
fn add_entries(
    encoder: &mut IconEncoder,
    kind: IconKind,
    args: &Icon,
    (path, file): (&Path, &[u8]),
    limits: Limits,
) -> Outcome {
    let stored_entries = StoredEntry::read_all(file, limits).about(path)?;
    let mut decoder =
        Decoder::with_options(file, DecodeOptions::new().limits(limits)).about(path)?;
    let mut has_lost_profile = false;
    for (index, stored) in stored_entries.into_iter().enumerate() {
        let label = format!("{}: entry {index}", path.display());
        let label = Path::new(&label);
        decoder.select(EntryChoice::Index(index)).about(label)?;
        let image = decoder.to_image(PixelFormat::Rgba8).about(label)?;
        let info = decoder.info();
        if !has_hotspots(kind) && info.hotspot.is_some_and(|own| own != Hotspot::default()) {
            warn(label, "the output cannot hold the hotspot");
        }
        match stored.filter(|stored| stored.fits(kind) && already_matches(info, args)) {
            Some(stored) => encoder.add_stored(stored, args.hotspot).about(label)?,
            None => {
                let options = entry(args.bits, args.compression, args.quantize);
                let hotspot = args.hotspot.or_else(|| own_hotspot(info, kind));
                let options = hotspot.into_iter().fold(options, IconEntryOptions::hotspot);
                encoder.add(&image, options).about(label)?;
                report_losses(label, info.bits_per_channel > 8, Some(&mut decoder));
                has_lost_profile =
                    has_lost_profile || matches!(decoder.color_space(), Ok(ColorSpace::Profile(_)));
            }
        }
        for warning in decoder.warnings() {
            say(format_args!(
                "{}: {}: {warning}",
                label.display(),
                severity(warning)
            ));
        }
    }
    if has_lost_profile {
        warn(
            path,
            "an entry that is encoded anew loses its colour profile",
        );
    }
    Ok(())
}

/// Whether the options ask for nothing that the entry is not.
fn already_matches(info: &Info, args: &Icon) -> bool {
    args.bits.is_none_or(|bits| bits == info.bits_per_pixel)
        && (args.compression).is_none_or(|compression| compression == info.compression)
}

pub fn entry(
    bits: Option<u16>,
    compression: Option<Compression>,
    quantize: bool,
) -> IconEntryOptions {
    let entry = bits.into_iter().fold(
        IconEntryOptions::new().quantize(quantize),
        IconEntryOptions::bits_per_pixel,
    );
    compression
        .into_iter()
        .fold(entry, IconEntryOptions::compression)
}

/// Without a `hotspot`, the entry keeps the input's.
pub fn add(
    encoder: &mut IconEncoder,
    kind: IconKind,
    picture: &mut InputPicture,
    entry: IconEntryOptions,
    hotspot: Option<Hotspot>,
) -> Outcome {
    let path = picture.path.clone();
    let hotspot = hotspot.or_else(|| own_hotspot(picture.info()?, kind));
    let entry = hotspot.into_iter().fold(entry, IconEntryOptions::hotspot);
    encoder
        .add(Rows::new(picture, PixelFormat::Rgba8, Vec::new()), entry)
        .about(&path)?;
    report_losses(&path, picture.is_deep(), picture.decoder());
    Ok(())
}

/// What encoding a picture as an entry does to it.
fn report_losses(path: &Path, is_deep: bool, decoder: Option<&mut Decoder<'_>>) {
    if is_deep {
        warn(path, "an icon holds only 8 bits a channel");
    }
    if decoder.and_then(inverts_screen) == Some(true) {
        warn(path, "the pixels that invert the screen become black");
    }
}

/// The input's hotspot as a file of `kind` counts it: Windows from the top, OS/2 from the bottom.
fn own_hotspot(info: &Info, kind: IconKind) -> Option<Hotspot> {
    let Hotspot { x, y } = info.hotspot.filter(|_| has_hotspots(kind))?;
    let last_x = u16::try_from(info.width - 1).ok()?;
    let last_y = u16::try_from(info.height - 1).ok()?;
    let (x, y) = (x.min(last_x), y.min(last_y));
    let counts_alike = (info.container == Container::Cur) == (kind == IconKind::Cur);
    Some(Hotspot {
        x,
        y: if counts_alike { y } else { last_y - y },
    })
}

/// Such pixels are opaque although the mask covers them.
fn inverts_screen(decoder: &mut Decoder<'_>) -> Option<bool> {
    decoder
        .info()
        .hotspot
        .filter(|_| decoder.info().has_alpha && decoder.info().bits_per_pixel != 32)?;
    let (image, mask) = (
        decoder.to_image(PixelFormat::Rgba8).ok()?,
        decoder.icon_planes().ok()?.and?,
    );
    let inverts = |(y, row): (u32, &[u8])| {
        mask.row(y).is_some_and(|bits| {
            row.chunks(4)
                .enumerate()
                .any(|(x, pixel)| pixel[3] != 0 && bits[x / 8] << (x % 8) >= 0x80)
        })
    };
    Some(
        (0..)
            .zip(image.pixels().chunks(image.width() as usize * 4))
            .any(inverts),
    )
}
