//! Rewrites what the decoder had to repair, so that no reader has to.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::document::Document;
use super::editor::Editor;
use super::{repair_data, repair_fields};
use crate::decode::decoder::Decoder;
use crate::model::error::{ErrorKind, Result, error};
use crate::model::options::{DecodeOptions, EntryChoice, SkippedPixels};
use crate::model::warning::{Warning, WarningKind};
use crate::parse::layout::Layout;

/// One repair can uncover another, as a table that is added moves what follows it.
const MAX_ROUNDS: usize = 4;

/// The document without the violations that `wanted` picks, and which those were. A wrapper always
/// goes, since no edit can keep its lengths right.
pub(super) fn repair(
    document: &Document,
    wanted: impl Fn(WarningKind) -> bool,
) -> Result<(Document, Vec<Warning>)> {
    let (mut editor, mut fixed) = (Editor::new(document)?, Vec::new());
    if let Some((inner, warning)) = unwrapped(&editor.original, &editor.options)? {
        editor = Editor::new(&inner)?;
        fixed.push(warning);
    }
    for round in 0.. {
        let found = fix_all(&mut editor, &wanted)?;
        match found.first() {
            None => break,
            Some(warning) if round == MAX_ROUNDS => {
                return Err(error!(Conflict, "this cannot be repaired: {warning}"));
            }
            Some(_) => editor = Editor::new(&editor.finish()?)?,
        }
        fixed.extend(found);
    }
    Ok((
        Document::with_options(&editor.original, &document.options)?,
        fixed,
    ))
}

/// The file that `bytes` wrap, if they are a wrapper.
fn unwrapped(bytes: &[u8], options: &DecodeOptions) -> Result<Option<(Document, Warning)>> {
    let decoder = Decoder::with_options(bytes, options.clone())?;
    let found = (decoder.warnings().iter()).find(|warning| warning.kind == WarningKind::Wrapped);
    let Some(&warning) = found else {
        return Ok(None);
    };
    let Layout {
        window,
        file_header,
        profile,
        ..
    } = *decoder.layout();
    let ends = [
        file_header.map(|file| window.start + u64::from(file.file_size)),
        profile.map(|profile| profile.at + profile.len),
        Some(decoder.layout().end()),
    ];
    let end = ends
        .into_iter()
        .flatten()
        .max()
        .min(window.end_within(Some(bytes.len() as u64)));
    let inner = &bytes[window.start as usize..end.unwrap_or(window.start) as usize];
    Ok(Some((Document::with_options(inner, options)?, warning)))
}

fn fix_all(editor: &mut Editor, wanted: &impl Fn(WarningKind) -> bool) -> Result<Vec<Warning>> {
    let original = core::mem::take(&mut editor.original);
    let options = editor
        .options
        .clone()
        .skipped_pixels(SkippedPixels::Untouched);
    let mut decoder = Decoder::with_options(&original, options)?;
    let (mut found, mut seen, mut done) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
    for index in 0..decoder.entries().len() {
        decoder.select(EntryChoice::Index(index))?;
        match decoder.verify() {
            // Without the codec the stream goes unchecked, and is carried over as it is.
            Err(error) if error.kind() == ErrorKind::Unsupported => {}
            result => result?,
        }
        // Entries that share a picture have only their rows of the directory to themselves.
        let is_shared = !done.insert(decoder.layout().start);
        let is_due = |&Warning { kind, field }: &Warning| {
            kind.is_violation()
                && wanted(kind)
                && (!is_shared || kind == WarningKind::DirectoryMismatch)
                && seen.insert((kind.id(), field.offset))
        };
        let warnings: Vec<Warning> = decoder.warnings().iter().copied().filter(is_due).collect();
        repair_data::fix(editor, &original, &mut decoder, &warnings)?;
        for warning in &warnings {
            repair_fields::fix(editor, decoder.layout(), warning, original.len() as u64)?;
        }
        found.extend(warnings);
    }
    drop(decoder);
    editor.original = original;
    Ok(found)
}
