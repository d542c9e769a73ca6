//! What a source that only goes forward needs before and after its rows.

use alloc::boxed::Box;

use super::alpha_search::AlphaSearch;
use super::coded::CodedRows;
use super::pass::Pass;
use super::picture::Reader;
use super::run_state::RequestKind;
use crate::io::forward::Forward;
use crate::model::error::{Error, Result};
use crate::model::info::Compression;
use crate::model::options::InputKind;
use crate::model::warning::Tolerance;
use crate::parse::size_fields;

impl Reader<'_, '_> {
    /// Waits until all that it takes to read the stored rows in front of `end` has been pushed.
    ///
    /// A read that ran dry halfway would have used up bytes, and its retry may bring another
    /// buffer.
    #[inline]
    pub(super) fn await_rows(&mut self, end: u32, kind: RequestKind) -> Result<()> {
        match self.picture.await_pushes {
            Some(wait) if self.source.stream().is_some_and(Forward::is_waiting) => {
                wait(self, end, kind)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn await_pushes(&mut self, end: u32, kind: RequestKind) -> Result<()> {
        let layout = self.layout();
        let needed = match layout.compression {
            _ if kind == RequestKind::Whole && self.concludes_at_end() => u64::MAX,
            Compression::None => {
                let last_row = layout.stride.saturating_mul((end - 1).into());
                let len = last_row.saturating_add(layout.pixels.samples.row_bytes(layout.width));
                layout.data_at.saturating_add(len).min(layout.data_end())
            }
            _ => layout.data_len.map_or(u64::MAX, |_| layout.data_end()),
        };
        let may_end_sooner =
            layout.is_coded() && !(kind == RequestKind::Whole && self.concludes_at_end());
        match self
            .source
            .stream()
            .is_some_and(|stream| stream.has_reached(needed))
        {
            true => Ok(()),
            false if may_end_sooner => self.scout(end),
            false => Err(Error::awaiting(needed)),
        }
    }

    /// Goes through the codes in front of row `end` without using them up.
    fn scout(&mut self, end: u32) -> Result<()> {
        let (pass, state) = self.pass();
        let own = state.bands.as_ref().map(|bands| &bands.rows);
        let is_ahead = |scout: &CodedRows| own.is_none_or(|own| scout.cursor.at > own.cursor.at);
        let mut scout = (state.scout.take().filter(|scout| is_ahead(scout))).unwrap_or_else(|| {
            Box::new(own.cloned().unwrap_or_else(|| CodedRows::new(pass.layout)))
        });
        let warnings = &mut pass.warnings.clone();
        let outcome = match scout.cursor.row < end || end == pass.layout.height {
            true => scout.advance(
                &mut Pass {
                    warnings,
                    releases: false,
                    ..pass
                },
                end - 1..end,
            ),
            false => Ok(()),
        };
        match outcome {
            Err(error) if error.awaited().is_none() => Ok(()),
            // The read itself will meet any other fault.
            outcome => {
                state.scout = Some(scout);
                outcome
            }
        }
    }

    /// Whether concluding takes all of the input.
    fn concludes_at_end(&self) -> bool {
        let checks_length =
            self.picture.state.is_length_unchecked && self.options.tolerance == Tolerance::Strict;
        checks_length || self.options.input_kind == InputKind::Concatenated
    }

    /// What can only be done after the last row.
    #[inline]
    pub(super) fn conclude(&mut self) -> Result<()> {
        match self.source.is_memory() {
            true => Ok(()),
            false => self.conclude_stream(),
        }
    }

    fn conclude_stream(&mut self) -> Result<()> {
        let (mut pass, state) = self.pass();
        if matches!(state.alpha, AlphaSearch::Open(_)) {
            state.alpha.report(&mut pass)?;
        }
        if self.concludes_at_end() {
            if self.layout().profile.is_some() {
                self.load_color_space()?;
            }
            self.source.skip_to_end()?;
        } else if self.layout().compression == Compression::None {
            self.finish_last_row()?;
        }
        let (pass, state) = self.pass();
        if let Some(length) = pass.source.length().filter(|_| state.is_length_unchecked) {
            size_fields::check_stream_length(pass.layout, length, pass.warnings)?;
            state.is_length_unchecked = false;
        }
        Ok(())
    }

    /// Takes the last padding from a reader, so that it stands at whatever follows.
    fn finish_last_row(&mut self) -> Result<()> {
        let end = self.picture.layout.data_end();
        match self.source.stream_mut() {
            Some(stream) if !stream.is_waiting() && !stream.has_reached(end) => {
                self.source.slice(end, 0).map(drop)
            }
            _ => Ok(()),
        }
    }
}
