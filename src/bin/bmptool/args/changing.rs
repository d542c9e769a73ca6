//! The options that change a picture.

use bmp::Color;
use clap::Args;

use super::values::{Background, background, rotation, size};
use crate::picture::orientation::Orientation;

#[derive(Args)]
#[command(next_help_heading = "Changing the picture, in this order")]
pub struct Changing {
    /// Turn it clockwise by 90, 180 or 270
    #[arg(long, value_name = "DEGREES", value_parser = rotation, allow_hyphen_values = true)]
    pub rotate: Option<Orientation>,
    /// Fit it into this size, keeping its shape, and pad it with the background
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub resize: Option<(u32, u32)>,
    /// Flatten it onto a colour, such as white or '#fff'
    #[arg(long, value_name = "COLOR", value_parser = background)]
    pub background: Option<Background>,
    /// Make it grey
    #[arg(long, aliases = ["grey", "grayscale", "greyscale"])]
    pub gray: bool,
}

impl Changing {
    pub fn is_given(&self) -> bool {
        self.rotate.is_some() || self.resize.is_some() || self.background.is_some() || self.gray
    }

    pub fn opaque_background(&self) -> Option<Color> {
        match self.background? {
            Background::Opaque(color) => Some(color),
            Background::Transparent => None,
        }
    }
}
