//! Colour keys and backgrounds: transparency made from a colour, and colours from transparency.

use super::pixel::Color;

/// What happens to straight RGBA pixels on their way, in the order of the fields.
#[derive(Clone, Copy)]
pub(crate) struct Matte {
    /// This colour becomes transparent black.
    pub key: Option<Color>,
    pub flattening: Flattening,
}

/// What becomes of pixels that are not opaque.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Flattening {
    /// Replaces those whose alpha is 0.
    pub transparent: Option<Color>,
    pub others: Translucent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Translucent {
    Kept,
    /// They keep their colours, and become opaque.
    AlphaDropped,
    /// They are mixed with this colour, whose own alpha does not count.
    Over(Color),
}

impl Flattening {
    pub const NONE: Self = Self {
        transparent: None,
        others: Translucent::Kept,
    };
}

impl From<Flattening> for Matte {
    fn from(flattening: Flattening) -> Self {
        Self {
            key: None,
            flattening,
        }
    }
}
