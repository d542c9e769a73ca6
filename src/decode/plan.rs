//! The kernels for one output format, chosen once.

use crate::convert::converter::Converter;
use crate::convert::origin::Origin;
use crate::kernels::backend::Backend;
use crate::kernels::rle::paint::AnyPixel;
use crate::kernels::rows::Rows;
use crate::model::error::{Result, ensure};
use crate::model::info::Compression;
use crate::model::options::{AlphaMode, DecodeOptions, SkippedPixels};
use crate::model::pixel::PixelFormat;
use crate::model::samples::Samples;
use crate::parse::layout::Layout;

pub(super) struct Plan {
    pub format: PixelFormat,
    pub converter: Converter,
    /// The pixel for what RLE skips. `None` leaves it untouched.
    pub skipped: Option<AnyPixel>,
}

impl Plan {
    /// A plan is large enough for moving it to show in small pictures. This and
    /// [`choose`](Self::choose) make one in place.
    #[inline]
    pub fn blank(backend: Backend, format: PixelFormat) -> Self {
        Self {
            format,
            converter: Converter::unplanned(backend),
            skipped: Some(AnyPixel::default()),
        }
    }

    #[inline]
    pub fn choose(
        &mut self,
        mut stored: Origin<'_>,
        layout: &Layout,
        options: &DecodeOptions,
    ) -> Result<()> {
        if self.format == PixelFormat::Cmyk8 {
            ensure!(
                layout.is_cmyk,
                InvalidArgument,
                "the image has no CMYK samples"
            );
            stored.transform = None;
        }
        // Codes are expanded to an index a byte.
        if let (true, Samples::Indexed { bits, .. }) =
            (layout.is_coded(), &mut stored.pixels.samples)
        {
            *bits = 8;
        }
        self.converter.plan(stored, self.format.into())?;
        if layout.compression == Compression::Rle {
            self.choose_skipped(options);
        }
        Ok(())
    }

    fn choose_skipped(&mut self, options: &DecodeOptions) {
        let shows_alpha = self.format.has_alpha() && options.alpha != AlphaMode::Ignore;
        match options.skipped_pixels {
            SkippedPixels::Untouched => self.skipped = None,
            SkippedPixels::Transparent => {}
            SkippedPixels::Auto if shows_alpha => {}
            SkippedPixels::Auto | SkippedPixels::FirstEntry => {
                let (zeros, pixel) = (AnyPixel::default(), self.skipped.get_or_insert_default());
                self.converter.run(Rows::one(&zeros, pixel, 1));
            }
        }
    }
}
