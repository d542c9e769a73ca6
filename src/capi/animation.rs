//! The frames and steps of an animated cursor, and the pixels of a cursor that invert the screen.

use super::decoder::bmp_decoder;
use super::guard::call;
use super::pointers::{self, lent, out, write_struct};
use super::status::bmp_status;
use crate::model::error::{Result, error};
use crate::model::options::EntryChoice;
use crate::model::resource::Animation;

/// The animation that a picture is in. Its texts have no closing NUL, and are in an unnamed code
/// page. The decoder owns them until it is opened again, given an option, or freed.
#[repr(C)]
pub struct bmp_animation {
    /// Set this to sizeof(bmp_animation).
    pub struct_size: usize,
    /// Stored frames, or 0 if the picture is in no animation.
    pub frame_count: usize,
    /// Steps in one round.
    pub step_count: usize,
    /// The title, or NULL.
    pub title: *const u8,
    /// Bytes in the title.
    pub title_size: usize,
    /// The author, or NULL.
    pub author: *const u8,
    /// Bytes in the author.
    pub author_size: usize,
}

impl bmp_decoder {
    fn animation(&mut self) -> Result<Option<&Animation>> {
        let picture = self.reader()?.picture;
        Ok(picture.directory.animation(picture.index))
    }
}

/// Describes the animation that the open picture is in. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_get_animation(
    decoder: Option<&mut bmp_decoder>,
    animation: *mut bmp_animation,
) -> bmp_status {
    call(decoder, |this| {
        let none = Animation::default();
        let found = this.animation()?.unwrap_or(&none);
        let describe = |struct_size| {
            Ok(bmp_animation {
                struct_size,
                frame_count: found.frames.len(),
                step_count: found.steps.len(),
                title: lent(&found.title),
                title_size: found.title.len(),
                author: lent(&found.author),
                author_size: found.author.len(),
            })
        };
        // SAFETY: the C API's contract.
        unsafe { write_struct(animation, describe) }
    })
}

/// Which entries are the sizes of the stored frame at `index`. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_get_frame(
    decoder: Option<&mut bmp_decoder>,
    index: usize,
    first_entry: *mut usize,
    entry_count: *mut usize,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let (first_entry, entry_count) = unsafe {
            (
                out(first_entry, 0, "first_entry")?,
                out(entry_count, 0, "entry_count")?,
            )
        };
        let entries = (this.animation()?.and_then(|found| found.frames.get(index)))
            .ok_or_else(|| error!(InvalidArgument, "there is no frame {index}"))?;
        (*first_entry, *entry_count) = (entries.start, entries.len());
        Ok(())
    })
}

/// The frame that the step at `index` shows, and for how many sixtieths of a second. Keeps no
/// pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_get_step(
    decoder: Option<&mut bmp_decoder>,
    index: usize,
    frame: *mut usize,
    jiffies: *mut u32,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let (frame, jiffies) = unsafe { (out(frame, 0, "frame")?, out(jiffies, 0, "jiffies")?) };
        let step = (this.animation()?.and_then(|found| found.steps.get(index)))
            .ok_or_else(|| error!(InvalidArgument, "there is no step {index}"))?;
        (*frame, *jiffies) = (step.frame, step.jiffies);
        Ok(())
    })
}

/// Like bmp_decoder_select_size, among the entries of one frame or one resource. A `side` of 0
/// means the largest. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub extern "C" fn bmp_decoder_select_among(
    decoder: Option<&mut bmp_decoder>,
    first_entry: usize,
    entry_count: usize,
    side: u32,
) -> bmp_status {
    call(decoder, |this| {
        let choice = match side {
            0 => EntryChoice::Largest,
            _ => EntryChoice::BestSize(side),
        };
        let entries = first_entry..first_entry.saturating_add(entry_count);
        let mut reader = this.reader()?;
        let index = reader.picture.directory.choose_among(entries, choice)?;
        reader.select(EntryChoice::Index(index))
    })
}

/// Where the open cursor inverts the screen: a byte for each pixel, top row first, that is 1 there
/// and otherwise 0. `written` is 0 if it does so nowhere.
///
/// The buffer is used as by bmp_encoder_write_memory. Keeps no pointer.
///
/// Since 0.2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bmp_decoder_read_inverting_pixels(
    decoder: Option<&mut bmp_decoder>,
    out: *mut u8,
    capacity: usize,
    written: *mut usize,
) -> bmp_status {
    call(decoder, |this| {
        // SAFETY: the C API's contract.
        let output = unsafe { pointers::output(out, capacity, written) }?;
        output.copy_from(&this.reader()?.inverting_pixels()?.unwrap_or_default())
    })
}
