//! `bmptool icon`

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use bmp::{
    ColorSpace, Compression, Container, DecodeOptions, Decoder, EntryChoice, Hotspot, IconEncoder,
    IconEntryOptions, IconKind, Info, Limits, Outline, PixelFormat, Source, StoredEntry,
};

use crate::args::commands::Icon;
use crate::args::names::Format;
use crate::args::reading::Reading;
use crate::args::values::MAX_ICON_SIDE;
use crate::failure::{About, Failure, Outcome, say, severity, warn};
use crate::files::{self, Input};
use crate::picture::InputPicture;
use crate::resize::{Edges, Fit};
use crate::rows::Rows;

pub fn run(args: &Icon, limits: Limits) -> Outcome {
    let kind = output_kind(args)?;
    let reading = Reading {
        no_auto_orient: args.no_auto_orient,
        ..Reading::default()
    };
    let mut encoder = IconEncoder::new(kind);
    if args.sizes.is_empty() {
        add_inputs(&mut encoder, kind, args, &reading, limits)?;
    } else {
        add_sizes(&mut encoder, kind, args, &reading, limits)?;
    }
    files::write_bytes(&args.output, &encoder.encode().about(&args.output)?)
}

fn add_inputs(
    encoder: &mut IconEncoder,
    kind: IconKind,
    args: &Icon,
    reading: &Reading,
    limits: Limits,
) -> Outcome {
    for path in &args.inputs {
        let mut input = files::open(path).about(path)?;
        if holds_entries(&mut input, limits).about(path)? {
            let file = files::read_whole(&mut input, limits.max_allocation).about(path)?;
            add_entries(encoder, kind, args, (path, &file), limits)?;
        } else {
            let mut picture = InputPicture::from_input(path, input, reading, limits)?;
            let options = entry(args.bits, args.compression, args.quantize);
            add(encoder, kind, &mut picture, options, args.hotspot)?;
            picture.report_lost_profile(reading);
            picture.report_warnings();
        }
    }
    Ok(())
}

/// Each size is made from the smallest input that is large enough, or else from the largest.
fn add_sizes(
    encoder: &mut IconEncoder,
    kind: IconKind,
    args: &Icon,
    reading: &Reading,
    limits: Limits,
) -> Outcome {
    let open = |path: &PathBuf| InputPicture::open(path, reading, limits);
    let mut pictures: Vec<_> = args.inputs.iter().map(open).collect::<Outcome<_>>()?;
    pictures.sort_by_key(longest_side);
    let largest = pictures.len() - 1;
    let marked_size = pictures[largest].original_size();
    if args
        .hotspot
        .is_some_and(|at| u32::from(at.x) >= marked_size.0 || u32::from(at.y) >= marked_size.1)
    {
        return Err(Failure::Usage(
            "--hotspot lies outside the largest input".into(),
        ));
    }
    let mut seen = HashSet::new();
    for &side in args.sizes.iter().filter(|&side| seen.insert(side)) {
        let index = pictures.partition_point(|picture| longest_side(picture) < side);
        let picture = &mut pictures[index.min(largest)];
        if longest_side(picture) < side {
            warn(
                &picture.path,
                format_args!("it is enlarged to {side} pixels"),
            );
        }
        (picture.resize((side, side), Edges::Smooth)).about(&picture.path)?;
        let fit = Fit::new(marked_size, (side, side));
        let hotspot =
            (args.hotspot).and_then(|at| hotspot_at(fit.place((at.x.into(), at.y.into()))));
        let options = entry(args.bits, args.compression, args.quantize);
        encode(encoder, kind, picture, options, hotspot)?;
    }
    for picture in &mut pictures {
        report_losses(&picture.path.clone(), picture.is_deep(), picture.decoder());
        picture.report_lost_profile(reading);
        picture.report_warnings();
    }
    Ok(())
}

fn longest_side(picture: &InputPicture) -> u32 {
    let (width, height) = picture.original_size();
    width.max(height)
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
        report_size(label, kind, (info.width, info.height));
        match stored.filter(|stored| stored.fits(kind) && already_matches(info, args)) {
            Some(stored) => encoder.add_stored(stored, args.hotspot).about(label)?,
            None => {
                let options = entry(args.bits, args.compression, args.quantize);
                let hotspot = args
                    .hotspot
                    .or_else(|| hotspot_for(kind, stored_hotspot(info)?, info.height));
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
    encode(encoder, kind, picture, entry, hotspot)?;
    let path = picture.path.clone();
    report_size(&path, kind, (picture.width, picture.height));
    report_losses(&path, picture.is_deep(), picture.decoder());
    Ok(())
}

fn encode(
    encoder: &mut IconEncoder,
    kind: IconKind,
    picture: &mut InputPicture,
    entry: IconEntryOptions,
    hotspot: Option<Hotspot>,
) -> Outcome {
    let own = picture.info().and_then(stored_hotspot);
    let hotspot = hotspot.or_else(|| hotspot_for(kind, picture.place(own?), picture.height));
    let entry = hotspot.into_iter().fold(entry, IconEntryOptions::hotspot);
    let outcome = encoder.add(Rows::new(picture, PixelFormat::Rgba8, Vec::new()), entry);
    outcome.about(&picture.path)
}

fn report_size(path: &Path, kind: IconKind, (width, height): (u32, u32)) {
    if matches!(kind, IconKind::Ico | IconKind::Cur) && width.max(height) > MAX_ICON_SIDE {
        warn(
            path,
            format_args!(
                "an entry of {width} x {height} pixels is over {MAX_ICON_SIDE}, the most that an \
                 icon's directory can state; see icon --sizes"
            ),
        );
    }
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

/// The input's hotspot from its top left. OS/2 counts from the bottom.
fn stored_hotspot(info: &Info) -> Option<(u32, u32)> {
    let (Hotspot { x, y }, last_y) = (info.hotspot?, info.height - 1);
    let (x, y) = (u32::from(x).min(info.width - 1), u32::from(y).min(last_y));
    let counts_from_top = info.container == Container::Cur;
    Some((x, if counts_from_top { y } else { last_y - y }))
}

/// A point from the top left, as a file of `kind` counts it.
fn hotspot_for(kind: IconKind, (x, y): (u32, u32), height: u32) -> Option<Hotspot> {
    let y = if kind == IconKind::Cur {
        y
    } else {
        height - 1 - y
    };
    hotspot_at((x, y)).filter(|_| has_hotspots(kind))
}

fn hotspot_at((x, y): (u32, u32)) -> Option<Hotspot> {
    Some(Hotspot {
        x: x.try_into().ok()?,
        y: y.try_into().ok()?,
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
