//! Carries the pixels that invert the screen into a cursor that is encoded anew.

use std::path::Path;

use bmp::{Color, Decoder, IconEncoder, IconEntryOptions, IconKind, PixelFormat, RowSource};

use crate::failure::{About, Outcome, warn};
use crate::picture::input::InputPicture;

const LOSS: &str = "the pixels that invert the screen become black";

pub fn can_invert(kind: IconKind) -> bool {
    matches!(
        kind,
        IconKind::Cur | IconKind::Os2Pointer | IconKind::Os2ColorPointer
    )
}

/// A byte for each pixel, if any inverts.
#[derive(Default)]
pub struct Inverting(Option<Vec<u8>>);

impl Inverting {
    /// Those that the input has.
    pub fn own(decoder: &mut Decoder<'_>) -> bmp::Result<Self> {
        decoder.inverting_pixels().map(Self)
    }

    /// Its own unless it has been changed, and those of the colour `key`.
    pub fn of_picture(picture: &mut InputPicture, key: Option<Color>) -> bmp::Result<Self> {
        let mut own = picture.decoder().map_or(Ok(Self(None)), Self::own)?;
        if !picture.is_as_stored() && own.0.take().is_some() {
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
        let mut inverting = self.0.unwrap_or_else(|| vec![0; pixels.len()]);
        for (inverts, &[red, green, blue, alpha]) in inverting.iter_mut().zip(pixels) {
            *inverts |= u8::from(Color::rgba(red, green, blue, alpha) == key);
        }
        Self(Some(inverting))
    }

    /// Adds `image` to `encoder`, which writes a file of `kind`.
    pub fn add(
        self,
        encoder: &mut IconEncoder,
        kind: IconKind,
        image: impl RowSource,
        entry: IconEntryOptions,
        path: &Path,
    ) -> Outcome {
        match self.0 {
            Some(inverting) if can_invert(kind) => encoder.add_inverting(image, &inverting, entry),
            Some(_) => {
                warn(path, LOSS);
                encoder.add(image, entry)
            }
            None => encoder.add(image, entry),
        }
        .about(path)
    }
}
