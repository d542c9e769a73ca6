//! Chooses the kernels for direct colour: into a working format, through alpha and colour management, and out.

use alloc::boxed::Box;
use alloc::vec;

use super::converter::{Origin, Stages};
use crate::kernels::alpha::{Premultiply, Unpremultiply};
use crate::kernels::fields::{Pack16, Unpack16, Unpack32};
use crate::kernels::shuffle::{Identity, Shuffle};
use crate::kernels::stage::Stage;
use crate::kernels::{linear, per_pixel};
use crate::model::error::Result;
use crate::model::samples::{Alpha, Pixels, Samples};
use crate::schema::RgbaMasks;

const RGBA: RgbaMasks = RgbaMasks::ABGR8888;
const BGRA: RgbaMasks = RgbaMasks::ARGB8888;

/// The working format: the cheapest one that loses nothing which both ends can hold.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hub {
    Rgba8,
    Bgra8,
    Rgba16,
    Float,
}

pub(super) fn stages(origin: Origin<'_>, to: Pixels) -> Result<Stages> {
    let Origin {
        pixels: mut from,
        transform,
        ..
    } = origin;
    if from.alpha == Alpha::None {
        from = from.without_alpha();
    }
    let premultiplied = |pixels: Pixels| pixels.alpha == Alpha::Premultiplied;
    let alpha_stays = from.alpha == Alpha::None
        || (premultiplied(from) == premultiplied(to) && transform.is_none());
    if let Some(stage) = shortcut(from, to).filter(|_| alpha_stays && transform.is_none()) {
        return Ok(vec![stage]);
    }

    let hub = choose_hub(from.samples, to.samples, transform.is_some());
    let mut stages = Stages::new();
    // Linear pixels are made straight on the way in.
    let made_straight = matches!(from.samples, Samples::Linear { .. });
    match transform {
        Some(transform) if transform.takes_cmyk() => {
            stages.extend((from.samples == Samples::Ymck).then(swap_cyan_and_yellow));
            stages.push(transform.stage(false)?);
            stages.extend(widen(hub));
        }
        _ => {
            enter(&mut stages, from, hub);
            if premultiplied(from) && !alpha_stays && !made_straight {
                stages.push(match hub {
                    Hub::Rgba8 | Hub::Bgra8 => Box::new(Unpremultiply),
                    Hub::Rgba16 => per_pixel::unpremultiply_rgba16(),
                    Hub::Float => per_pixel::unpremultiply_float(),
                });
            }
            stages.extend(
                transform
                    .map(|transform| transform.stage(hub == Hub::Rgba16))
                    .transpose()?,
            );
        }
    }
    if premultiplied(to) && from.alpha != Alpha::None && (!alpha_stays || made_straight) {
        stages.push(Box::new(Premultiply));
    }
    leave(&mut stages, hub, to.samples);
    if stages.is_empty() {
        stages.push(Box::new(Identity {
            bits: to.samples.bits().into(),
        }));
    }
    Ok(stages)
}

/// The one kernel that does the whole job, where there is one.
#[inline]
fn shortcut(from: Pixels, to: Pixels) -> Option<Box<dyn Stage>> {
    match (from.samples, to.samples) {
        _ if from == to => Some(Box::new(Identity {
            bits: to.samples.bits().into(),
        })),
        (Samples::Ymck, Samples::Cmyk) | (Samples::Cmyk, Samples::Ymck) => {
            Some(swap_cyan_and_yellow())
        }
        (
            Samples::Packed {
                bits: from_bits @ 24..,
                masks: from,
            },
            Samples::Packed {
                bits: to_bits @ 24..,
                masks: to,
            },
        ) if from.is_bytewise() && to.is_bytewise() => Some(shuffle(from_bits, from, to_bits, to)),
        _ => None,
    }
}

fn shuffle(from_bits: u16, from: RgbaMasks, to_bits: u16, to: RgbaMasks) -> Box<dyn Stage> {
    match (from_bits, to_bits) {
        (24, 24) => Box::new(Shuffle::<3, 3>::new(from, to)),
        (24, _) => Box::new(Shuffle::<3, 4>::new(from, to)),
        (_, 24) => Box::new(Shuffle::<4, 3>::new(from, to)),
        _ => Box::new(Shuffle::<4, 4>::new(from, to)),
    }
}

fn swap_cyan_and_yellow() -> Box<dyn Stage> {
    shuffle(32, RGBA, 32, BGRA)
}

fn choose_hub(from: Samples, to: Samples, managed: bool) -> Hub {
    let is_packed = |samples| matches!(samples, Samples::Packed { .. });
    let is_bytewise =
        |samples| matches!(samples, Samples::Packed { masks, .. } if masks.is_bytewise());
    // Going through 8 bits would round twice.
    let exact_in_8_bits = !from.is_deep() && (is_bytewise(from) || !is_packed(from));
    let needs_16_bits = if to.is_deep() {
        !exact_in_8_bits
    } else {
        from.is_deep() && is_packed(to) && !is_bytewise(to)
    };
    match (from, to) {
        (_, Samples::RgbaF32) if !managed => Hub::Float,
        (Samples::RgbaF32, Samples::Linear { .. }) => Hub::Float,
        (Samples::RgbaF32, Samples::Packed { .. }) if !is_bytewise(to) => Hub::Float,
        // Linear pixels hold every 8-bit value, so narrow channels then read back as they would have.
        (_, Samples::Linear { .. }) if !from.is_deep() => Hub::Rgba8,
        _ if needs_16_bits || (managed && to.is_deep()) => Hub::Rgba16,
        (Samples::Packed { .. }, Samples::Packed { masks: BGRA, .. }) if !managed => Hub::Bgra8,
        _ => Hub::Rgba8,
    }
}

/// From RGBA8 to a deeper hub.
fn widen(hub: Hub) -> Option<Box<dyn Stage>> {
    match hub {
        Hub::Rgba8 | Hub::Bgra8 => None,
        Hub::Rgba16 => Some(per_pixel::rgba8_to_rgba16()),
        Hub::Float => Some(per_pixel::rgba8_to_float()),
    }
}

fn enter(stages: &mut Stages, from: Pixels, hub: Hub) {
    match from.samples {
        Samples::Packed { bits, masks } => enter_packed(stages, bits, masks, hub),
        Samples::SwappedRgb565 => {
            stages.push(per_pixel::swap_bytes16());
            enter_packed(stages, 16, RgbaMasks::RGB565, hub);
        }
        Samples::Gray8 | Samples::Indexed { .. } => {
            stages.push(per_pixel::gray_to_rgba8());
            stages.extend(widen(hub));
        }
        Samples::Ymck | Samples::Cmyk => {
            stages.extend((from.samples == Samples::Cmyk).then(swap_cyan_and_yellow));
            stages.push(per_pixel::ymck_to_rgba8());
            stages.extend(widen(hub));
        }
        Samples::Linear { bits } => {
            stages.extend(match from.alpha {
                _ if bits == 48 => Some(linear::add_alpha()),
                Alpha::None => Some(linear::make_opaque()),
                Alpha::Straight => None,
                Alpha::Premultiplied => Some(linear::unpremultiply()),
            });
            stages.push(match hub {
                Hub::Rgba8 | Hub::Bgra8 => Box::new(linear::ToRgba8),
                Hub::Rgba16 => linear::to_rgba16(),
                Hub::Float => linear::to_float(),
            });
        }
        Samples::Rgba16 => {
            stages.extend((from.alpha == Alpha::None).then(per_pixel::opaque_rgba16));
            stages.extend(match hub {
                Hub::Rgba8 | Hub::Bgra8 => Some(per_pixel::rgba16_to_rgba8()),
                Hub::Rgba16 => None,
                Hub::Float => Some(per_pixel::rgba16_to_float()),
            });
        }
        Samples::RgbaF32 => {
            stages.extend((from.alpha == Alpha::None).then(per_pixel::opaque_float));
            stages.extend(match hub {
                Hub::Rgba8 | Hub::Bgra8 => Some(per_pixel::float_to_rgba8()),
                Hub::Rgba16 => Some(per_pixel::float_to_rgba16()),
                Hub::Float => None,
            });
        }
    }
}

fn enter_packed(stages: &mut Stages, bits: u16, masks: RgbaMasks, hub: Hub) {
    let blue_first = hub == Hub::Bgra8;
    let order = if blue_first { BGRA } else { RGBA };
    if bits >= 24 && masks.is_bytewise() {
        stages.extend((masks != order).then(|| shuffle(bits, masks, 32, order)));
        stages.extend(widen(hub));
    } else if bits == 16 && masks.channel_bits() <= 8 && matches!(hub, Hub::Rgba8 | Hub::Bgra8) {
        stages.push(Box::new(Unpack16::new(masks, blue_first)));
    } else {
        stages.extend(match bits {
            16 => Some(per_pixel::zero_extend::<2>()),
            24 => Some(per_pixel::zero_extend::<3>()),
            _ => None,
        });
        stages.push(match hub {
            Hub::Rgba8 | Hub::Bgra8 => Box::new(Unpack32::new(masks, blue_first)),
            Hub::Rgba16 => per_pixel::fields_to_rgba16(masks),
            Hub::Float => per_pixel::fields_to_float(masks),
        });
    }
}

fn leave(stages: &mut Stages, hub: Hub, to: Samples) {
    match to {
        Samples::Packed { bits, masks } => leave_packed(stages, hub, bits, masks),
        Samples::SwappedRgb565 => {
            leave_packed(stages, hub, 16, RgbaMasks::RGB565);
            stages.push(per_pixel::swap_bytes16());
        }
        Samples::Gray8 | Samples::Indexed { .. } => stages.push(per_pixel::rgba8_to_gray()),
        Samples::Ymck | Samples::Cmyk => {
            stages.push(per_pixel::rgba8_to_ymck());
            stages.extend((to == Samples::Cmyk).then(swap_cyan_and_yellow));
        }
        Samples::Linear { bits } => {
            stages.push(match hub {
                Hub::Rgba8 | Hub::Bgra8 => linear::from_rgba8(),
                Hub::Rgba16 => linear::from_rgba16(),
                Hub::Float => linear::from_float(),
            });
            stages.extend((bits == 48).then(linear::remove_alpha));
        }
        Samples::Rgba16 => stages.extend((hub == Hub::Rgba8).then(per_pixel::rgba8_to_rgba16)),
        Samples::RgbaF32 => stages.extend((hub == Hub::Rgba16).then(per_pixel::rgba16_to_float)),
    }
}

fn leave_packed(stages: &mut Stages, hub: Hub, bits: u16, masks: RgbaMasks) {
    match hub {
        Hub::Bgra8 => {}
        Hub::Rgba8 if masks == RGBA => {}
        Hub::Rgba8 if bits >= 24 && masks.is_bytewise() => {
            stages.push(shuffle(32, RGBA, bits, masks))
        }
        Hub::Rgba8 if bits == 16 && masks.channel_bits() <= 8 => {
            stages.push(Box::new(Pack16::new(masks)))
        }
        _ => {
            stages.extend((hub == Hub::Rgba8).then(per_pixel::rgba8_to_rgba16));
            stages.push(if hub == Hub::Float {
                per_pixel::float_to_fields(masks)
            } else {
                per_pixel::rgba16_to_fields(masks)
            });
            stages.extend(match bits {
                16 => Some(per_pixel::keep_low_bytes::<2>()),
                24 => Some(per_pixel::keep_low_bytes::<3>()),
                _ => None,
            });
        }
    }
}
