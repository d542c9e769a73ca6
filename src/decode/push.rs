//! Decoding bytes as they arrive.

use super::decoder::{Decoder, Picture};
use crate::io::source::Source;
use crate::model::error::{Result, ensure};
use crate::model::info::{ColorSpace, Info};
use crate::model::options::DecodeOptions;
use crate::model::pixel::PixelFormat;
use crate::model::warning::Warning;

/// What [`PushDecoder::read_row`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Progress {
    /// It wrote this row, counted from the top.
    Row(u32),
    /// It needs more bytes, or to be told that there are none.
    NeedInput,
    /// Every row has been given.
    Done,
}

/// A decoder that is handed its input piece by piece, and gives each row as soon as it is complete.
///
/// Rows come in the order in which they are stored, and bytes are kept only until their row has been read. Icons,
/// arrays and embedded PNG and JPEG streams give their rows once all of the input is there.
///
/// ```
/// use bmp::{DecodeOptions, PixelFormat, Progress, PushDecoder};
///
/// # let file = bmp::encode(bmp::ImageRef::new(2, 3, PixelFormat::Gray8, &[0, 1, 2, 3, 4, 5])?)?;
/// let mut decoder = PushDecoder::new(DecodeOptions::new(), None);
/// let mut rows = Vec::new();
/// for piece in file.chunks(100).map(Some).chain([None]) {
///     match piece {
///         Some(bytes) => decoder.push(bytes)?,
///         None => decoder.finish()?,
///     }
///     let Some(info) = decoder.info() else { continue };
///     let mut row = vec![0; info.width as usize];
///     while let Progress::Row(y) = decoder.read_row(PixelFormat::Gray8, &mut row)? {
///         rows.push((y, row.clone()));
///     }
/// }
/// assert_eq!(rows, [(2, vec![4, 5]), (1, vec![2, 3]), (0, vec![0, 1])]);
/// # Ok::<(), bmp::Error>(())
/// ```
pub struct PushDecoder {
    stage: Stage,
    /// The input must be this long before another try at the headers can get further.
    awaited: u64,
    is_finished: bool,
}

#[allow(
    clippy::large_enum_variant,
    reason = "there is one per decoder, and it soon becomes the large one"
)]
enum Stage {
    Headers(Source<'static>, DecodeOptions),
    Rows(Decoder<'static>),
}

/// Running dry is no failure here.
fn unless_waiting<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.awaited().is_some() => Ok(None),
        result => result.map(Some),
    }
}

impl PushDecoder {
    /// Give the input's total `length` if you know it: a few repairs depend on it.
    pub fn new(options: DecodeOptions, length: Option<u64>) -> Self {
        let mut source = Source::pushed(length);
        source.set_limits(options.limits);
        Self {
            stage: Stage::Headers(source, options),
            awaited: 0,
            is_finished: false,
        }
    }

    /// Takes the next bytes. A fault in the headers is reported here.
    pub fn push(&mut self, bytes: &[u8]) -> Result<()> {
        ensure!(
            !self.is_finished,
            InvalidArgument,
            "bytes were pushed after the end of the input"
        );
        if let Some(input) = self.source().forward() {
            input.push(bytes)?;
        }
        self.try_headers()
    }

    /// Says that there are no more bytes. Read the remaining rows afterwards: truncation is reported there.
    pub fn finish(&mut self) -> Result<()> {
        self.is_finished = true;
        if let Some(input) = self.source().forward() {
            input.end();
        }
        self.try_headers()
    }

    fn source(&mut self) -> &mut Source<'static> {
        match &mut self.stage {
            Stage::Headers(source, _) | Stage::Rows(Decoder { source, .. }) => source,
        }
    }

    fn try_headers(&mut self) -> Result<()> {
        let Stage::Headers(source, options) = &mut self.stage else {
            return Ok(());
        };
        if source
            .forward()
            .is_some_and(|input| input.has_reached(self.awaited))
        {
            match Picture::open(source, options.clone()) {
                Ok(picture) => {
                    self.stage = Stage::Rows(Decoder {
                        source: core::mem::replace(source, Source::from(&[])),
                        picture,
                    })
                }
                Err(error) => self.awaited = error.awaited().ok_or(error)?,
            }
        }
        Ok(())
    }

    pub(crate) fn decoder(&self) -> Option<&Decoder<'static>> {
        match &self.stage {
            Stage::Headers(..) => None,
            Stage::Rows(decoder) => Some(decoder),
        }
    }

    /// The decoder, or else the fault in the headers, or else an error that only says to wait.
    pub(crate) fn decoder_mut(&mut self) -> Result<&mut Decoder<'static>> {
        self.try_headers()?;
        match &mut self.stage {
            Stage::Headers(..) => Err(crate::model::error::Error::awaiting(self.awaited)),
            Stage::Rows(decoder) => Ok(decoder),
        }
    }

    /// Changes the options, if the headers have not been read under the old ones yet.
    #[cfg(feature = "capi")]
    pub(crate) fn offer_options(&mut self, new: &DecodeOptions) -> bool {
        let Stage::Headers(source, options) = &mut self.stage else {
            return false;
        };
        source.set_limits(new.limits);
        (*options, self.awaited) = (new.clone(), 0);
        true
    }

    /// The picture's description, once its headers have arrived.
    pub fn info(&self) -> Option<&Info> {
        self.decoder().map(Decoder::info)
    }

    /// What has been repaired or interpreted so far.
    pub fn warnings(&self) -> &[Warning] {
        self.decoder().map_or(&[], Decoder::warnings)
    }

    /// What the stored colours mean, once that has arrived. A profile usually follows the pixels.
    pub fn color_space(&mut self) -> Result<Option<&ColorSpace>> {
        unless_waiting(self.decoder_mut().and_then(Decoder::color_space))
    }

    /// Decodes the next row into `row`, if its bytes have arrived. Otherwise `row` is left alone.
    pub fn read_row(&mut self, format: PixelFormat, row: &mut [u8]) -> Result<Progress> {
        let next = unless_waiting(
            self.decoder_mut()
                .and_then(|decoder| decoder.read_row(format, row)),
        )?;
        Ok(next.map_or(Progress::NeedInput, |y| {
            y.map_or(Progress::Done, Progress::Row)
        }))
    }
}

impl core::fmt::Debug for PushDecoder {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("PushDecoder")
            .field("info", &self.info())
            .finish_non_exhaustive()
    }
}
