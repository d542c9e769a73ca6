//! Takes a program's icon or cursor with all its sizes.

use bmp::ResourceKind;

use super::job::Job;
use crate::args::names::Format;
use crate::failure::{About, Outcome};
use crate::picture::input::InputPicture;
use crate::picture::resource::open_resource_file;

/// The open picture's resource as a file, if the output is of its kind and no change is wanted.
pub fn whole(job: &Job, picture: &mut InputPicture) -> Outcome<Option<Vec<u8>>> {
    let (reading, writing) = (job.reading, job.writing);
    let kind = match job.format {
        Format::Ico => ResourceKind::Icon,
        Format::Cur => ResourceKind::Cursor,
        _ => return Ok(None),
    };
    let asks_for_change = job.changing.is_given()
        || reading.entry.is_some()
        || reading.alpha.is_some()
        || reading.color_key.is_some()
        || reading.color_manage
        || reading.salvage
        || writing.bits().is_some()
        || writing.compression().is_some();
    let Some(decoder) = picture.decoder().filter(|_| !asks_for_change) else {
        return Ok(None);
    };
    open_resource_file(decoder, |found| found == kind).about(job.input)
}
