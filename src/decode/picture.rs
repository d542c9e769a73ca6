//! A picture that is open, and the view through which it is read.

use alloc::vec::Vec;
use core::mem::replace;

use super::alpha_search::AlphaSearch;
use super::pass::Pass;
use super::run_state::{RequestKind, RunState};
use crate::io::source::Source;
use crate::kernels::backend::Backend;
use crate::model::error::Result;
use crate::model::info::Container;
use crate::model::options::{DecodeOptions, EntryChoice};
use crate::model::warning::Warnings;
use crate::parse::directory::Directory;
use crate::parse::entry::Entry;
use crate::parse::layout::Layout;
use crate::parse::listing::ParsedEntry;
use crate::parse::ordinary::OrdinaryFile;
use crate::parse::parser::Parser;

/// All of a decoder but its source and its options.
pub(crate) struct OpenPicture {
    pub layout: Layout,
    pub warnings: Warnings,
    /// How many of them are about the container, and so hold for each of its pictures.
    pub container_warnings: usize,
    pub directory: Directory,
    pub index: usize,
    pub backend: Backend,
    pub(super) state: RunState,
    pub(super) await_pushes: Option<AwaitPushes>,
}

/// Only a pushed input has one, so a program that pushes nothing is linked without it.
pub(super) type AwaitPushes = fn(&mut Reader<'_, '_>, u32, RequestKind) -> Result<()>;

/// An open picture with its source and options. Every way of decoding is a method of this.
pub(crate) struct Reader<'r, 'a> {
    pub source: &'r mut Source<'a>,
    pub options: &'r DecodeOptions,
    pub picture: &'r mut OpenPicture,
}

impl OpenPicture {
    /// It is large enough for moving it to show in small pictures. This and [`Reader::open`] make
    /// one in place.
    #[inline(always)]
    pub fn blank(options: &DecodeOptions) -> Self {
        let backend = Backend::new(options.simd_limit);
        Self {
            layout: Layout::blank(),
            warnings: Warnings::new(options.tolerance),
            container_warnings: 0,
            directory: Directory::blank(),
            index: 0,
            backend,
            state: RunState::new(),
            await_pushes: None,
        }
    }

    /// The outermost container.
    pub fn container(&self) -> Container {
        self.directory.container
    }

    pub fn entry_count(&self) -> usize {
        self.directory.len()
    }

    pub fn entry(&self, index: usize) -> Option<Entry> {
        match self.directory.listed() {
            [] => (index == 0).then(|| Entry::of(&self.layout)),
            listed => listed.get(index).map(|listed| listed.entry),
        }
    }

    pub fn entries(&self) -> Vec<Entry> {
        (0..self.entry_count())
            .filter_map(|index| self.entry(index))
            .collect()
    }
}

impl<'a> Reader<'_, 'a> {
    /// Reads the headers into an [`OpenPicture::blank`].
    #[inline]
    pub fn open(&mut self, choice: EntryChoice) -> Result<()> {
        let is_first_meant = !matches!(choice, EntryChoice::Index(1..));
        let bytes = self
            .source
            .as_slice()
            .filter(|_| is_first_meant && !cfg!(minimal));
        match bytes.and_then(|bytes| OrdinaryFile::recognize(bytes, self.options)) {
            Some(file) => file.describe(&mut self.picture.warnings, &mut self.picture.layout),
            None => self.open_any(choice),
        }
    }

    #[inline(never)]
    fn open_any(&mut self, choice: EntryChoice) -> Result<()> {
        let (picture, mut parsed) = (&mut *self.picture, None);
        self.source.set_limits(self.options.limits);
        let mut parser = Parser::new(self.source, self.options, &mut picture.warnings);
        picture.directory = Directory::read(&mut parser, choice, &mut parsed)?;
        picture.container_warnings = parser.warnings.as_slice().len();
        picture.index = picture.directory.choose(choice)?;
        match parsed {
            Some(ParsedEntry {
                index,
                layout,
                warnings,
            }) if index == picture.index => {
                picture.layout = layout;
                for warning in warnings.as_slice() {
                    picture.warnings.report(warning.kind, warning.field)?;
                }
            }
            _ => {
                (picture.directory).read_picture(&mut parser, picture.index, &mut picture.layout)?
            }
        }
        self.start()
    }

    /// Opens another picture of the same file. After an error the old one is still open.
    pub fn select(&mut self, choice: EntryChoice) -> Result<()> {
        let picture = &mut *self.picture;
        let index = picture.directory.choose(choice)?;
        let (mut layout, mut warnings) = (
            Layout::blank(),
            picture.warnings.first(picture.container_warnings),
        );
        let mut parser = Parser::new(self.source, self.options, &mut warnings);
        picture
            .directory
            .read_picture(&mut parser, index, &mut layout)?;
        let old = (
            replace(&mut picture.index, index),
            replace(&mut picture.layout, layout),
            replace(&mut picture.warnings, warnings),
            replace(&mut picture.state, RunState::new()),
        );
        self.start().inspect_err(|_| {
            let picture = &mut *self.picture;
            (
                picture.index,
                picture.layout,
                picture.warnings,
                picture.state,
            ) = old;
        })
    }

    #[inline]
    fn start(&mut self) -> Result<()> {
        let OpenPicture { layout, state, .. } = &mut *self.picture;
        state.alpha = AlphaSearch::new(layout);
        let Some(stream) = self.source.stream_mut() else {
            return Ok(());
        };
        state.is_length_unchecked = stream.length().is_none();
        stream.read_ahead_to(layout.data_len.map_or(u64::MAX, |_| layout.data_end()));
        let comes_first = layout
            .profile
            .is_some_and(|profile| profile.at < layout.data_at);
        if comes_first && !stream.keeps_all() {
            self.load_color_space()?;
        }
        Ok(())
    }

    #[inline]
    pub fn layout(&self) -> &Layout {
        &self.picture.layout
    }

    /// Starts a pass over the source's rows, and gives the state beside it.
    #[inline]
    pub(super) fn pass(&mut self) -> (Pass<'_, 'a>, &mut RunState) {
        let OpenPicture {
            layout,
            warnings,
            backend,
            state,
            ..
        } = &mut *self.picture;
        let (source, limits) = (&mut *self.source, &self.options.limits);
        (
            Pass {
                source,
                layout,
                warnings,
                limits,
                backend: *backend,
                releases: true,
            },
            state,
        )
    }
}
