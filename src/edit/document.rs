//! A file as its structures, to change and write back without loss.

use alloc::vec::Vec;

use super::editor::{Editor, Picture};
use super::repair;
use crate::model::error::{Result, ensure, error};
use crate::model::info::{Container, Resolution};
use crate::model::limits::{copied, reserve};
use crate::model::options::DecodeOptions;
use crate::model::part::{Part, Role, Section};
use crate::model::warning::{Warning, WarningKind};
use crate::parse::outline::Outline;
use crate::schema::{
    ColorSpaceType, CompressionCode, DibHeader, FileHeader, HeaderVersion, Intent, Signature,
};

/// A file held as its schema structures and the bytes between them.
///
/// Written back unchanged, it gives the same bytes. The methods that move parts correct the offsets, confirm that the
/// pixels still decode the same, and change nothing if they fail.
///
/// ```
/// use bmp::{Document, Resolution};
///
/// # let file = bmp::encode(bmp::ImageRef::new(1, 1, bmp::PixelFormat::Rgb8, &[1, 2, 3])?)?;
/// let mut document = Document::parse(&file)?;
/// assert_eq!(document.to_bytes()?, file);
/// document.set_resolution(Resolution::from_dpi(300.0))?;
/// assert_eq!(document.to_bytes()?[38..42], 11811u32.to_le_bytes());
/// # Ok::<(), bmp::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document {
    container: Container,
    pub(super) sections: Vec<Section>,
    pub(super) options: DecodeOptions,
}

impl Document {
    /// Parses a file of any container, of which at least one picture must have readable headers.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        Self::with_options(bytes, &DecodeOptions::default())
    }

    /// Like [`parse`](Self::parse), under the tolerance, limits and input kind of `options`.
    pub fn with_options(bytes: &[u8], options: &DecodeOptions) -> Result<Self> {
        let DecodeOptions {
            tolerance,
            limits,
            input_kind,
            ..
        } = *options;
        let options = DecodeOptions {
            tolerance,
            limits,
            input_kind,
            ..DecodeOptions::default()
        };
        limits.approve(bytes.len() as u64, "the document")?;
        let Outline {
            container,
            mut sections,
            fault,
            has_picture,
        } = Outline::read(bytes, &options);
        let Some(container) = container.filter(|_| has_picture) else {
            return Err(fault.unwrap_or_else(|| error!(Malformed, "the file has no picture")));
        };
        for section in &mut sections {
            if let Part::Bytes(_, content) = &mut section.part {
                *content = copied(&bytes[section.offset as usize..][..section.size as usize])?;
            }
        }
        Ok(Self {
            container,
            sections,
            options,
        })
    }

    /// What kind of file this is.
    pub fn container(&self) -> Container {
        self.container
    }

    /// The file's parts, in order.
    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    /// The parts, to change by hand. They are written one after another, and no offset is corrected for you.
    pub fn sections_mut(&mut self) -> &mut [Section] {
        &mut self.sections
    }

    /// The file.
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        concatenate(&self.sections)
    }

    /// Sets the density in every info header. One that has no room for it is upgraded.
    pub fn set_resolution(&mut self, resolution: Resolution) -> Result<()> {
        let (x, y) = resolution.to_fields()?;
        let headers = || {
            self.sections.iter().filter_map(|section| {
                if let Part::Header(header) = &section.part {
                    Some(header)
                } else {
                    None
                }
            })
        };
        ensure!(
            headers().next().is_some(),
            Conflict,
            "the file has only PNG entries, and no header to hold a resolution"
        );
        let is_too_short = |header: &DibHeader| header.info().size < 32;
        let set = |sections: &mut [Section]| {
            for section in sections {
                if let Some(info) = if let Part::Header(header) = &mut section.part {
                    header.info_mut()
                } else {
                    None
                } {
                    (info.x_pixels_per_meter, info.y_pixels_per_meter) = (x, y);
                }
            }
        };
        // Nothing moves, and a lone picture's pixels cannot lie inside its header.
        if matches!(self.container, Container::Bmp | Container::Dib) && !headers().any(is_too_short)
        {
            set(&mut self.sections);
            return Ok(());
        }
        let is_windows = matches!(
            self.container,
            Container::Bmp | Container::Dib | Container::Ico | Container::Cur
        );
        let mut editor = Editor::new(self)?;
        for at in editor.header_offsets(is_too_short) {
            let is_core = editor.header(at)?.version() == HeaderVersion::Core;
            editor.upgrade(
                at,
                if is_core && is_windows {
                    HeaderVersion::Info
                } else {
                    HeaderVersion::Os2
                },
            )?;
        }
        set(&mut editor.sections);
        *self = editor.finish()?;
        Ok(())
    }

    /// Embeds an ICC profile in a BMP file or packed DIB, in place of any other. The header is upgraded to V5.
    pub fn set_profile(&mut self, profile: &[u8]) -> Result<()> {
        let limit = self.options.limits.max_profile;
        ensure!(
            !profile.is_empty(),
            InvalidArgument,
            "the colour profile is empty"
        );
        ensure!(
            profile.len() as u64 <= limit,
            Limit,
            "the profile of {} bytes is over the limit of {limit}",
            profile.len()
        );
        let (mut editor, picture) = self.edit_only_picture("a colour profile")?;
        editor.remove_all(Role::Profile);
        editor.upgrade(picture.header_at, HeaderVersion::V5)?;
        editor.append_profile(picture.header_at, copied(profile)?);
        if let DibHeader::V5(v5) = editor.header(picture.header_at)? {
            // The colour space type may have been all that said so.
            if picture.is_cmyk {
                v5.v4.info.compression = match v5.v4.info.compression {
                    CompressionCode::RLE4 | CompressionCode::CMYK_RLE4 => {
                        CompressionCode::CMYK_RLE4
                    }
                    CompressionCode::RLE8 | CompressionCode::CMYK_RLE8 => {
                        CompressionCode::CMYK_RLE8
                    }
                    _ => CompressionCode::CMYK,
                };
            }
            v5.v4.color_space = ColorSpaceType::EMBEDDED;
            v5.intent = if v5.intent == Intent(0) {
                Intent::PERCEPTUAL
            } else {
                v5.intent
            };
        }
        *self = editor.finish()?;
        Ok(())
    }

    /// Rewrites whatever breaks the format's rules, so that strict mode reads the same pixels. Gives what was fixed.
    ///
    /// Gaps and trailing bytes stay. Truncated pixel data cannot be repaired.
    pub fn repair(&mut self) -> Result<Vec<Warning>> {
        let (repaired, fixed) = repair::repair(self, |_| true)?;
        *self = repaired;
        Ok(fixed)
    }

    /// Makes a BMP file or packed DIB into either, with the pixel data as it is.
    ///
    /// Gaps, repeated masks and trailing bytes go, and the profile is placed after the pixels.
    pub fn convert(&mut self, container: Container) -> Result<()> {
        ensure!(
            matches!(container, Container::Bmp | Container::Dib),
            Conflict,
            "a document converts only to a BMP file or a DIB"
        );
        let (mut editor, picture) = self.edit_only_picture("another container")?;
        editor.close_up(&picture)?;
        if container == Container::Bmp {
            editor.insert(
                0,
                Part::FileHeader(FileHeader {
                    signature: Signature::BITMAP,
                    ..FileHeader::default()
                }),
            )?;
        }
        *self = editor.finish()?;
        Ok(())
    }

    /// Starts an edit that changes the file's length, having first repaired what is only readable thanks to it.
    fn edit_only_picture(&self, purpose: &str) -> Result<(Editor, Picture)> {
        let container = self.container;
        ensure!(
            matches!(container, Container::Bmp | Container::Dib),
            Conflict,
            "only a BMP file or a DIB can be given {purpose}, which this {container} is not"
        );
        let (settled, _) = repair::repair(self, |kind| {
            use WarningKind::{
                ImageSize, LastRowUnpadded, ProfileOutside, RleEndMissing, RowsUnpadded,
                TableMissing, TableOversized, TableShort,
            };
            matches!(
                kind,
                TableShort
                    | TableMissing
                    | TableOversized
                    | RowsUnpadded
                    | LastRowUnpadded
                    | ImageSize
                    | RleEndMissing
                    | ProfileOutside
            )
        })?;
        let editor = Editor::new(&settled)?;
        let picture = editor
            .pictures
            .first()
            .copied()
            .ok_or_else(|| error!(Malformed, "the file has no picture"))?;
        Ok((editor, picture))
    }
}

pub(super) fn concatenate(sections: &[Section]) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reserve(
        &mut bytes,
        sections
            .iter()
            .map(|section| section.part.len() as usize)
            .sum(),
    )?;
    sections
        .iter()
        .try_for_each(|section| section.part.append_to(&mut bytes))
        .map(|()| bytes)
}
