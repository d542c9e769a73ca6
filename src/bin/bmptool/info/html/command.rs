//! Prints the page, also for a damaged file.

use std::path::PathBuf;

use bmp::Limits;

use super::survey::Survey;
use super::{content, page};
use crate::args::reading::Origin;
use crate::failure::{About, Failure, Outcome};
use crate::files;

pub fn run(paths: &[PathBuf], origin: Origin, limits: Limits) -> Outcome {
    let [path] = paths else {
        let message = format!("--html shows one file, not {}", paths.len());
        return Err(Failure::Usage(message));
    };
    let mut input = files::open(path, limits).about(path)?;
    let survey = Survey::take(&mut *input, origin.options(limits)).about(path)?;
    let content = content::describe(path, &mut *input, &survey).about(path)?;
    files::print_report(|out| out.write_all(page::render(&content).as_bytes()))?;
    survey.fault.map_or(Ok(()), Err).about(path)
}
