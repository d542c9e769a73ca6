//! Carries the pixels that invert the screen into a cursor that is encoded anew.

use std::path::Path;

use bmp::{
    Color, Decoder, ErrorKind, IconEncoder, IconEntryOptions, IconKind, PixelFormat, RowSource,
};

use crate::failure::{About, Outcome, warn};
use crate::picture::input::InputPicture;

const LOSS: &str = "the pixels that invert the screen become black";

pub fn can_invert(kind: IconKind) -> bool {
    matches!(
        kind,
        IconKind::Cur | IconKind::Os2Pointer | IconKind::Os2ColorPointer
    )
}

#[derive(Default)]
pub struct Inverting {
    /// A byte for each pixel, if any inverts.
    pixels: Option<Vec<u8>>,
    /// By `--invert`. Otherwise they give way to an output that cannot hold them.
    is_asked_for: bool,
}

impl Inverting {
    /// Those that the input has.
    pub fn own(decoder: &mut Decoder<'_>) -> bmp::Result<Self> {
        Ok(Self {
            pixels: decoder.inverting_pixels()?,
            is_asked_for: false,
        })
    }

    /// Its own unless it has been changed, and those of the colour `key`.
    pub fn of_picture(picture: &mut InputPicture, key: Option<Color>) -> bmp::Result<Self> {
        let mut own = picture.decoder().map_or(Ok(Self::default()), Self::own)?;
        if !picture.is_as_stored() && own.pixels.take().is_some() {
            warn(&picture.path, LOSS);
        }
        match key {
            Some(_) => Ok(own.and_keyed(&picture.read_whole(PixelFormat::Rgba8)?.pixels, key)),
            None => Ok(own),
        }
    }

    /// With the opaque pixels of `rgba` that have the colour `key`.
    pub fn and_keyed(self, rgba: &[u8], key: Option<Color>) -> Self {
        let Some(key) = key else { return self };
        let (pixels, _) = rgba.as_chunks();
        let mut inverting = self.pixels.unwrap_or_else(|| vec![0; pixels.len()]);
        for (inverts, &[red, green, blue, alpha]) in inverting.iter_mut().zip(pixels) {
            *inverts |= u8::from(Color::rgba(red, green, blue, alpha) == key);
        }
        Self {
            pixels: Some(inverting),
            is_asked_for: true,
        }
    }

    /// Adds `image` to `encoder`.
    pub fn add(
        self,
        encoder: &mut IconEncoder,
        mut image: impl RowSource,
        entry: IconEntryOptions,
        path: &Path,
    ) -> Outcome {
        let Some(inverting) = self.pixels else {
            return encoder.add(image, entry).about(path);
        };
        match encoder.add_inverting(&mut image, &inverting, entry) {
            Err(error) if error.kind() == ErrorKind::Conflict && !self.is_asked_for => {
                encoder.add(image, entry).about(path)?;
                warn(path, LOSS);
                Ok(())
            }
            outcome => outcome.about(path),
        }
    }
}
