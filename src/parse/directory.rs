//! Recognises the container and finds the pictures in it.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::layout::{Layout, Site};
use super::parser::Parser;
use crate::model::error::{ErrorKind, Field, Result, ensure, error};
use crate::model::info::{Compression, Container, Hotspot, Info};
use crate::model::options::{EntryChoice, InputKind};
use crate::model::part::Part;
use crate::model::warning::{Tolerance, WarningKind, Warnings};
use crate::schema::embedded::{JPEG_SIGNATURE, PNG_SIGNATURE};
use crate::schema::{
    ArrayHeader, CursorHotspot, FileHeader, IconDir, IconDirEntry, IconType, Signature, Structure,
};

/// One picture of an icon, a cursor or an array, as its own header describes it.
///
/// An entry whose header cannot be read has a width and height of 0. Opening it gives the reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// The stored depth.
    pub bits_per_pixel: u16,
    /// How the pixels are coded.
    pub compression: Compression,
    /// The hotspot of a cursor, or of an OS/2 icon or pointer.
    pub hotspot: Option<Hotspot>,
}

impl Entry {
    pub(crate) fn of(
        &Info {
            width,
            height,
            bits_per_pixel,
            compression,
            hotspot,
            ..
        }: &Info,
    ) -> Self {
        Self {
            width,
            height,
            bits_per_pixel,
            compression,
            hotspot,
        }
    }

    fn area(&self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }
}

pub(crate) enum Pictures {
    One(Site),
    /// Never empty.
    Listed(Vec<(Site, Entry)>),
}

pub(crate) struct Directory {
    pub container: Container,
    pub pictures: Pictures,
}

impl Directory {
    #[inline]
    pub fn read(parser: &mut Parser<'_, '_>) -> Result<Self> {
        let one = |container, site| {
            Ok(Self {
                container,
                pictures: Pictures::One(site),
            })
        };
        match (parser.options.input_kind, parser.source.separate_bits()) {
            (_, Some(_)) => return one(Container::Dib, Site::Dib),
            (InputKind::IconResource, _) => return one(Container::Ico, resource(parser, 0, None)?),
            (InputKind::CursorResource, _) => {
                let CursorHotspot { x, y } =
                    parser.read(0, CursorHotspot::SIZE, "the hotspot", Part::CursorHotspot)?;
                return one(
                    Container::Cur,
                    resource(parser, CursorHotspot::SIZE.into(), Some(Hotspot { x, y }))?,
                );
            }
            _ => {}
        }
        match recognize(parser)? {
            container @ (Container::Ico | Container::Cur) => {
                Self::listed(container, icon_sites(parser)?, parser)
            }
            Container::Os2Array => Self::listed(Container::Os2Array, array_sites(parser)?, parser),
            Container::Dib => one(Container::Dib, Site::Dib),
            Container::Png => one(Container::Png, Site::Stream(Compression::Png)),
            Container::Jpeg => one(Container::Jpeg, Site::Stream(Compression::Jpeg)),
            container => one(container, Site::FileHeader(0)),
        }
    }

    fn listed(
        container: Container,
        sites: Vec<(Site, Option<Hotspot>)>,
        parser: &mut Parser<'_, '_>,
    ) -> Result<Self> {
        let (length, limit, count) = (
            parser.source.hold_all()?,
            parser.options.limits.max_pixels,
            sites.len(),
        );
        let (mut listed, mut pixels, mut bytes) = (Vec::with_capacity(count), 0u64, 0u64);
        for (site, hotspot) in sites {
            // What is wrong with an entry is reported when it is opened.
            let entry = match Layout::read(
                &mut Parser::new(
                    parser.source,
                    parser.options,
                    &mut Warnings::new(Tolerance::Salvage),
                ),
                site,
            ) {
                Ok(layout) => {
                    bytes += layout.table_end - layout.header_at + layout.data_len.unwrap_or(0);
                    Entry::of(&layout.info)
                }
                Err(error) if error.kind() == ErrorKind::Io => return Err(error),
                Err(_) => {
                    bytes += if let Site::IconEntry { at, .. } | Site::FileHeader(at) = site {
                        length.saturating_sub(at)
                    } else {
                        0
                    };
                    Entry {
                        width: 0,
                        height: 0,
                        bits_per_pixel: 0,
                        compression: Compression::None,
                        hotspot,
                    }
                }
            };
            listed.push((site, entry));
            // Entries can share their data, so the file's length does not bound the work of decoding them all.
            pixels = pixels.saturating_add(entry.area());
            ensure!(
                count == 1 || pixels <= limit,
                Limit,
                "the {count} entries have more pixels than the limit of {limit}"
            );
            ensure!(
                bytes.saturating_sub(length) <= limit / 16,
                Limit,
                "the {count} entries share more bytes than the limit of {}",
                limit / 16
            );
        }
        Ok(Self {
            container,
            pictures: Pictures::Listed(listed),
        })
    }

    pub fn len(&self) -> usize {
        match &self.pictures {
            Pictures::One(_) => 1,
            Pictures::Listed(listed) => listed.len(),
        }
    }

    /// The position and site of the chosen picture.
    #[inline]
    pub fn choose(&self, choice: EntryChoice) -> Result<(usize, Site)> {
        if let EntryChoice::Index(index) = choice {
            let count = self.len();
            ensure!(
                index < count,
                InvalidArgument,
                "there is no entry {index}: the file has {count}, counted from 0"
            );
        }
        let listed = match &self.pictures {
            Pictures::One(site) => return Ok((0, *site)),
            Pictures::Listed(listed) => listed,
        };
        let entries = || listed.iter().map(|(_, entry)| entry).enumerate();
        let smallest_covering = |size: u32| {
            let covering =
                entries().filter(|(_, entry)| entry.width.max(entry.height) >= size.max(1));
            covering.min_by_key(|(_, entry)| (entry.area(), Reverse(entry.bits_per_pixel)))
        };
        let largest =
            || entries().min_by_key(|(_, entry)| Reverse((entry.area(), entry.bits_per_pixel)));
        let index = match choice {
            EntryChoice::Index(index) => index,
            EntryChoice::BestSize(size) => smallest_covering(size)
                .or_else(largest)
                .map_or(0, |(index, _)| index),
            EntryChoice::Largest => largest().map_or(0, |(index, _)| index),
        };
        Ok((index, listed[index].0))
    }
}

fn resource(parser: &mut Parser<'_, '_>, at: u64, hotspot: Option<Hotspot>) -> Result<Site> {
    Ok(Site::IconEntry {
        at,
        end: parser.source.hold_all()?,
        hotspot,
        listed: None,
    })
}

#[inline]
fn recognize(parser: &mut Parser<'_, '_>) -> Result<Container> {
    let takes_any = parser.options.input_kind == InputKind::AnyPicture;
    let start = parser.source.slice(0, 16)?;
    Ok(match *start {
        [b'B', b'M', ..] => Container::Bmp,
        [b'B', b'A', ..] => Container::Os2Array,
        [b'I', b'C', ..] => Container::Os2Icon,
        [b'P', b'T', ..] => Container::Os2Pointer,
        [b'C', b'I', ..] => Container::Os2ColorIcon,
        [b'C', b'P', ..] => Container::Os2ColorPointer,
        [0, 0, 1, 0, ..] => Container::Ico,
        [0, 0, 2, 0, ..] => Container::Cur,
        [low, high, 0, 0, ..] if matches!(u16::from_le_bytes([low, high]), 12 | 16..=64 | 108 | 124..=4096) => {
            Container::Dib
        }
        _ if takes_any && start.starts_with(&PNG_SIGNATURE) => Container::Png,
        _ if takes_any && start.starts_with(&JPEG_SIGNATURE) => Container::Jpeg,
        _ => return Err(not_a_bitmap(start)),
    })
}

#[cold]
fn not_a_bitmap(start: &[u8]) -> crate::model::error::Error {
    let text = start
        .strip_prefix(b"\xEF\xBB\xBF")
        .unwrap_or(start)
        .trim_ascii_start()
        .to_ascii_lowercase();
    let what = match start {
        [] => "empty",
        _ if start.starts_with(&PNG_SIGNATURE) => "a PNG file",
        _ if start.starts_with(&JPEG_SIGNATURE) => "a JPEG file",
        [b'G', b'I', b'F', b'8', ..] => "a GIF file",
        [
            b'R',
            b'I',
            b'F',
            b'F',
            _,
            _,
            _,
            _,
            b'W',
            b'E',
            b'B',
            b'P',
            ..,
        ] => "a WebP file",
        [b'I', b'I', 42, 0, ..] | [b'M', b'M', 0, 42, ..] => "a TIFF file",
        _ if [&b"<!doctype h"[..], b"<html", b"<head", b"<body"]
            .iter()
            .any(|tag| text.starts_with(tag)) =>
        {
            "an HTML page"
        }
        _ => {
            return error!(
                NotBitmap,
                "not a bitmap: the input starts with \"{}\" at offset 0",
                start[..start.len().min(4)].escape_ascii()
            );
        }
    };
    error!(NotBitmap, "not a bitmap: the input is {what}")
}

fn check_count(parser: &Parser<'_, '_>, count: usize, field: Field) -> Result<()> {
    let limit = parser.options.limits.max_entries;
    ensure!(count as u64 <= limit.into(), Limit, at field, "the file has more entries than the limit of {limit}");
    Ok(())
}

fn icon_sites(parser: &mut Parser<'_, '_>) -> Result<Vec<(Site, Option<Hotspot>)>> {
    let directory: IconDir = parser.read(0, IconDir::SIZE, "the icon directory", Part::IconDir)?;
    let count_field = Field::new("idCount", 4, directory.count);
    ensure!(directory.count > 0, Malformed, at count_field, "the icon directory is empty");
    check_count(parser, directory.count.into(), count_field)?;
    let length = parser.source.hold_all()?;
    let mut entries: Vec<(u64, IconDirEntry)> = Vec::new();
    for at in (0..u32::from(directory.count))
        .map(|index| u64::from(IconDir::SIZE + index * IconDirEntry::SIZE))
    {
        entries.push((
            at,
            parser.read(
                at,
                IconDirEntry::SIZE,
                "an icon directory entry",
                Part::IconDirEntry,
            )?,
        ));
    }
    let mut starts: Vec<u64> = entries
        .iter()
        .map(|(_, entry)| entry.offset.into())
        .collect();
    starts.sort_unstable();
    let site = |(listed_at, entry): (u64, IconDirEntry)| {
        let at = u64::from(entry.offset);
        let end = starts
            .get(starts.partition_point(|&start| start <= at))
            .map_or(length, |&next| next.min(length));
        let hotspot = Hotspot {
            x: entry.planes_or_hotspot_x,
            y: entry.bit_count_or_hotspot_y,
        };
        let hotspot = (directory.kind == IconType::CURSOR).then_some(hotspot);
        (
            Site::IconEntry {
                at,
                end,
                hotspot,
                listed: Some((listed_at, entry)),
            },
            hotspot,
        )
    };
    Ok(entries.into_iter().map(site).collect())
}

fn array_sites(parser: &mut Parser<'_, '_>) -> Result<Vec<(Site, Option<Hotspot>)>> {
    parser.source.hold_all()?;
    let (mut sites, mut at) = (Vec::new(), 0);
    loop {
        let link: ArrayHeader =
            parser.read(at, ArrayHeader::SIZE, "the array header", Part::ArrayHeader)?;
        let element_at = at + u64::from(ArrayHeader::SIZE);
        let element: FileHeader = parser.peek(element_at, FileHeader::SIZE, "the file header")?;
        let known = element.signature != Signature::ARRAY && element.signature.name().is_some();
        let type_field = Field::new(
            "usType",
            element_at,
            u16::from_le_bytes(element.signature.0),
        );
        ensure!(known, Malformed, at type_field, "an array element is of no known type");
        let hotspot = (element.signature != Signature::BITMAP).then_some(Hotspot {
            x: element.reserved1,
            y: element.reserved2,
        });
        sites.push((Site::FileHeader(element_at), hotspot));

        let (next, next_field) = (
            u64::from(link.next_offset),
            Field::new("offNext", at + 6, link.next_offset),
        );
        if next == 0 {
            return Ok(sites);
        }
        let both_headers = u64::from(ArrayHeader::SIZE + FileHeader::SIZE);
        let ahead = parser.source.slice(next, both_headers)?;
        let is_element = ahead.len() as u64 == both_headers
            && ArrayHeader::from_bytes(ahead)
                .is_some_and(|link| link.signature == Signature::ARRAY);
        if next <= at || !is_element {
            return parser
                .warnings
                .report(WarningKind::ArrayChain, next_field)
                .map(|()| sites);
        }
        check_count(parser, sites.len() + 1, next_field)?;
        at = next;
    }
}
