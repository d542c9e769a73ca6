//! A build without colour management refuses it only where it would change something.

use alloc::boxed::Box;

use crate::kernels::stage::Stage;
use crate::model::error::{Error, Result};
use crate::model::info::ColorSpace;
use crate::model::limits::Limits;
use crate::schema::Intent;

pub(crate) enum ColorTransform {}

impl ColorTransform {
    pub fn new(space: &ColorSpace, _: Option<Intent>, _: bool, _: &Limits) -> Result<Option<Self>> {
        match space {
            ColorSpace::Profile(_) | ColorSpace::Calibrated { .. } => Err(Error::missing_feature(
                "colour management",
                "color-management",
            )),
            _ => Ok(None),
        }
    }

    pub fn takes_cmyk(&self) -> bool {
        match *self {}
    }

    pub fn stage(&self, _: bool) -> Result<Box<dyn Stage>> {
        match *self {}
    }
}
