//! The decoder's settings, merged from the flags and the document.

use listdecode::runtime::{Code, Decoder};
use listdecode::{Limits, Method, Obstacle, Radius};

use crate::arguments::{LimitFlags, RequestFlags};
use crate::error::{Error, limit_flag};
use crate::format::document::Request;

pub(super) struct Settings {
    pub(super) radius: Radius,
    /// The flag or key that gave the radius, to be named if it is refused.
    radius_place: &'static str,
    method: Method,
    limits: Limits,
}

impl Settings {
    pub(super) fn new(document: Request, flags: &RequestFlags, limits: &LimitFlags) -> Self {
        let (radius, radius_place) = match (flags.errors, flags.agreement, flags.gap) {
            (Some(errors), ..) => (Radius::Errors(errors), "--errors"),
            (_, Some(agreement), _) => (Radius::Agreement(agreement), "--agreement"),
            (.., Some(gap)) => (Radius::GapToCapacity(gap), "--gap"),
            _ => (document.errors.map_or(Radius::Moderate, Radius::Errors), "errors"),
        };
        let method = flags.method.or(document.method).map_or(Method::Auto, Method::from);
        Self { radius, radius_place, method, limits: limits.applied_to(Limits::default()) }
    }

    pub(super) fn decoder(&self, code: &Code) -> Decoder {
        Decoder::new(code).with_method(self.method).with_limits(self.limits)
    }

    /// Names the key or flag that the decoder's error is about.
    pub(super) fn refuse(&self, error: listdecode::Error) -> Error {
        use listdecode::Error::{LimitExceeded, RadiusTooLarge, TooFewBlocks};
        match error {
            RadiusTooLarge { obstacle: Obstacle::Limit(resource), .. } => {
                Error::past_limit(self.radius_place, error, limit_flag(resource))
            }
            LimitExceeded { resource, .. } => {
                Error::past_limit("received", error, limit_flag(resource))
            }
            TooFewBlocks { .. } if !matches!(self.radius, Radius::Agreement(_)) => {
                Error::at("received", error)
            }
            _ => Error::at(self.radius_place, error),
        }
    }
}
