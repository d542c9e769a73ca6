//! `bmptool edit`

use bmp::{DecodeOptions, Document, Limits};

use crate::args::commands::Edit;
use crate::failure::{About, Failure, Outcome, say};
use crate::files;

/// Where an ICC profile has the letters `acsp`.
const PROFILE_SIGNATURE: std::ops::Range<usize> = 36..40;

pub fn run(args: &Edit, limits: Limits) -> Outcome {
    let (input, options) = (&args.input, DecodeOptions::new().limits(limits));
    if args
        .profile
        .as_ref()
        .is_some_and(|profile| profile == input)
    {
        return Err(Failure::Usage(
            "the profile and the input are the same file".into(),
        ));
    }
    let mut document = Document::with_options(
        &files::read(input, limits.max_allocation).about(input)?,
        &options,
    )
    .about(input)?;
    if args.repair {
        for warning in document.repair().about(input)? {
            say(format_args!("{}: repaired: {warning}", input.display()));
        }
    }
    if let Some(path) = &args.profile {
        let profile = files::read(path, limits.max_profile).about(path)?;
        document.set_profile(&profile).about(input)?;
        if profile.get(PROFILE_SIGNATURE) != Some(b"acsp") {
            crate::failure::warn(
                path,
                "this does not look like an ICC profile: it lacks \"acsp\" at offset 36",
            );
        }
    }
    if let Some(resolution) = args.dpi {
        document.set_resolution(resolution).about(input)?;
    }
    files::write_bytes(&args.output, &document.to_bytes().about(input)?)
}
