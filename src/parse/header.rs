//! An info header and where it stands, which gives its fields for errors and warnings.

use crate::model::error::Field;
use crate::schema::{
    ColorSpaceType, CoreHeader, DibHeader, FieldSpec, HeaderVersion, InfoHeader, Intent, RgbaMasks,
    Structure, V3Header,
};

/// What parsing and decoding need of it. The whole header is large, and read again on request.
#[derive(Clone, Copy)]
pub(crate) struct PlacedHeader {
    pub at: u64,
    pub version: HeaderVersion,
    /// Bytes on disk.
    pub len: u32,
    /// The fields that every version has.
    pub info: InfoHeader,
    pub masks: Option<RgbaMasks>,
    pub color_space: Option<ColorSpaceType>,
    /// These three are 0 in front of V5.
    pub intent: Intent,
    pub profile_offset: u32,
    pub profile_size: u32,
}

impl PlacedHeader {
    /// A header of 40 bytes, whatever its size field says.
    #[inline]
    pub fn short(at: u64, info: InfoHeader) -> Self {
        Self {
            at,
            version: HeaderVersion::Info,
            len: InfoHeader::SIZE,
            info,
            masks: None,
            color_space: None,
            intent: Intent(0),
            profile_offset: 0,
            profile_size: 0,
        }
    }

    pub fn new(at: u64, stored: &DibHeader) -> Self {
        let mut header = Self {
            version: stored.version(),
            len: stored.stored_len(),
            masks: stored.masks(),
            color_space: stored.v4().map(|v4| v4.color_space),
            ..Self::short(at, stored.info())
        };
        if let DibHeader::V5(v5) = stored {
            header.intent = v5.intent;
            (header.profile_offset, header.profile_size) = (v5.profile_offset, v5.profile_size);
        }
        header
    }

    /// The whole header, from the bytes that it was read from.
    pub fn whole(&self, bytes: &[u8]) -> Option<DibHeader> {
        match self.version {
            HeaderVersion::Info => Some(DibHeader::Info(self.info)),
            _ => DibHeader::from_bytes(bytes),
        }
    }

    #[inline]
    pub fn end(&self) -> u64 {
        self.at + u64::from(self.len)
    }

    /// Whether it is the first 40 bytes of a later version, and the rest is gone.
    #[inline]
    pub fn is_cut(&self) -> bool {
        self.info.size != self.len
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
        if self.version == HeaderVersion::Core {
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
        match self.len >= InfoHeader::COLORS_USED.end() {
            true => self.field(InfoHeader::COLORS_USED, self.info.colors_used),
            false => self.bit_count(),
        }
    }

    /// One of [`RgbaMasks::FIELDS`]. Masks stand inside the headers that have them, and after any
    /// other.
    pub fn mask(&self, channel: &'static FieldSpec, value: u32) -> Field {
        let masks_at = match self.masks {
            Some(_) => self.at + u64::from(V3Header::MASKS.offset),
            None => self.end(),
        };
        Field::of(channel, masks_at, value)
    }

    pub fn alpha_mask(&self, value: u32) -> Field {
        self.mask(RgbaMasks::ALPHA, value)
    }
}
