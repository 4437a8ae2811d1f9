//! One module a command, and the path from the arguments to it.

mod corrupt;
mod decode;
mod demo;
mod encode;
mod plan;
mod reduce;
mod settings;
mod solve;

use std::io::{Read, Write};

use ark_ff::Field;

use crate::arguments::{Arguments, Command, DocumentCommand, LimitFlags};
use crate::error::Result;
use crate::fields::{FieldName, OverField};
use crate::json::{Node, Object, read_text};

/// Runs the command. After a refusal nothing has been written to `output`.
pub fn run(arguments: &Arguments, input: &mut dyn Read, output: &mut dyn Write) -> Result<()> {
    match &arguments.command {
        Command::Demo => demo::run(&arguments.limits, output),
        Command::Document(command) => read_job(command, &arguments.limits, input)?(output),
    }
}

/// The work that a document asks for. It owns its data, so the text can go before it starts.
type Job = Box<dyn FnOnce(&mut dyn Write) -> Result<()>>;

fn read_job(command: &DocumentCommand, limits: &LimitFlags, input: &mut dyn Read) -> Result<Job> {
    let (source, keys) = match command {
        DocumentCommand::Encode(source) => (source, encode::KEYS),
        DocumentCommand::Corrupt(flags) => (&flags.source, decode::KEYS),
        DocumentCommand::Decode(flags) => (&flags.source, decode::KEYS),
        DocumentCommand::Plan(flags) => (&flags.source, plan::KEYS),
        DocumentCommand::Solve(source) => (source, solve::KEYS),
        DocumentCommand::Reduce(source) => (source, reduce::KEYS),
    };
    let text = read_text(source.path(), input, limits.max_document_size)?;
    let document = Object::new(Node::root(&text)?, keys)?;
    let field: FieldName = document.required("field")?.choice()?;
    field.dispatch(ReadJob { command, document: &document, limits })
}

struct ReadJob<'a> {
    command: &'a DocumentCommand,
    document: &'a Object<'a>,
    limits: &'a LimitFlags,
}

impl OverField for ReadJob<'_> {
    type Output = Result<Job>;

    fn call<F: Field>(self) -> Result<Job> {
        let Self { command, document, limits } = self;
        match command {
            DocumentCommand::Encode(_) => encode::read::<F>(document, limits),
            DocumentCommand::Corrupt(flags) => corrupt::read::<F>(document, flags, limits),
            DocumentCommand::Decode(flags) => decode::read::<F>(document, flags, limits),
            DocumentCommand::Plan(flags) => plan::read::<F>(document, flags, limits),
            DocumentCommand::Solve(_) => solve::read::<F>(document, limits),
            DocumentCommand::Reduce(_) => reduce::read::<F>(document, limits),
        }
    }
}
