//! Hands one picture to the writer of the output's format.

use bmp::{IconEncoder, IconKind, Target};

use super::job::Job;
use super::{bitmap, changes, jpeg, plain};
use crate::args::names::Format;
use crate::failure::{About, Failure, Outcome, say};
use crate::picture::InputPicture;
use crate::{files, icon};

pub fn convert(job: &Job) -> Outcome {
    let mut picture = InputPicture::open(job.input, job.reading, job.limits)?;
    if job.reading.entry.is_none() {
        mind_other_entries(job, &mut picture)?;
    }
    changes::apply(job, &mut picture).about(job.input)?;
    match job.format {
        Format::Bmp => bitmap::write(job, &mut picture, Target::Bmp)?,
        Format::Dib => bitmap::write(job, &mut picture, Target::Dib)?,
        Format::Png => bitmap::write(job, &mut picture, Target::Png)?,
        Format::Ico => to_icon(job, &mut picture, IconKind::Ico)?,
        Format::Cur => to_icon(job, &mut picture, IconKind::Cur)?,
        Format::Jpeg => jpeg::write(job, &mut picture)?,
        Format::Pam | Format::Ppm | Format::Pgm | Format::Pbm => {
            plain::write_pnm(job, &mut picture)?
        }
        Format::Raw | Format::CSource | Format::CHeader => plain::write_raw(job, &mut picture)?,
    }
    let holds_profile = job.format.is_bitmap() || matches!(job.format, Format::Png | Format::Jpeg);
    if !holds_profile && !job.writing.drop_profile {
        picture.report_lost_profile(job.reading);
    }
    picture.report_warnings();
    Ok(())
}

/// Only one picture is converted, which must neither go unsaid nor cost the user the others.
fn mind_other_entries(job: &Job, picture: &mut InputPicture) -> Outcome {
    let replaces_input = match (job.input.canonicalize(), job.output.canonicalize()) {
        (Ok(input), Ok(output)) => input == output,
        _ => false,
    };
    let refuse = |what: &str| {
        let advice = format!("this would replace {what} by one; to mean that, give --entry");
        Err(Failure::Usage(advice))
    };
    if replaces_input && picture.starts_sequence() {
        return refuse("several pictures");
    }
    let Some(decoder) = picture.decoder() else {
        return Ok(());
    };
    let (index, count) = (decoder.entry_index(), decoder.entries().len());
    if count > 1 {
        if replaces_input {
            return refuse(&format!("{count} entries"));
        }
        say(format_args!(
            "{}: note: taking entry {index} of {count}; see --entry",
            job.input.display()
        ));
    }
    Ok(())
}

fn to_icon(job: &Job, picture: &mut InputPicture, kind: IconKind) -> Outcome {
    let (mut encoder, writing) = (IconEncoder::new(kind), job.writing);
    let entry = icon::entry(writing.bits(), writing.compression(), writing.quantize);
    icon::add(&mut encoder, kind, picture, entry, None)?;
    files::write_bytes(job.output, &encoder.encode().about(job.output)?)
}
