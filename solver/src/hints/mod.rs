//! Suggestions and warnings about the input. Nothing here bears on what a problem means.

mod help;
mod readings;
mod spelling;
mod texts;
mod warnings;

pub(crate) use help::help;
pub(crate) use spelling::did_you_mean;
pub(crate) use texts::Texts;
pub(crate) use warnings::warnings;
