//! Where the colour profile is.

use super::fields::Fields;
use super::parser::Parser;
use crate::model::error::{Field, Result, ensure};
use crate::model::limits::Limits;
use crate::model::part::Role;
use crate::model::warning::{WarningKind, Warnings};
use crate::schema::{ColorSpaceType, DibHeader};

#[derive(Clone, Copy)]
pub(crate) struct ProfileSite {
    pub at: u64,
    pub len: u64,
    pub is_linked: bool,
    /// Where the header ends. No profile starts in front of that.
    earliest: u64,
    offset_field: Field,
    size_field: Field,
}

impl ProfileSite {
    /// What the header says, unchecked.
    #[inline]
    pub(super) fn stated(header: &DibHeader, fields: &Fields) -> Option<Self> {
        let DibHeader::V5(v5) = header else {
            return None;
        };
        let is_linked = v5.v4.color_space == ColorSpaceType::LINKED;
        (is_linked || v5.v4.color_space == ColorSpaceType::EMBEDDED).then(|| Self {
            at: fields.at + u64::from(v5.profile_offset),
            len: v5.profile_size.into(),
            is_linked,
            earliest: fields.end(),
            offset_field: fields.profile_offset(v5.profile_offset),
            size_field: fields.profile_size(v5.profile_size),
        })
    }

    #[inline]
    pub(super) fn find(
        parser: &mut Parser<'_, '_>,
        header: &DibHeader,
        fields: &Fields,
    ) -> Result<Option<Self>> {
        let Some(site) = Self::stated(header, fields) else {
            return Ok(None);
        };
        let length = parser.source.length();
        if !site.lies_within(length.unwrap_or(u64::MAX), parser.warnings)? {
            return Ok(None);
        }
        // In a stream of unknown length, a wild size may yet prove to lie outside the file.
        if length.is_some() {
            site.check_limit(&parser.options.limits)?;
        }
        if site.is_linked && parser.options.color_management {
            parser
                .warnings
                .report(WarningKind::LinkedProfile, site.offset_field)?;
        }
        parser.note_bytes(site.at, site.len, Role::Profile);
        Ok(Some(site))
    }

    /// Reports a profile that does not lie within an input of `length` bytes.
    pub fn lies_within(&self, length: u64, warnings: &mut Warnings) -> Result<bool> {
        let starts_inside = (self.earliest..length).contains(&self.at);
        let inside = starts_inside && self.len > 0 && self.at + self.len <= length;
        let field = if starts_inside {
            self.size_field
        } else {
            self.offset_field
        };
        warnings.report_if(!inside, WarningKind::ProfileOutside, field)?;
        Ok(inside)
    }

    pub fn check_limit(&self, limits: &Limits) -> Result<()> {
        let limit = limits.max_profile.min(limits.max_allocation);
        ensure!(self.len <= limit, Limit, at self.size_field, "the profile is over the limit of {limit} bytes");
        Ok(())
    }
}
