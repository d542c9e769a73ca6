//! Learns from the pixels whether any is not opaque.

use super::engine::Request;
use super::picture::Reader;
use super::run_state::RequestKind;

use crate::model::error::Result;
use crate::model::pixel::PixelFormat;
use crate::parse::layout::Layout;

impl Reader<'_, '_> {
    pub fn has_transparency(&mut self) -> Result<bool> {
        let Layout {
            width,
            height,
            has_alpha,
            bits_per_channel,
            ..
        } = *self.layout();
        self.picture.state.last_read.check()?;
        if !has_alpha {
            return Ok(false);
        }
        // The caller will want the pixels too.
        if let Some(stream) = self.source.stream_mut() {
            stream.check_reachable(0)?;
            stream.keep_all();
        }
        let format = match bits_per_channel {
            ..=8 => PixelFormat::Rgba8,
            _ => PixelFormat::Rgba16,
        };
        let (band, mut buffer) = self.band_buffer(format)?;
        let (stride, pixel_bytes) = (format.row_bytes(width) as usize, format.bytes_per_pixel());
        let is_opaque = |pixel: &[u8]| pixel[pixel_bytes / 4 * 3..].iter().all(|&byte| byte == 255);
        for start in (0..height).step_by(band as usize) {
            let rows = start..height.min(start.saturating_add(band));
            let pixels = &mut buffer[..rows.len() * stride];
            // What is left untouched counts as transparent.
            pixels.fill(0);
            let request = Request {
                format,
                columns: 0..width,
                rows,
                stride,
                kind: RequestKind::Part,
            };
            self.read(&request, pixels)?;
            if !pixels.chunks_exact(pixel_bytes).all(is_opaque) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
