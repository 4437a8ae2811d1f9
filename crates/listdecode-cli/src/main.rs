//! The `listdecode` command.

use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use clap::Parser;
use listdecode_cli::{Arguments, Error, note, run};

fn main() -> ExitCode {
    match answer() {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has all it wanted, as in `listdecode encode | head`.
        Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            if !matches!(error, Error::BlocksFailed) {
                note(format_args!("error: {error}"));
            }
            ExitCode::from(error.exit_status())
        }
    }
}

fn answer() -> Result<(), Error> {
    let mut output = BufWriter::with_capacity(1 << 16, standard_output()?);
    match Arguments::try_parse() {
        Ok(arguments) if arguments.writes_bytes() && io::stdout().is_terminal() => {
            return Err(Error::Refused {
                place: "standard output".into(),
                cause:
                    "it is a terminal, and this writes raw bytes; redirect it to a file or a pipe"
                        .into(),
            });
        }
        Ok(arguments) => {
            arguments.start_threads()?;
            run(&arguments, &mut io::stdin(), &mut output)?;
        }
        Err(message) if message.use_stderr() || io::stdout().is_terminal() => message.exit(),
        // The help or the version, which clap would write without a look at the result.
        Err(message) => write!(output, "{}", message.render())?,
    }
    Ok(output.flush()?)
}

/// Rust's own handle takes a descriptor that is not open for writing as a sink.
#[cfg(unix)]
fn standard_output() -> io::Result<std::fs::File> {
    use std::os::fd::AsFd;
    Ok(io::stdout().as_fd().try_clone_to_owned()?.into())
}

#[cfg(not(unix))]
fn standard_output() -> io::Result<io::Stdout> {
    Ok(io::stdout())
}
