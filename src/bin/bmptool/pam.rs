//! Writes PAM, always as `RGB_ALPHA`.

use std::io::{BufWriter, Write};

use bmp::{PixelFormat, RowSource, Shape};

/// `rows` are `Rgba8` or `Rgba16`.
pub fn write(rows: &mut impl RowSource, out: &mut dyn Write) -> bmp::Result<()> {
    let Shape {
        width,
        height,
        format,
    } = rows.shape();
    let max = if format == PixelFormat::Rgba16 {
        65535
    } else {
        255
    };
    let mut out = BufWriter::with_capacity(1 << 18, out);
    write!(
        out,
        "P7\nWIDTH {width}\nHEIGHT {height}\nDEPTH 4\nMAXVAL {max}\nTUPLTYPE RGB_ALPHA\nENDHDR\n"
    )?;
    for y in 0..height {
        let row = rows.row(y)?;
        if format == PixelFormat::Rgba16 {
            row.as_chunks::<2>()
                .0
                .iter()
                .try_for_each(|&sample| out.write_all(&u16::from_ne_bytes(sample).to_be_bytes()))?;
        } else {
            out.write_all(row)?;
        }
    }
    Ok(out.flush()?)
}
