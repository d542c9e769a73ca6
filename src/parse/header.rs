//! An info header and where it stands, which gives its fields for errors and warnings.

use crate::model::error::Field;
use crate::schema::{CoreHeader, DibHeader, FieldSpec, InfoHeader, RgbaMasks, V3Header};

#[derive(Clone)]
pub(crate) struct PlacedHeader {
    pub at: u64,
    pub stored: DibHeader,
    /// The fields that every version has.
    pub info: InfoHeader,
}

impl PlacedHeader {
    #[inline]
    pub fn new(at: u64, stored: DibHeader) -> Self {
        Self {
            at,
            info: stored.info(),
            stored,
        }
    }

    #[inline]
    pub fn end(&self) -> u64 {
        self.at + u64::from(self.stored.stored_len())
    }

    /// Whether it is the first 40 bytes of a later version, and the rest is gone.
    #[inline]
    pub fn is_cut(&self) -> bool {
        self.info.size != self.stored.stored_len()
    }

    #[inline]
    pub fn field(&self, spec: &'static FieldSpec, value: impl Into<i64>) -> Field {
        Field::of(spec, self.at, value)
    }

    #[inline]
    fn by_version(
        &self,
        core: &'static FieldSpec,
        later: &'static FieldSpec,
    ) -> &'static FieldSpec {
        if matches!(self.stored, DibHeader::Core(_)) {
            core
        } else {
            later
        }
    }

    pub fn width(&self) -> Field {
        self.field(
            self.by_version(CoreHeader::WIDTH, InfoHeader::WIDTH),
            self.info.width,
        )
    }

    pub fn height(&self) -> Field {
        self.field(
            self.by_version(CoreHeader::HEIGHT, InfoHeader::HEIGHT),
            self.info.height,
        )
    }

    pub fn planes(&self) -> Field {
        self.field(
            self.by_version(CoreHeader::PLANES, InfoHeader::PLANES),
            self.info.planes,
        )
    }

    pub fn bit_count(&self) -> Field {
        self.field(
            self.by_version(CoreHeader::BIT_COUNT, InfoHeader::BIT_COUNT),
            self.info.bit_count,
        )
    }

    pub fn compression(&self) -> Field {
        self.field(InfoHeader::COMPRESSION, self.info.compression.0)
    }

    pub fn image_size(&self) -> Field {
        self.field(InfoHeader::IMAGE_SIZE, self.info.image_size)
    }

    /// The field that sets the table's length: in a header too short to count the entries, the
    /// depth.
    pub fn colors_used(&self) -> Field {
        match self.stored.has(InfoHeader::COLORS_USED) {
            true => self.field(InfoHeader::COLORS_USED, self.info.colors_used),
            false => self.bit_count(),
        }
    }

    /// One of [`RgbaMasks::FIELDS`]. Masks stand inside the headers that have them, and after any
    /// other.
    pub fn mask(&self, channel: &'static FieldSpec, value: u32) -> Field {
        let masks_at = match self.stored.masks() {
            Some(_) => self.at + u64::from(V3Header::MASKS.offset),
            None => self.end(),
        };
        Field::of(channel, masks_at, value)
    }

    pub fn alpha_mask(&self, value: u32) -> Field {
        self.mask(RgbaMasks::ALPHA, value)
    }
}
