//! Goes through a JPEG's segments and decodes each scan, up to the end marker.

use alloc::vec::Vec;

use super::fields::Fields;
use super::frame::Frame;
use super::plane::Plane;
use super::scan::Scan;
use super::tables::Tables;
use crate::codecs::jpeg_segments::Segments;
use crate::model::error::{Error, ErrorKind, Result, ensure, error};
use crate::model::limits::Limits;
use crate::schema::embedded::marker;

/// A few bytes of scan can ask for a walk over the whole picture. Real files have about ten.
const MAX_SCANS: usize = 256;

/// A plane for each component, and the fault that stopped them from being filled.
pub(in crate::codecs) fn decode(
    stream: &[u8],
    frame: &Frame,
    limits: &Limits,
) -> Result<(Vec<Plane>, Option<Error>)> {
    let new_plane = |component| Plane::new(frame, component, limits);
    let planes = frame.components.iter().map(new_plane);
    let mut planes = planes.collect::<Result<Vec<_>>>()?;
    let fault = match fill(stream, frame, &mut planes) {
        Err(error) if !leaves_salvage(&error, &planes) => return Err(error),
        outcome => outcome.err(),
    };
    if frame.is_progressive {
        planes.iter_mut().for_each(Plane::paint_kept_blocks);
    }
    Ok((planes, fault))
}

fn leaves_salvage(error: &Error, planes: &[Plane]) -> bool {
    match error.kind() {
        ErrorKind::Truncated => true,
        ErrorKind::Malformed => planes.iter().all(|plane| plane.known_block_rows > 0),
        _ => false,
    }
}

fn fill(stream: &[u8], frame: &Frame, planes: &mut [Plane]) -> Result<()> {
    let (mut segments, mut tables, mut scans) = (Segments::new(stream), Tables::typical()?, 0);
    while let Some(segment) = segments.next() {
        let mut fields = Fields::of(segment);
        match segment.marker {
            marker::HUFFMAN_TABLES => tables.read_huffman(fields)?,
            marker::QUANTIZATION_TABLES => tables.read_quantization(fields)?,
            marker::RESTART_INTERVAL => tables.restart_interval = fields.read()?,
            marker::START_OF_SCAN => {
                scans += 1;
                ensure!(
                    scans <= MAX_SCANS,
                    Limit,
                    "the JPEG data is over the limit of {MAX_SCANS} scans, at its offset {}",
                    segment.offset
                );
                let scan = Scan::read(fields, frame, &tables, planes)?;
                segments.position = scan.decode(stream, segments.position, planes)?;
            }
            marker::END_OF_IMAGE => {
                // A progressive frame may leave out detail, but no frame may leave out a component.
                ensure!(
                    planes.iter().all(|plane| plane.known_block_rows > 0),
                    Truncated,
                    "the JPEG data is truncated: a component has no scan before its offset {}",
                    segment.offset
                );
                return Ok(());
            }
            marker::START_OF_IMAGE => return Err(fields.invalid("a second picture starts")),
            other if marker::starts_frame(other) && segment.offset != frame.offset => {
                return Err(fields.invalid("there is a second frame"));
            }
            _ => {}
        }
    }
    Err(error!(
        Truncated,
        "the JPEG data is truncated: its {} bytes have no end marker",
        stream.len()
    ))
}
