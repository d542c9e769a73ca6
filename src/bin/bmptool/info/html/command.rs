//! Prints the page, also for a damaged file.

use std::path::PathBuf;

use bmp::DecodeOptions;

use super::survey::Survey;
use super::{content, page};
use crate::failure::{About, Failure, Outcome};
use crate::files;

pub fn run(paths: &[PathBuf], options: DecodeOptions) -> Outcome {
    let [path] = paths else {
        let message = format!("--html shows one file, not {}", paths.len());
        return Err(Failure::Usage(message));
    };
    let mut input = files::open(path).about(path)?;
    let survey = Survey::take(&mut *input, options).about(path)?;
    let content = content::describe(path, &mut *input, &survey).about(path)?;
    files::print(page::render(&content).as_bytes())?;
    survey.fault.map_or(Ok(()), Err).about(path)
}
