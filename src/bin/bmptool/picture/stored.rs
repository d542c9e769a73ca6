//! A picture as its file stores it, whichever reader that takes.

use std::collections::HashSet;
use std::io::{self, Cursor, Read, Seek};
use std::ops::Range;
use std::path::Path;

use bmp::{
    AlphaMode, Color, ColorSpace, Container, DecodeOptions, Decoder, Encoder, EntryChoice,
    ErrorKind, ImageRef, InputKind, Limits, PixelFormat, PixelOptions, Rect, ResourceKind, Shape,
    Source, Tolerance, WarningKind,
};

use super::color_space::keeps_grays;
use super::memory::{MemoryPicture, working_format};
use super::orientation::{self, Orientation};
use super::recolor::is_gray;
use crate::args::names::Bare;
use crate::args::reading::Reading;
use crate::failure::warn;
use crate::files::Input;
use crate::findings;
use crate::pnm::header::{SIGNATURE_LEN, is_pnm};
use crate::pnm::reader::Pnm;
use crate::raw::reader::Dump;

pub enum StoredPicture {
    /// Anything that the library reads, with PNG and JPEG.
    Bitmap(Box<Decoder<'static>>),
    Pnm {
        reader: Pnm,
        color_key: Option<Color>,
    },
    Dump(Dump),
}

impl StoredPicture {
    /// `path` is only for messages.
    pub fn open(
        path: &Path,
        mut input: Box<dyn Input>,
        reading: &Reading,
        limits: Limits,
    ) -> bmp::Result<Self> {
        let mut start = Vec::new();
        input.by_ref().take(SIGNATURE_LEN).read_to_end(&mut start)?;
        input.rewind()?;
        let alpha = reading.alpha.unwrap_or_default();
        let tolerance = match (reading.strict, reading.salvage) {
            (true, _) => Tolerance::Strict,
            (_, true) => Tolerance::Salvage,
            _ => Tolerance::Normal,
        };
        let keeps_alpha = alpha != AlphaMode::Ignore;
        let wants_more = reading.entry > Some(0)
            || reading.resource.is_some()
            || alpha == AlphaMode::Premultiplied;
        if let Some(layout) = reading.dump_layout() {
            if wants_more {
                let problem = "raw pixels give one entry, and --from says what their alpha is";
                return Err(io::Error::other(problem).into());
            }
            let mut dump = Dump::open(input, layout, &reading.dump_palette)?;
            if !keeps_alpha {
                dump.ignore_alpha();
            }
            if let Some(key) = reading.color_key {
                dump.set_color_key(key);
            }
            return Ok(Self::Dump(dump));
        }
        if is_pnm(&start) && reading.from.is_none() {
            if wants_more || reading.stride.is_some() {
                let problem =
                    "a PNM or PAM file gives one entry, straight alpha and its own stride";
                return Err(io::Error::other(problem).into());
            }
            return Ok(Self::Pnm {
                reader: Pnm::open(input, keeps_alpha, tolerance, limits)?,
                color_key: reading.color_key,
            });
        }
        let entry = reading
            .entry
            .map_or(EntryChoice::Largest, EntryChoice::Index);
        let kind = match reading.from {
            Some(Bare::Resource(kind)) => kind,
            _ => input_kind(&start),
        };
        let mut options = DecodeOptions::new()
            .limits(limits)
            .input_kind(kind)
            .tolerance(tolerance)
            .alpha(alpha)
            .stride(reading.stride.map_or(0, usize::from))
            .entry(entry);
        if let Some(key) = reading.color_key {
            options = options.color_key(key);
        }
        let mut manages_color = reading.color_manage;
        if manages_color && !reading.strict {
            let mut plain = Decoder::with_options(Source::seekable(&mut *input)?, options.clone())?;
            select_resource(&mut plain, reading)?;
            if let Some(fault) = color_space_fault(&mut plain, limits)? {
                warn(
                    path,
                    format_args!("the colours stay as stored, since {fault}"),
                );
                manages_color = false;
            }
            drop(plain);
            input.rewind()?;
        }
        let options = options.color_management(manages_color);
        let mut decoder = Decoder::with_options(Source::seekable(input)?, options)?;
        select_resource(&mut decoder, reading)?;
        let is_drawing = (decoder.warnings().iter()).any(|it| it.kind == WarningKind::Drawing);
        let info = decoder.info();
        let has_spare_byte =
            info.bits_per_pixel == 32 && info.masks.is_some_and(|masks| masks.alpha == 0);
        if is_drawing || (has_spare_byte && reading.alpha.is_none() && !reading.is_for_part) {
            // Only verifying notes that the byte may be alpha, and it refuses a drawing early.
            decoder.verify()?;
        }
        Ok(Self::Bitmap(Box::new(decoder)))
    }

    pub fn size(&self) -> (u32, u32) {
        match self {
            Self::Bitmap(decoder) => (decoder.width(), decoder.height()),
            Self::Pnm { reader, .. } => reader.size(),
            Self::Dump(dump) => dump.size(),
        }
    }

    pub fn whole(&self) -> Rect {
        let (width, height) = self.size();
        Rect {
            x: 0,
            y: 0,
            width,
            height,
        }
    }

    pub fn has_inks(&self) -> bool {
        match self {
            Self::Bitmap(decoder) => decoder.info().is_cmyk && !decoder.info().is_indexed,
            Self::Pnm { .. } => false,
            Self::Dump(dump) => dump.row_format == PixelFormat::Cmyk8,
        }
    }

    /// Whether it can give nothing but greys.
    pub fn is_gray(&mut self, manages_color: bool) -> bmp::Result<bool> {
        let decoder = match self {
            Self::Bitmap(decoder) => decoder,
            Self::Pnm { reader, .. } => return Ok(reader.is_gray()),
            Self::Dump(dump) if dump.palette.is_empty() => {
                return Ok(dump.row_format == PixelFormat::Gray16);
            }
            Self::Dump(dump) => return Ok(dump.palette.iter().all(is_gray)),
        };
        let stores_grays = decoder.info().is_gray();
        if !stores_grays || !manages_color {
            return Ok(stores_grays);
        }
        Ok(keeps_grays(decoder.color_space()?)
            || (decoder.info().is_indexed && decoder.output_palette()?.iter().all(is_gray)))
    }

    pub fn is_animated_png(&mut self) -> bmp::Result<bool> {
        Ok(match self {
            Self::Bitmap(decoder) if decoder.container() == Container::Png => {
                (decoder.embedded_stream()?).is_some_and(has_several_pictures)
            }
            _ => false,
        })
    }

    pub fn may_have_alpha(&self) -> bool {
        match self {
            Self::Bitmap(decoder) => decoder.info().has_alpha,
            Self::Pnm { reader: pnm, .. } => pnm.may_have_alpha(),
            Self::Dump(dump) => dump.may_have_alpha(),
        }
    }

    pub fn report_warnings(&self, path: &Path) {
        match self {
            Self::Bitmap(decoder) => findings::report(path, decoder, &mut HashSet::new()),
            Self::Pnm { reader: pnm, .. } => {
                pnm.warnings.iter().for_each(|warning| warn(path, warning));
            }
            Self::Dump(_) => {}
        }
    }

    /// Only a bitmap gives a `format` of less than a byte a pixel.
    pub fn read(&mut self, part: Rect, format: PixelFormat, out: &mut [u8]) -> bmp::Result<()> {
        let (whole, rows) = (self.whole(), part.y..part.y + part.height);
        match self {
            Self::Bitmap(decoder) => decoder.read_rect(part, format, out, 0),
            _ if part.width < whole.width => {
                let mut row =
                    MemoryPicture::new(Shape::new(whole.width, 1, format), &Limits::NONE)?;
                let bytes = |pixels: u32| pixels as usize * format.bytes_per_pixel();
                for (y, out) in rows.zip(out.chunks_exact_mut(bytes(part.width))) {
                    self.read(band_of(whole, y..y + 1), format, &mut row.pixels)?;
                    out.copy_from_slice(&row.pixels[bytes(part.x)..][..out.len()]);
                }
                Ok(())
            }
            Self::Dump(dump) => dump.read(rows, format, out),
            Self::Pnm {
                reader,
                color_key: None,
            } if reader.gives(format) => Ok(reader.read(rows, format, out)?),
            Self::Pnm { reader, color_key } => {
                let working = working_format(reader.is_deep());
                let shape = Shape::new(reader.size().0, rows.len() as u32, working);
                let mut band = MemoryPicture::new(shape, &Limits::NONE)?;
                reader.read(rows, working, &mut band.pixels)?;
                let mut options = PixelOptions::new();
                if let Some(key) = *color_key {
                    options = options.input_key(key);
                }
                bmp::convert_pixels(band.view()?, format, out, 0, &options)
            }
        }
    }

    /// Only that of a JPEG or PNG file counts. One inside a bitmap is drawn as it is stored.
    pub fn exif_orientation(&mut self) -> bmp::Result<Orientation> {
        Ok(match self {
            Self::Bitmap(decoder)
                if matches!(decoder.container(), Container::Jpeg | Container::Png) =>
            {
                orientation::of_exif(decoder.embedded_stream()?.unwrap_or_default())
            }
            _ => Orientation::default(),
        })
    }
}

/// These rows of `part`, counted from its own top.
pub fn band_of(part: Rect, rows: Range<u32>) -> Rect {
    Rect {
        y: part.y + rows.start,
        height: rows.len() as u32,
        ..part
    }
}

/// No kind allows both plain pictures and executables.
pub fn input_kind(start: &[u8]) -> InputKind {
    const PNG_AND_JPEG: [&[u8]; 2] = [b"\x89P", b"\xFF\xD8"];
    if PNG_AND_JPEG.iter().any(|known| start.starts_with(known)) {
        InputKind::AnyPicture
    } else {
        InputKind::Resources
    }
}

/// Opens the first resource that `--resource` fits, if that is given.
fn select_resource(decoder: &mut Decoder<'_>, reading: &Reading) -> bmp::Result<()> {
    let Some(choice) = &reading.resource else {
        return Ok(());
    };
    decoder.select_among(choice.entries(decoder)?, EntryChoice::Largest)
}

/// Why the picture's colour space cannot be applied, if it cannot. A trial on a bitmap of one pixel
/// shows that, and keeps it apart from any fault of the picture's own pixels.
fn color_space_fault(decoder: &mut Decoder<'_>, limits: Limits) -> bmp::Result<Option<bmp::Error>> {
    let space = decoder.color_space()?.clone();
    if !matches!(
        space,
        ColorSpace::Profile(_) | ColorSpace::Calibrated { .. }
    ) {
        return Ok(None);
    }
    let mut encoder = Encoder::new()
        .color_space(space)
        .cmyk(decoder.info().is_cmyk);
    if let Some(intent) = decoder.info().intent {
        encoder = encoder.intent(intent);
    }
    let pixel = ImageRef::new(1, 1, PixelFormat::Rgb8, &[0; 3])?;
    let Ok(trial) = encoder.encode(pixel) else {
        return Ok(None);
    };
    let options = DecodeOptions::new().limits(limits).color_management(true);
    let outcome = Decoder::with_options(trial, options)?.to_image(PixelFormat::Rgb8);
    let is_bad_input = |kind| matches!(kind, ErrorKind::Malformed | ErrorKind::Unsupported);
    Ok(outcome.err().filter(|error| is_bad_input(error.kind())))
}

/// The library reads only the first picture of an animated PNG.
fn has_several_pictures(stream: &[u8]) -> bool {
    let mut decoder = png::Decoder::new(Cursor::new(stream));
    decoder.ignore_checksums(true);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    decoder.read_info().is_ok_and(|reader| {
        let info = reader.info();
        let first_is_no_frame = info.frame_control.is_none();
        (info.animation_control).is_some_and(|control| control.num_frames > 1 || first_is_no_frame)
    })
}

/// The open picture's resource as a file, if it is in one of a wanted kind.
pub fn open_resource_file(
    decoder: &mut Decoder<'_>,
    is_wanted: impl Fn(ResourceKind) -> bool,
) -> bmp::Result<Option<Vec<u8>>> {
    let open = decoder.entry_index();
    let Some(index) = (decoder.resources().iter())
        .position(|resource| is_wanted(resource.kind) && resource.entries.contains(&open))
    else {
        return Ok(None);
    };
    // A damaged size would be left out without a word.
    for entry in decoder.resources()[index].entries.clone() {
        decoder.select(EntryChoice::Index(entry))?;
        decoder.verify()?;
    }
    decoder.resource_file(index).map(Some)
}
