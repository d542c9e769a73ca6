//! Everything that is wrong or remarkable in the pictures of a file.

use std::collections::HashSet;
use std::fmt::{self, Display};

use bmp::{DecodeOptions, Decoder, EntryChoice, Source, Warning};

use crate::failure::explained;

pub struct Finding {
    /// `None` unless the file has several.
    pub entry: Option<usize>,
    pub fault: Fault,
}

pub enum Fault {
    /// The picture can still be read.
    Warning(Warning),
    Error(bmp::Error),
}

impl Finding {
    pub fn is_error(&self) -> bool {
        matches!(self.fault, Fault::Error(_))
    }

    /// Whether strict mode accepts it.
    pub fn is_note(&self) -> bool {
        matches!(&self.fault, Fault::Warning(warning) if !warning.kind.is_violation())
    }
}

impl Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(index) = self.entry {
            write!(f, "entry {index}: ")?;
        }
        match &self.fault {
            Fault::Warning(warning) => f.write_str(&explained(warning)),
            Fault::Error(error) => error.fmt(f),
        }
    }
}

/// Reads every picture. A file that cannot be opened gives one error.
pub fn examine(source: bmp::Result<Source<'_>>, options: DecodeOptions) -> Vec<Finding> {
    // The default mode's warnings are strict mode's errors, and it does not stop at the first.
    match source.and_then(|source| Decoder::with_options(source, options)) {
        Ok(decoder) => examine_entries(decoder),
        Err(error) => vec![Finding {
            entry: None,
            fault: Fault::Error(error),
        }],
    }
}

fn examine_entries(mut decoder: Decoder<'_>) -> Vec<Finding> {
    let (count, mut findings, mut seen) = (decoder.entries().len(), Vec::new(), HashSet::new());
    for index in 0..count {
        let outcome = decoder
            .select(EntryChoice::Index(index))
            .and_then(|()| decoder.verify());
        let is_selected = decoder.entry_index() == index;
        let faults = (decoder.warnings().iter())
            .filter(|warning| is_selected && seen.insert((warning.kind, warning.field.offset)))
            .map(|warning| Fault::Warning(*warning))
            .chain(outcome.err().map(Fault::Error));
        let entry = (count > 1).then_some(index);
        findings.extend(faults.map(|fault| Finding { entry, fault }));
    }
    findings
}
