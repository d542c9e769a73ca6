//! One input, and what is to become of it.

use std::path::Path;

use bmp::{Color, Compression, Limits};

use crate::args::changing::Changing;
use crate::args::convert::Convert;
use crate::args::names::Format;
use crate::args::reading::Reading;
use crate::args::writing::Writing;
use crate::picture::InputPicture;

pub struct Job<'a> {
    pub input: &'a Path,
    pub output: &'a Path,
    pub format: Format,
    pub reading: &'a Reading,
    pub changing: &'a Changing,
    pub writing: &'a Writing,
    pub limits: Limits,
}

impl<'a> Job<'a> {
    pub fn new(
        args: &'a Convert,
        (input, output): (&'a Path, &'a Path),
        format: Format,
        limits: Limits,
    ) -> Self {
        Self {
            input,
            output,
            format,
            reading: &args.reading,
            changing: &args.changing,
            writing: &args.writing,
            limits,
        }
    }

    /// The colour that transparent pixels get in the output, if the key is not just for reading.
    pub fn written_key(&self, picture: &InputPicture) -> Option<Color> {
        let writing = self.writing;
        let asks_for_alpha = writing.store_alpha.is_some()
            || writing.skip_transparent
            || writing.masks.is_some_and(|masks| masks.alpha != 0);
        let takes_key = match self.format {
            Format::Bmp | Format::Dib => !asks_for_alpha,
            Format::Ppm | Format::Pgm | Format::Pbm => true,
            format if format.is_raw() => !writing.raw_format().has_alpha(),
            _ => false,
        };
        // With no partial alpha to mix with, a background can only be meant to replace the key.
        let is_rle = |info: &bmp::Info| info.compression == Compression::Rle;
        let has_own_alpha = picture.stores_alpha() && !picture.info().is_some_and(is_rle);
        let is_replaced = self.changing.opaque_background().is_some() && !has_own_alpha;
        self.reading.color_key.filter(|_| takes_key && !is_replaced)
    }
}
