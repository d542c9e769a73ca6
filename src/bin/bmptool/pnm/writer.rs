//! Writes a raw PBM, PGM or PPM, or a PAM of `RGB_ALPHA`.

use std::io::Write;

use bmp::{PixelFormat, RowSource, Shape};

/// `rows` are `Ink1`, or grey, RGB or RGBA of 8 or 16 bits. The count of `channels` says which file
/// to write, and may leave out the alpha of `Rgba16`.
pub fn write(rows: &mut impl RowSource, channels: usize, out: &mut dyn Write) -> bmp::Result<()> {
    let Shape {
        width,
        height,
        format,
    } = rows.shape();
    let is_deep = matches!(format, PixelFormat::Gray16 | PixelFormat::Rgba16);
    let max = if is_deep { u16::MAX } else { u8::MAX.into() };
    match channels {
        1 if format == PixelFormat::Ink1 => write!(out, "P4\n{width} {height}\n")?,
        1 => write!(out, "P5\n{width} {height}\n{max}\n")?,
        3 => write!(out, "P6\n{width} {height}\n{max}\n")?,
        _ => write!(
            out,
            "P7\nWIDTH {width}\nHEIGHT {height}\nDEPTH 4\nMAXVAL {max}\n\
             TUPLTYPE RGB_ALPHA\nENDHDR\n"
        )?,
    }
    let mut big_endian = Vec::new();
    for y in 0..height {
        let mut row = rows.row(y)?;
        if is_deep {
            let pixels = row.chunks_exact(format.bytes_per_pixel());
            let samples = pixels.flat_map(|pixel| &pixel.as_chunks().0[..channels]);
            big_endian.clear();
            big_endian.extend(samples.flat_map(|&sample| u16::from_ne_bytes(sample).to_be_bytes()));
            row = &big_endian;
        }
        out.write_all(row)?;
    }
    Ok(())
}
