//! The three meanings of a colour table entry's fourth byte.

use crate::model::pixel::Color;
use crate::schema::RgbQuad;

/// What a table entry's fourth byte is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FourthByte {
    Zero,
    Alpha,
    Black,
}

impl FourthByte {
    pub fn entry(self, color: Color) -> RgbQuad {
        match self {
            Self::Zero => RgbQuad {
                reserved: 0,
                ..color.into()
            },
            Self::Alpha => color.into(),
            Self::Black => RgbQuad {
                blue: !color.blue,
                green: !color.green,
                red: !color.red,
                reserved: 0,
            },
        }
    }
}
