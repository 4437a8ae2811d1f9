//! Phil Karn's libfec, in a process of its own. It needs `cc`, and the library (`libfec-dev` on Debian).

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use listdecode::runtime::{Code, FiniteField};
use listdecode::{BulkCodec, Error, Standard};

/// A code, in the terms of `init_rs_char`.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each is libfec's argument of that name")]
pub struct Parameters {
    pub gfpoly: u32,
    pub fcr: usize,
    pub prim: u32,
    pub nroots: usize,
    pub pad: usize,
    /// Whether it is `encode_rs_ccsds`, whose code the others must then describe.
    pub is_dual: bool,
}

/// The compiled `peers/libfec.c`.
pub struct Libfec(PathBuf);

/// What libfec made of some blocks.
pub struct Run {
    /// The blocks afterwards.
    pub symbols: Vec<u16>,
    /// Whether it took each for corrected.
    pub successes: Vec<bool>,
    /// That of its calls alone.
    pub time: Duration,
}

impl Parameters {
    /// CCSDS's code, without the dual basis.
    pub const CCSDS: Self =
        Self { gfpoly: 0x187, fcr: 112, prim: 11, nroots: 32, pad: 0, is_dual: false };

    /// The code over this modulus with alpha 2.
    pub fn new(gfpoly: u32, fcr: usize, length: usize, nroots: usize) -> Self {
        Self {
            gfpoly,
            fcr,
            prim: 1,
            nroots,
            pad: (1 << gfpoly.ilog2()) - 1 - length,
            is_dual: false,
        }
    }

    /// The symbols in a block.
    pub fn length(&self) -> usize {
        (1 << self.gfpoly.ilog2()) - 1 - self.pad
    }

    /// The same code, as we take it.
    pub fn code(&self) -> Result<Code, Error> {
        let field = FiniteField::binary(self.gfpoly)?;
        let alpha = (0..self.prim).fold(1, |power, _| (power << 1).min(power << 1 ^ self.gfpoly));
        let builder = Code::cyclic(&field).alpha(&[alpha]).first_root(self.fcr);
        Ok(builder.blocks(self.length()).dimension(self.length() - self.nroots).build()?)
    }

    /// Its codec.
    pub fn codec(&self) -> Result<BulkCodec, Error> {
        match self.is_dual {
            true => BulkCodec::builder(Standard::Ccsds).shorten(self.pad).build(),
            false => BulkCodec::new(&self.code()?),
        }
    }
}

impl Libfec {
    /// Compiles it beside the running program.
    pub fn build() -> io::Result<Self> {
        let program = std::env::current_exe()?.with_file_name("libfec-blocks");
        let source = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/libfec.c");
        let build = Command::new("cc").args(["-O2", source, "-lfec", "-o"]).arg(&program).status();
        match build.is_ok_and(|status| status.success()) {
            true => Ok(Self(program)),
            false => Err(io::Error::other("this needs `cc` and libfec (`libfec-dev` on Debian)")),
        }
    }

    /// Overwrites the parity of each block.
    pub fn encode(&self, code: Parameters, symbols: &[u16]) -> io::Result<Run> {
        self.run("encode", code, symbols, &[])
    }

    /// `erasures` has the positions in each of the first blocks.
    pub fn decode(
        &self,
        code: Parameters,
        symbols: &[u16],
        erasures: &[Vec<usize>],
    ) -> io::Result<Run> {
        self.run("decode", code, symbols, erasures)
    }

    fn run(
        &self,
        verb: &str,
        code: Parameters,
        symbols: &[u16],
        erasures: &[Vec<usize>],
    ) -> io::Result<Run> {
        let (blocks, mut input) = (symbols.len() / code.length(), symbols.to_vec());
        for block in 0..blocks {
            let own = erasures.get(block).map_or(&[][..], Vec::as_slice);
            input.extend([own.len()].iter().chain(own).map(|&integer| integer as u16));
        }
        let Parameters { gfpoly, fcr, prim, nroots, pad, is_dual } = code;
        let (bits, dual) = (gfpoly.ilog2(), u8::from(is_dual));
        let arguments =
            format!("{verb} {blocks} {bits} {gfpoly} {fcr} {prim} {nroots} {pad} {dual}");
        let mut command = Command::new(&self.0);
        let mut child = command
            .args(arguments.split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let bytes = Vec::from_iter(input.iter().map(|integer| integer.to_ne_bytes()));
        child.stdin.take().expect("it is piped").write_all(bytes.as_flattened())?;

        let output = child.wait_with_output()?;
        let whole = output.stdout.split_first_chunk().filter(|_| output.status.success());
        let (seconds, rest) = whole.ok_or(io::Error::other("libfec refused its input"))?;
        let mut integers =
            Vec::from_iter(rest.as_chunks().0.iter().map(|&pair| u16::from_ne_bytes(pair)));
        let results = integers.split_off(symbols.len());
        Ok(Run {
            symbols: integers,
            successes: results.iter().map(|&result| result.cast_signed() >= 0).collect(),
            time: Duration::from_secs_f64(f64::from_ne_bytes(*seconds)),
        })
    }
}
