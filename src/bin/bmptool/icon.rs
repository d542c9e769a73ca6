//! `bmptool icon`

use bmp::{
    Compression, Container, Decoder, Hotspot, IconEncoder, IconEntryOptions, IconKind, Limits,
    PixelFormat,
};

use crate::args::{self, Format, Reading};
use crate::failure::{About, Failure, Outcome, warn};
use crate::files;
use crate::picture::Picture;
use crate::rows::Rows;

pub fn run(args: &args::Icon, limits: Limits) -> Outcome {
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
    if args.hotspot.is_some() && matches!(kind, IconKind::Ico | IconKind::Os2Bitmap) {
        return Err(Failure::Usage(
            "--hotspot needs a cursor: name the output .cur".into(),
        ));
    }
    let mut encoder = IconEncoder::new(kind);
    for path in &args.inputs {
        let mut picture = Picture::open(path, &Reading::default(), limits)?;
        add(
            &mut encoder,
            kind,
            &mut picture,
            entry(args.bits, args.compression, args.quantize),
            args.hotspot,
        )?;
        picture.report_lost_profile(&Reading::default());
        picture.report_warnings();
    }
    files::write_bytes(&args.output, &encoder.encode().about(&args.output)?)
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

/// Without a `hotspot`, a Windows cursor keeps the input's.
pub fn add(
    encoder: &mut IconEncoder,
    kind: IconKind,
    picture: &mut Picture,
    entry: IconEntryOptions,
    hotspot: Option<Hotspot>,
) -> Outcome {
    let (path, hotspot) = (
        picture.path.clone(),
        hotspot.or_else(|| own_hotspot(picture).filter(|_| kind == IconKind::Cur)),
    );
    let entry = hotspot.into_iter().fold(entry, IconEntryOptions::hotspot);
    encoder
        .add(Rows::new(picture, PixelFormat::Rgba8, Vec::new()), entry)
        .about(&path)?;
    if picture.is_deep() {
        warn(&path, "an icon holds only 8 bits a channel");
    }
    if picture.decoder().and_then(inverts_screen) == Some(true) {
        warn(&path, "the pixels that invert the screen become black");
    }
    Ok(())
}

/// Counted from the top, as Windows does.
fn own_hotspot(picture: &Picture) -> Option<Hotspot> {
    let info = picture.info()?;
    let Hotspot { x, y } = info.hotspot?;
    let (last_x, last_y) = (
        u16::try_from(info.width - 1).ok()?,
        u16::try_from(info.height - 1).ok()?,
    );
    Some(Hotspot {
        x: x.min(last_x),
        y: if info.container == Container::Cur {
            y.min(last_y)
        } else {
            last_y.saturating_sub(y)
        },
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
