//! Names and offsets of header fields, for errors and warnings.

use crate::model::error::Field;
use crate::schema::{FileHeader, HeaderVersion, InfoHeader, RgbaMasks};

/// An info header's common fields, and where it stands.
#[derive(Clone, Copy)]
pub(super) struct Fields {
    pub at: u64,
    pub version: HeaderVersion,
    pub info: InfoHeader,
}

impl Fields {
    fn shared(
        &self,
        core: (&'static str, u64),
        later: (&'static str, u64),
        value: impl Into<i64>,
    ) -> Field {
        let (name, offset) = if self.version == HeaderVersion::Core {
            core
        } else {
            later
        };
        Field::new(name, self.at + offset, value)
    }

    pub fn end(&self) -> u64 {
        self.at + u64::from(self.info.size)
    }

    pub fn width(&self) -> Field {
        self.shared(("bcWidth", 4), ("biWidth", 4), self.info.width)
    }

    pub fn height(&self) -> Field {
        self.shared(("bcHeight", 6), ("biHeight", 8), self.info.height)
    }

    pub fn planes(&self) -> Field {
        self.shared(("bcPlanes", 8), ("biPlanes", 12), self.info.planes)
    }

    pub fn bit_count(&self) -> Field {
        self.shared(("bcBitCount", 10), ("biBitCount", 14), self.info.bit_count)
    }

    pub fn compression(&self) -> Field {
        Field::new("biCompression", self.at + 16, self.info.compression.0)
    }

    pub fn image_size(&self) -> Field {
        Field::new("biSizeImage", self.at + 20, self.info.image_size)
    }

    /// The field that sets the table's length: in a header too short to count the entries, the depth.
    pub fn colors_used(&self) -> Field {
        if self.info.size < 36 {
            self.bit_count()
        } else {
            Field::new("biClrUsed", self.at + 32, self.info.colors_used)
        }
    }

    /// Masks stand inside the Windows headers that have them, and after any other.
    pub fn mask(&self, channel: usize, value: u32) -> Field {
        let first = if self.version.is_os2() {
            self.end()
        } else {
            self.at + 40
        };
        Field::of(&RgbaMasks::FIELDS[channel], first, value)
    }

    pub fn profile_offset(&self, value: u32) -> Field {
        Field::new("bV5ProfileData", self.at + 112, value)
    }

    pub fn profile_size(&self, value: u32) -> Field {
        Field::new("bV5ProfileSize", self.at + 116, value)
    }
}

pub(super) fn file_size(at: u64, header: &FileHeader) -> Field {
    Field::new("bfSize", at + 2, header.file_size)
}

pub(super) fn reserved(at: u64, header: &FileHeader) -> Field {
    match header.reserved1 {
        0 => Field::new("bfReserved2", at + 8, header.reserved2),
        value => Field::new("bfReserved1", at + 6, value),
    }
}

pub(super) fn pixel_offset(at: u64, header: &FileHeader) -> Field {
    Field::new("bfOffBits", at + 10, header.pixel_offset)
}
