//! From the arguments to a command.

use std::io::{Read, Write};

use super::job::Job;
use super::{
    corrupt, decode, demo, encode, likeliest, plan, reconstruct, reduce, solve, standards, stream,
};
use crate::arguments::{Arguments, Command, DocumentCommand, LimitFlags, ReconstructFlags};
use crate::error::Result;
use crate::format::document::field_of;
use crate::format::element::Notation;
use crate::json::{Node, Object, read_text};

/// Runs the command. After a refusal nothing has been written to `output`, but for a stream's earlier frames.
pub fn run(arguments: &Arguments, input: &mut dyn Read, output: &mut dyn Write) -> Result<()> {
    match &arguments.command {
        Command::Demo => demo::run(&arguments.limits, output),
        Command::Standards => standards::run(output),
        Command::Stream(command) => stream::run(command, &arguments.limits, input, output),
        Command::Reconstruct(flags) => read_shares(flags, &arguments.limits, input)?(output),
        Command::Document(command) => read_job(command, &arguments.limits, input)?(output),
    }
}

fn read_shares(flags: &ReconstructFlags, limits: &LimitFlags, input: &mut dyn Read) -> Result<Job> {
    reconstruct::read(
        &read_text(flags.source.path(), input, limits.max_document_size)?,
        flags,
        limits,
    )
}

fn read_job(command: &DocumentCommand, limits: &LimitFlags, input: &mut dyn Read) -> Result<Job> {
    let (source, keys) = match command {
        DocumentCommand::Encode(source) => (source, encode::KEYS),
        DocumentCommand::Corrupt(flags) => (&flags.source, decode::KEYS),
        DocumentCommand::Decode(flags) => (&flags.source, decode::KEYS),
        DocumentCommand::Likeliest(flags) => (&flags.source, likeliest::KEYS),
        DocumentCommand::Plan(flags) => (&flags.source, plan::KEYS),
        DocumentCommand::Solve(source) => (source, solve::KEYS),
        DocumentCommand::Reduce(source) => (source, reduce::KEYS),
    };
    let text = read_text(source.path(), input, limits.max_document_size)?;
    let document = Object::new(Node::root(&text)?, keys)?;
    let notation = Notation::new(field_of(&document)?, limits.max_symbols);
    match command {
        DocumentCommand::Encode(_) => encode::read(&document, notation),
        DocumentCommand::Corrupt(flags) => corrupt::read(&document, notation, flags),
        DocumentCommand::Decode(flags) => decode::read(&document, notation, flags, limits),
        DocumentCommand::Likeliest(flags) => likeliest::read(&document, notation, flags, limits),
        DocumentCommand::Plan(flags) => plan::read(&document, notation, flags, limits),
        DocumentCommand::Solve(_) => solve::read(&document, notation),
        DocumentCommand::Reduce(_) => reduce::read(&document, notation),
    }
}
