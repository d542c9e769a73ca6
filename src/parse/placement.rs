//! Where the table and the pixels are.

use super::coding::Coding;
use super::fields;
use super::fields::Fields;
use super::layout::Framing;
use super::parser::Parser;
use super::profile::ProfileSite;
use crate::model::error::{Field, Result, ensure};
use crate::model::part::Part;
use crate::model::warning::WarningKind;
use crate::schema::{DibHeader, FileHeader, HeaderVersion, RgbMasks, Structure};

const MASKS_LEN: u64 = 12;

/// What a table's entries are.
#[derive(Clone, Copy)]
pub(super) enum EntryKind {
    Quad,
    Triple,
    /// `DIB_PAL_COLORS`
    PaletteIndex,
}

impl EntryKind {
    pub fn size(self) -> u64 {
        match self {
            Self::Quad => 4,
            Self::Triple => 3,
            Self::PaletteIndex => 2,
        }
    }
}

pub(super) struct Placement {
    pub entry: EntryKind,
    pub table_at: u64,
    /// The entries that are really there.
    pub entries: u64,
    pub data_at: u64,
}

impl Placement {
    /// `data_len` is the size that the pixels should have, as far as the header tells.
    #[inline]
    pub fn find(
        parser: &mut Parser<'_, '_>,
        (header, fields, coding): (&DibHeader, &Fields, &Coding),
        framing: Framing,
        data_len: u64,
    ) -> Result<Self> {
        let entry = match (framing, fields.version) {
            (Framing::Packed | Framing::SeparateBits(_), _)
                if parser.options.logical_palette.is_some() =>
            {
                EntryKind::PaletteIndex
            }
            (_, HeaderVersion::Core) => EntryKind::Triple,
            _ => EntryKind::Quad,
        };
        let declared = u64::from(crate::dib::table_entries(
            coding.index_bits().unwrap_or(0),
            fields.info.colors_used,
        ));
        let mut place = Self {
            entry,
            table_at: coding.end,
            entries: declared,
            data_at: coding.end + declared * entry.size(),
        };
        match framing {
            Framing::File { at, header } => {
                place.follow_offset(parser, at, &header, coding, data_len)?
            }
            Framing::SeparateBits(at) => {
                let field = Field::new("bytes of BITMAPINFO", 0, at as i64);
                ensure!(at >= coding.end, Truncated, at field, "the BITMAPINFO is shorter than its header and masks");
                place.data_at = at;
            }
            Framing::Packed => place.pack(parser, (header, fields, coding), data_len)?,
            Framing::IconEntry => {}
        }
        place.entries = declared.min((place.data_at - place.table_at) / entry.size());
        match (place.entries, coding.index_bits()) {
            (0, Some(_)) => parser
                .warnings
                .report(WarningKind::TableMissing, fields.colors_used())?,
            (entries, _) if entries < declared => parser
                .warnings
                .report(WarningKind::TableShort, fields.colors_used())?,
            _ => {}
        }
        if coding
            .index_bits()
            .is_some_and(|bits| place.entries > 1 << bits)
        {
            parser
                .warnings
                .report(WarningKind::TableOversized, fields.colors_used())?;
        }
        Ok(place)
    }

    pub fn table_end(&self) -> u64 {
        self.table_at + self.entries * self.entry.size()
    }

    /// Trusts `bfOffBits` unless it points into the headers, or has plainly left the table out.
    #[inline]
    fn follow_offset(
        &mut self,
        parser: &mut Parser<'_, '_>,
        at: u64,
        header: &FileHeader,
        coding: &Coding,
        data_len: u64,
    ) -> Result<()> {
        let (stated, field) = (
            u64::from(header.pixel_offset),
            fields::pixel_offset(at, header),
        );
        let omits_table = stated == coding.end && coding.index_bits().is_some() && {
            let length = parser.source.hold_all()?;
            // A compressed size that is too large wherever the pixels start says nothing.
            let is_void = coding.compression != crate::model::info::Compression::None
                && stated + data_len > length;
            length
                >= self
                    .data_at
                    .saturating_add(if is_void { 1 } else { data_len })
        };
        if stated < coding.end || omits_table {
            return parser.warnings.report(WarningKind::PixelOffset, field);
        }
        // In an OS/2 container other headers stand between a table and its pixels.
        let stands_alone = at == 0 && header.signature == crate::schema::Signature::BITMAP;
        parser.warnings.report_if(
            stands_alone && stated > self.data_at,
            WarningKind::Gap,
            field,
        )?;
        self.data_at = stated;
        Ok(())
    }

    /// In a packed DIB the pixels follow the table, unless repeated masks or the profile stand in the way.
    fn pack(
        &mut self,
        parser: &mut Parser<'_, '_>,
        (header, fields, coding): (&DibHeader, &Fields, &Coding),
        data_len: u64,
    ) -> Result<()> {
        let profile = ProfileSite::stated(header, fields);
        let after_profile = |at: u64| {
            profile
                .filter(|profile| profile.at == at)
                .map_or(at, |profile| at + profile.len)
        };
        if let Some(masks) = coding
            .stated_masks
            .filter(|masks| header.masks().is_some() && masks.color_bits() != 0)
        {
            let end = after_profile(self.data_at + MASKS_LEN).saturating_add(data_len);
            // The pixels cannot run on into a profile that follows them.
            let following = profile.map(|profile| profile.at).filter(|&at| {
                at >= self.data_at.saturating_add(data_len) && at != self.data_at + MASKS_LEN
            });
            let fits = parser
                .source
                .length()
                .into_iter()
                .chain(following)
                .all(|bound| end <= bound);
            if fits
                && RgbMasks::from_bytes(parser.source.slice(coding.end, MASKS_LEN)?)
                    == Some(masks.into())
            {
                parser.warnings.report(
                    WarningKind::RepeatedMasks,
                    Field::of(RgbMasks::RED, coding.end, masks.red),
                )?;
                parser.note(coding.end, MASKS_LEN, || Part::Masks(masks.into()));
                self.table_at += MASKS_LEN;
                self.data_at += MASKS_LEN;
            }
        }
        self.data_at = after_profile(self.data_at);
        Ok(())
    }
}
