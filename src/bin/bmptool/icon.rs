//! `bmptool icon`

use bmp::{Compression, IconEncoder, IconEntry, IconKind, PixelFormat};

use crate::args::{self, Format, Reading};
use crate::failure::{About, Failure, Outcome};
use crate::files;
use crate::picture::Picture;
use crate::rows::Rows;

pub fn run(args: &args::Icon) -> Outcome {
    let kind = match (args.to, Format::of_path(&args.output)) {
        (Some(kind), _) => kind,
        (None, Some(Format::Ico)) => IconKind::Ico,
        (None, Some(Format::Cur)) => IconKind::Cur,
        _ if args.output.as_os_str() == files::STANDARD => args.hotspot.map_or(IconKind::Ico, |_| IconKind::Cur),
        // This also saves a picture that was put first by mistake.
        _ => return Err(Failure::Usage("OUT comes first, and must end in .ico or .cur unless --to is given".into())),
    };
    if args.hotspot.is_some() && matches!(kind, IconKind::Ico | IconKind::Os2Bitmap) {
        return Err(Failure::Usage("--hotspot needs a cursor: name the output .cur".into()));
    }
    let mut encoder = IconEncoder::new(kind);
    for path in &args.inputs {
        let mut picture = Picture::open(path, &Reading::default())?;
        let entry = entry(args.bits, args.compression, args.quantize);
        add(&mut encoder, &mut picture, args.hotspot.map_or(entry, |hotspot| entry.hotspot(hotspot)))?;
        picture.report_lost_profile(&Reading::default());
        picture.report_warnings();
    }
    files::write_bytes(&args.output, &encoder.encode().about(&args.output)?)
}

pub fn entry(bits: Option<u16>, compression: Option<Compression>, quantize: bool) -> IconEntry {
    let entry = bits.into_iter().fold(IconEntry::new().quantize(quantize), IconEntry::bits_per_pixel);
    compression.into_iter().fold(entry, IconEntry::compression)
}

pub fn add(encoder: &mut IconEncoder, picture: &mut Picture, entry: IconEntry) -> Outcome {
    let path = picture.path.clone();
    encoder.add(Rows::new(picture, PixelFormat::Rgba8, Vec::new()), entry).about(&path)
}
