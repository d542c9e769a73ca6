//! `bmptool check`: every violation in every picture of each file.

use std::collections::HashSet;
use std::path::Path;

use bmp::{DecodeOptions, Decoder, EntryChoice, Limits};

use crate::args::commands::Check;
use crate::failure::{Failure, Outcome, explained, printable, say};
use crate::files;

pub fn run(args: &Check, limits: Limits) -> Outcome {
    let mut all_pass = true;
    for path in &args.files {
        let mut notes = Vec::new();
        let problems =
            examine(path, limits, &mut notes).unwrap_or_else(|error| vec![error.to_string()]);
        problems
            .iter()
            .for_each(|problem| say(format_args!("{}: {problem}", path.display())));
        all_pass &= problems.is_empty();
        if problems.is_empty() {
            let lines = notes
                .iter()
                .map(|note| format!("note: {note}"))
                .chain(["ok".to_string()]);
            let text: String = lines
                .map(|line| printable(format_args!("{}: {line}", path.display())) + "\n")
                .collect();
            // The verdict is in the exit status, so it must not end early with the listener.
            match files::print(text.as_bytes()) {
                Err(Failure::ClosedPipe) => {}
                outcome => outcome?,
            }
        }
    }
    if all_pass {
        Ok(())
    } else {
        Err(Failure::Reported)
    }
}

/// The default mode's warnings are strict mode's errors, and it does not stop at the first.
fn examine(path: &Path, limits: Limits, notes: &mut Vec<String>) -> bmp::Result<Vec<String>> {
    let mut decoder =
        Decoder::with_options(files::source(path)?, DecodeOptions::new().limits(limits))?;
    let (count, mut problems, mut seen) = (decoder.entries().len(), Vec::new(), HashSet::new());
    for index in 0..count {
        let label = if count > 1 {
            format!("entry {index}: ")
        } else {
            String::new()
        };
        let outcome = decoder
            .select(EntryChoice::Index(index))
            .and_then(|()| decoder.verify());
        for warning in decoder
            .warnings()
            .iter()
            .filter(|_| decoder.entry_index() == index)
        {
            if seen.insert((warning.kind, warning.field.offset)) {
                let list = if warning.kind.is_violation() {
                    &mut problems
                } else {
                    &mut *notes
                };
                list.push(format!("{label}{}", explained(warning)));
            }
        }
        problems.extend(outcome.err().map(|error| format!("{label}{error}")));
    }
    Ok(problems)
}
