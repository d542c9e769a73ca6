//! Our errors as the `image` crate's.

use image::error::{DecodingError, EncodingError, LimitError, LimitErrorKind};
use image::{ImageError, ImageFormat};

use crate::model::error::{Error, ErrorKind};

/// A conflict of settings becomes an encoding error, and a fault in the input a decoding error.
impl From<Error> for ImageError {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Conflict => encoding(error),
            _ => decoding(error),
        }
    }
}

fn translate(error: Error, otherwise: fn(Error) -> ImageError) -> ImageError {
    match error.kind() {
        ErrorKind::Io => ImageError::IoError(error.into()),
        ErrorKind::Limit | ErrorKind::OutOfMemory => {
            ImageError::Limits(LimitError::from_kind(LimitErrorKind::InsufficientMemory))
        }
        _ => otherwise(error),
    }
}

pub(super) fn decoding(error: Error) -> ImageError {
    translate(error, |error| {
        ImageError::Decoding(DecodingError::new(ImageFormat::Bmp.into(), error))
    })
}

pub(super) fn encoding(error: Error) -> ImageError {
    translate(error, |error| {
        ImageError::Encoding(EncodingError::new(ImageFormat::Bmp.into(), error))
    })
}
