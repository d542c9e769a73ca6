//! Carries the input's resolution and colour space across, wherever the options leave them open.

use std::io::Cursor;

use binrw::BinRead;
use bmp::{ColorSpace, Encoder, HeaderVersion, Target};

use super::survey;
use crate::args::convert::{Convert, Writing};
use crate::failure::{About, Failure, Outcome, warn};
use crate::picture::InputPicture;

fn leave_out(args: &Convert, what: &str) {
    warn(
        &args.output,
        format_args!("the input's {what} is left out, since this output cannot hold it"),
    );
}

pub fn carry_resolution(encoder: Encoder, args: &Convert, picture: &InputPicture) -> Encoder {
    match (args.writing.dpi, picture.resolution()) {
        (None, Some(_)) if args.writing.header == Some(HeaderVersion::Core) => {
            leave_out(args, "resolution");
            encoder
        }
        (Some(resolution), _) | (None, Some(resolution)) => encoder.resolution(resolution),
        (None, None) => encoder,
    }
}

pub fn carry_color_space(
    encoder: Encoder,
    args: &Convert,
    picture: &mut InputPicture,
    target: Target,
) -> Outcome<Encoder> {
    let (writing, header) = (&args.writing, args.writing.header);
    let Some(decoder) = picture.decoder() else {
        return Ok(encoder);
    };
    let intent = decoder.info().intent;
    let space = decoder.color_space().about(&args.input)?.clone();
    let takes_v5 = matches!(header, None | Some(HeaderVersion::V5));
    let takes_v4 = takes_v5 || header == Some(HeaderVersion::V4);
    let lost = match &space {
        ColorSpace::Profile(profile) => {
            let suits = suits_output(profile, writing, picture, target).about(&args.input)?;
            if suits && !takes_v5 {
                return Err(Failure::Message(format!(
                    "{}: only the V5 header can hold the input's colour profile; use \
                     --color-manage or --drop-profile",
                    args.output.display()
                )));
            }
            (!suits).then_some("profile")
        }
        ColorSpace::Linked(_) => (!takes_v5 || target == Target::Png).then_some("linked profile"),
        ColorSpace::Calibrated { .. } => (!takes_v4).then_some("calibration"),
        // Readers assume sRGB, so saying so is not worth a newer header.
        ColorSpace::Srgb | ColorSpace::Windows if takes_v4 && header.is_some() && !writing.cmyk => {
            None
        }
        _ => return Ok(encoder),
    };
    if let Some(what) = lost {
        leave_out(args, what);
        return Ok(encoder);
    }
    let encoder = encoder.color_space(space);
    Ok(match intent {
        Some(intent) if takes_v5 => encoder.intent(intent),
        _ => encoder,
    })
}

/// The kind of samples that an ICC profile describes.
#[derive(BinRead)]
enum ProfileSpace {
    #[br(magic = b"RGB ")]
    Rgb,
    #[br(magic = b"GRAY")]
    Gray,
    #[br(magic = b"CMYK")]
    Cmyk,
}

#[derive(BinRead)]
#[br(big)]
struct ProfileHeader {
    /// It follows the size, the preferred engine, the version and the device class.
    #[br(pad_before = 16)]
    space: ProfileSpace,
}

/// Whether the profile describes the samples that will be written.
fn suits_output(
    profile: &[u8],
    writing: &Writing,
    picture: &mut InputPicture,
    target: Target,
) -> bmp::Result<bool> {
    let is_cmyk = picture.info().is_some_and(|info| info.is_cmyk);
    if is_cmyk != writing.cmyk {
        return Ok(false);
    }
    let header = ProfileHeader::read(&mut Cursor::new(profile));
    Ok(match header.map(|header| header.space) {
        Ok(ProfileSpace::Cmyk) => is_cmyk,
        // A bitmap takes any profile. A PNG must be of the profile's own kind.
        _ if target != Target::Png => true,
        Ok(ProfileSpace::Rgb) => true,
        Ok(ProfileSpace::Gray) => match &writing.palette {
            Some(colors) => colors.iter().all(survey::is_gray),
            None => !writing.quantize && !survey::has_color(picture)?,
        },
        Err(_) => false,
    })
}
