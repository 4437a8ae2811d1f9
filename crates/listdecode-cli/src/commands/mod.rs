//! One module a command, and the path from the arguments to it.

mod corrupt;
mod decode;
mod demo;
mod dispatch;
mod encode;
mod job;
mod plan;
mod reconstruct;
mod reduce;
mod settings;
mod solve;

pub use dispatch::run;
