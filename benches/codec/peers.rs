//! The other Rust decoders, each in its own layout and, where it allows that, into the caller's
//! buffer.

use std::io::Cursor;

use image::ImageDecoder;
use zune_core::bytestream::ZCursor;

/// Decodes a file, into the buffer if it can, and shows the pixels to the last argument.
pub type Decode = fn(&[u8], &mut [u8], &mut dyn FnMut(&[u8])) -> Option<()>;

pub const DECODERS: [(&str, Decode); 3] = [
    ("image", image),
    ("zune-bmp", zune),
    ("zenbitmaps", zenbitmaps),
];

fn image(file: &[u8], buffer: &mut [u8], show: &mut dyn FnMut(&[u8])) -> Option<()> {
    let decoder = image::codecs::bmp::BmpDecoder::new(Cursor::new(file)).ok()?;
    let pixels = buffer.get_mut(..decoder.total_bytes() as usize)?;
    decoder.read_image(pixels).ok().map(|()| show(pixels))
}

fn zune(file: &[u8], buffer: &mut [u8], show: &mut dyn FnMut(&[u8])) -> Option<()> {
    let mut decoder = zune_bmp::BmpDecoder::new(ZCursor::new(file));
    decoder.decode_headers().ok()?;
    let pixels = buffer.get_mut(..decoder.output_buf_size()?)?;
    decoder.decode_into(pixels).ok().map(|()| show(pixels))
}

fn zenbitmaps(file: &[u8], _: &mut [u8], show: &mut dyn FnMut(&[u8])) -> Option<()> {
    zenbitmaps::decode_bmp(file, zenbitmaps::Unstoppable)
        .ok()
        .map(|decoded| show(decoded.pixels()))
}

/// Whether RGB or RGBA pixels show `rgba`. Decoders differ by 1 in how they widen 5- and 6-bit
/// channels.
pub fn shows(pixels: &[u8], rgba: &[u8]) -> bool {
    let channels = pixels.len() * 4 / rgba.len();
    let is_close = |(found, wanted): (&[u8], &[u8])| {
        found
            .iter()
            .zip(wanted)
            .all(|(found, wanted)| found.abs_diff(*wanted) <= 1)
    };
    channels >= 3 && pixels.chunks(channels).zip(rgba.chunks(4)).all(is_close)
}
