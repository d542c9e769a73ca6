//! Takes the resource that a picture is in out of a program, with all its sizes.

use bmp::{Decoder, EntryChoice, ResourceKind};

/// The open picture's resource as a file, if it is in one of a wanted kind.
pub fn open_resource_file(
    decoder: &mut Decoder<'_>,
    is_wanted: impl Fn(ResourceKind) -> bool,
) -> bmp::Result<Option<Vec<u8>>> {
    let open = decoder.entry_index();
    let Some(index) = (decoder.resources().iter())
        .position(|resource| is_wanted(resource.kind) && resource.entries.contains(&open))
    else {
        return Ok(None);
    };
    // A damaged size would be left out without a word.
    for entry in decoder.resources()[index].entries.clone() {
        decoder.select(EntryChoice::Index(entry))?;
        decoder.verify()?;
    }
    decoder.resource_file(index).map(Some)
}
