//! The `listdecode` command.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;
use listdecode_cli::{Arguments, Error, note, run};

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout());
    let outcome = arguments
        .start_threads()
        .and_then(|()| run(&arguments, &mut io::stdin(), &mut output))
        .and_then(|()| Ok(output.flush()?));
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has all it wanted, as in `listdecode encode | head`.
        Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            note(format_args!("error: {error}"));
            ExitCode::from(error.exit_status())
        }
    }
}
