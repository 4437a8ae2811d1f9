//! One module a command, and the path from the arguments to it.

mod corrupt;
mod decode;
mod demo;
mod dispatch;
mod encode;
mod entries;
mod hints;
mod job;
mod likeliest;
mod plan;
mod reconstruct;
mod recovered;
mod reduce;
mod scores;
mod settings;
mod sharing_rule;
mod solve;
mod standards;
mod stream;

pub use dispatch::run;
