//! Puts libbmp in place of the `image` crate's own readers.

use alloc::boxed::Box;
use alloc::vec::Vec;
use std::io::{self, Read, Seek, SeekFrom};
use std::sync::Once;

use image::hooks::{GenericReader, register_decoding_hook, register_format_detection_hook};
use image::{ColorType, ImageDecoder, ImageResult};
use send_wrapper::SendWrapper;

use super::decoder::{color_type, profile};
use crate::decode::decoder::Decoder;
use crate::io::source::Source;
use crate::model::pixel::PixelFormat;
use crate::schema::{
    CoreHeader, InfoHeader, Os2Header, Signature, V2Header, V3Header, V4Header, V5Header,
};

/// Makes the `image` crate read BMP, DIB, ICO, CUR and ANI files through libbmp.
///
/// It holds for the whole process, in `image::open`, `image::load_from_memory` and every
/// `ImageReader` that takes the format from a name or from the content. A call that names an
/// `ImageFormat` still gets that crate's own reader, and so does all writing. An extension that
/// already has a hook keeps it.
///
/// Pixels arrive in [`Decoder::smallest_format`], so grey stays grey. For that, RLE data is read
/// when the file is opened. An icon or animation gives its largest picture.
///
/// ```
/// # let file = bmp::encode(bmp::ImageRef::new(2, 1, bmp::PixelFormat::Gray8, &[0, 128])?)?;
/// bmp::register_image_hooks();
/// let picture = image::load_from_memory(&file)?;
/// assert_eq!(picture.color(), image::ColorType::L8);
/// # Ok::<(), image::ImageError>(())
/// ```
pub fn register_image_hooks() {
    static REGISTERED: Once = Once::new();
    REGISTERED.call_once(|| {
        for extension in ["bmp", "dib", "rle", "ico", "cur", "ani"] {
            register_decoding_hook(extension.into(), Box::new(open));
        }
        for signature in &[
            Signature::BITMAP,
            Signature::ARRAY,
            Signature::ICON,
            Signature::POINTER,
            Signature::COLOR_ICON,
            Signature::COLOR_POINTER,
        ] {
            register_format_detection_hook("bmp".into(), &signature.0, None);
        }
        for signature in &DIB_STARTS {
            register_format_detection_hook("dib".into(), signature, None);
        }
        let ignoring_size = b"\xFF\xFF\xFF\xFF\0\0\0\0";
        register_format_detection_hook("ani".into(), b"RIFF\0\0\0\0ACON", Some(ignoring_size));
        register_format_detection_hook("ico".into(), b"\0\0\x01\0", None);
        for (signature, mask) in &CURSOR_STARTS {
            register_format_detection_hook("cur".into(), signature, Some(mask));
        }
    });
}

/// A packed DIB has no signature, but starts with the size of its header.
static DIB_STARTS: [[u8; 4]; 7] = [
    CoreHeader::SIZE.to_le_bytes(),
    Os2Header::SIZE.to_le_bytes(),
    InfoHeader::SIZE.to_le_bytes(),
    V2Header::SIZE.to_le_bytes(),
    V3Header::SIZE.to_le_bytes(),
    V4Header::SIZE.to_le_bytes(),
    V5Header::SIZE.to_le_bytes(),
];

/// A TGA file can start like a cursor whose count of entries is 0. A mask cannot say "not 0", so
/// there is a signature for each bit of the count's low byte.
static CURSOR_STARTS: [([u8; 5], [u8; 5]); 8] = {
    let mut starts = [([0, 0, 2, 0, 0], [0xFF; 5]); 8];
    let mut bit = 0;
    while bit < starts.len() {
        (starts[bit].0[4], starts[bit].1[4]) = (1 << bit, 1 << bit);
        bit += 1;
    }
    starts
};

fn open<'a>(mut reader: GenericReader<'a>) -> ImageResult<Box<dyn ImageDecoder + 'a>> {
    let start = reader.stream_position()?;
    let length = reader.seek(SeekFrom::End(0))?.saturating_sub(start);
    reader.seek(SeekFrom::Start(start))?;
    let reader = OnThisThread(SendWrapper::new(reader));
    let mut decoder = Decoder::new(Source::of_file(reader, length)?)?;
    let mut format = decoder.smallest_format()?;
    // Greys under an RGB profile would lose it.
    if !color_type(format).has_color() && profile(&mut decoder, ColorType::Rgb8)?.is_some() {
        format = decoder.info().natural_format();
    }
    Ok(Box::new(Hooked { decoder, format }))
}

/// A [`Source`] may move between threads, and the hook's reader may not. It never does, because
/// the box that the hook returns is not `Send` either.
struct OnThisThread<'a>(SendWrapper<GenericReader<'a>>);

impl Read for OnThisThread<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl Seek for OnThisThread<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}

/// A [`Decoder`] that gives another format than its natural one.
struct Hooked<'a> {
    decoder: Decoder<'a>,
    format: PixelFormat,
}

impl ImageDecoder for Hooked<'_> {
    fn dimensions(&self) -> (u32, u32) {
        self.decoder.dimensions()
    }

    fn color_type(&self) -> ColorType {
        color_type(self.format)
    }

    fn icc_profile(&mut self) -> ImageResult<Option<Vec<u8>>> {
        Ok(profile(&mut self.decoder, color_type(self.format))?)
    }

    fn set_limits(&mut self, limits: image::Limits) -> ImageResult<()> {
        self.decoder.set_limits(limits)
    }

    fn read_image(mut self, buf: &mut [u8]) -> ImageResult<()> {
        Ok(Decoder::read_image(&mut self.decoder, self.format, buf, 0)?)
    }

    fn read_image_boxed(self: Box<Self>, buf: &mut [u8]) -> ImageResult<()> {
        (*self).read_image(buf)
    }
}
