//! Received words with a planted message, and checked decodes of them.

use std::collections::HashSet;
use std::time::Duration;

use anyhow::{Result, ensure};
use ark_ff::Field;
use listdecode::{Algorithm, Channel, Code, CodeBuilder, Decoder, List, Method, Word};
use testkit::{random_poly, rng};

use crate::{Poly, Timer};

/// The width of the standard folded and multiplicity codes.
pub const WIDTH: usize = 64;

/// A random codeword with random errors, as many as the radius that it is decoded to.
pub struct Workload<F: Field> {
    /// The code.
    pub code: Code<F>,
    /// The received word.
    pub word: Word<F>,
    /// The message that was sent.
    pub message: Poly<F>,
    /// The wrong blocks, ascending.
    pub wrong: Vec<usize>,
    builder: CodeBuilder<F>,
    method: Method,
}

/// What [`Workload::measure`] found.
pub struct DecodeTimes {
    /// One `decode` on a decoder that has decoded before.
    pub reused: Duration,
    /// Building the code and the decoder, and their first `decode`.
    pub first: Duration,
    /// The algorithm of the plan, in words.
    pub plan: String,
}

impl<F: Field> Workload<F> {
    /// Plants a message in the code that `builder` describes, under `errors` wrong blocks.
    pub fn new(builder: CodeBuilder<F>, errors: usize) -> Result<Self> {
        let code = builder.clone().build()?;
        let message = random_poly(&mut rng(1), code.dimension());
        let mut word = code.encode(&message)?;
        let wrong = Channel::new(2).errors(errors).corrupt(&mut word)?.wrong().to_vec();
        Ok(Self { code, word, message, wrong, builder, method: Method::Auto })
    }

    /// The standard workload of a family with blocks: rate 1/4, and the 63% of errors that order 6 reaches.
    pub fn capacity(family: CodeBuilder<F>, symbols: usize) -> Result<Self> {
        let (blocks, dimension) = (symbols / WIDTH, symbols / 4);
        let errors = capacity_radius(blocks, WIDTH, dimension, 6);
        Self::new(family.blocks(blocks).width(WIDTH).dimension(dimension), errors)
    }

    /// Reed-Solomon at rate 1/4 in the default layout, with the 37% of errors that unique decoding reaches.
    pub fn unique(symbols: usize) -> Result<Self> {
        Self::reed_solomon(symbols, (symbols - symbols / 4) / 2)
    }

    /// Reed-Solomon at rate 1/4 in the default layout.
    pub fn reed_solomon(symbols: usize, errors: usize) -> Result<Self> {
        Self::new(Code::reed_solomon().blocks(symbols).dimension(symbols / 4), errors)
    }

    /// Decodes with this method instead of the planner's choice.
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The radius, which is also the number of wrong blocks.
    pub fn errors(&self) -> usize {
        self.wrong.len()
    }

    /// A new decoder for the code.
    pub fn decoder(&self) -> Decoder<F> {
        Decoder::new(&self.code).with_method(self.method)
    }

    /// Fails unless the list is exactly the planted message with its wrong blocks.
    pub fn check(&self, list: &List<F>) -> Result<()> {
        ensure!(list.len() == 1, "the list has {} entries, not one", list.len());
        ensure!(*list[0].message() == self.message, "the list holds another message");
        ensure!(list[0].wrong() == self.wrong, "the list names other wrong blocks");
        Ok(())
    }

    /// Fails unless a baseline decoder's answer is the planted message.
    pub fn check_baseline(&self, message: Option<Vec<F>>) -> Result<()> {
        ensure!(
            message.as_ref() == Some(&self.message.coeffs),
            "the baseline did not find the message"
        );
        Ok(())
    }

    /// The best time of a `decode` on a decoder that has decoded before, and its plan in words.
    pub fn time_reused(&self, timer: Timer) -> Result<(Duration, String)> {
        let decoder = self.decoder();
        let decode = || Ok(decoder.decode(&self.word, self.errors())?);
        let warm_up = decode()?;
        self.check(&warm_up)?;
        Ok((timer.best(decode, |list| self.check(&list))?, describe(warm_up.plan().algorithm())))
    }

    /// Times a decode with and without set-up.
    pub fn measure(&self, timer: Timer) -> Result<DecodeTimes> {
        let set_up_and_decode = || {
            let code = self.builder.clone().build()?;
            Ok(Decoder::new(&code).with_method(self.method).decode(&self.word, self.errors())?)
        };
        let first = timer.brief().best(set_up_and_decode, |list| self.check(&list))?;
        let (reused, plan) = self.time_reused(timer)?;
        Ok(DecodeTimes { reused, first, plan })
    }
}

/// The number of wrong blocks that capacity decoding of this order guarantees.
pub fn capacity_radius(blocks: usize, width: usize, dimension: usize, order: usize) -> usize {
    let windows = width - order;
    let degree = (blocks * windows + (order + 1) * (dimension - 1)) / (order + 2);
    blocks - (degree / windows + 1)
}

/// Distinct random points, which suit no transform.
pub fn random_points<F: Field>(count: usize) -> Vec<F> {
    let (mut rng, mut seen) = (rng(3), HashSet::new());
    std::iter::repeat_with(|| F::rand(&mut rng))
        .filter(|&point| seen.insert(point))
        .take(count)
        .collect()
}

/// The points 1, 2, .., `count`, as in Shamir's secret sharing.
pub fn counting_points<F: Field>(count: usize) -> Vec<F> {
    (1..=count as u64).map(F::from).collect()
}

/// An algorithm and its parameters, in words.
pub fn describe(algorithm: Algorithm) -> String {
    match algorithm {
        Algorithm::Johnson { multiplicity, y_degree } => {
            format!("Johnson ({multiplicity}, {y_degree})")
        }
        Algorithm::Capacity { order } => format!("order {order}"),
        Algorithm::Interleaved { rows } => format!("{rows} rows"),
        other => other.to_string(),
    }
}
