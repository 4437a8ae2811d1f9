//! Words that an adversary would write, to make a list incomplete or a decode slow.
//!
//! All generators but `low_rank` are near-linear, so the same ones serve the checks and the benchmark.

use std::ops::Range;

use ark_ff::Field;
use ark_poly::{Polynomial, univariate::DensePolynomial};
use listdecode::{Code, CodeBuilder, Decoder, Family, Word};
use polylattice::{PolyMatrix, approximant_basis};
use rand::{Rng, seq::SliceRandom};
use testkit::{poly, random_elements, random_poly};

use crate::reference;

/// A word, and the messages that it was made from.
pub struct Crafted<F: Field> {
    /// The word.
    pub word: Word<F>,
    /// They need not be within any radius.
    pub messages: Vec<DensePolynomial<F>>,
}

/// Each message on so many random blocks, while there are any, and noise on the rest.
///
/// At a low rate, two messages on half the blocks each make the shortest `Q(x, y)` a power of
/// `(y - f)(y - g)`, so that its roots are repeated.
pub fn mixture<F: Field>(
    code: &Code<F>,
    parts: Vec<(DensePolynomial<F>, usize)>,
    rng: &mut impl Rng,
) -> Crafted<F> {
    let (mut symbols, width) = (random_elements(rng, code.symbol_count()), code.width());
    let mut blocks = shuffled(code.blocks(), rng).into_iter();
    for (message, count) in &parts {
        let codeword = encode(code, message);
        for start in blocks.by_ref().take(*count).map(|block| block * width) {
            symbols[start..start + width].copy_from_slice(&codeword[start..start + width]);
        }
    }
    crafted(code, symbols, parts.into_iter().map(|(message, _)| message).collect())
}

/// Two messages that differ in their last coefficient alone, on half the blocks each. The roots of
/// `Q(x, y)` cannot be told apart before the very end of lifting them.
pub fn twins<F: Field>(code: &Code<F>, rng: &mut impl Rng) -> Crafted<F> {
    let first = random_poly::<F>(rng, code.dimension());
    let mut second = first.to_vec();
    second[code.dimension() - 1] += F::ONE;
    let half = code.blocks().div_ceil(2);
    mixture(code, vec![(first, half), (poly(second), half)], rng)
}

/// A codeword with one wrong symbol in each of so many blocks.
pub fn single_symbols<F: Field>(code: &Code<F>, errors: usize, rng: &mut impl Rng) -> Crafted<F> {
    let message = random_poly(rng, code.dimension());
    let mut symbols = encode(code, &message);
    for block in shuffled(code.blocks(), rng).into_iter().take(errors) {
        symbols[block * code.width() + rng.gen_range(0..code.width())] += F::ONE;
    }
    crafted(code, symbols, vec![message])
}

/// A codeword of an interleaved code with errors in so many blocks, which span at most `rank`
/// dimensions. The other rows then tell a decoder nothing about where the errors are.
///
/// Each dimension is one row or a mixture of rows, and its errors are noise, one value, or those
/// that lead to another message.
pub fn low_rank<F: Field>(
    code: &Code<F>,
    errors: usize,
    rank: usize,
    rng: &mut impl Rng,
) -> Crafted<F> {
    let (message, width) = (random_poly(rng, code.dimension()), code.width());
    let mut symbols = encode(code, &message);
    let wrong = shuffled(code.blocks(), rng).split_off(code.blocks() - errors);
    for _ in 0..rank {
        let mut direction = random_elements::<F>(rng, width);
        if rng.r#gen() {
            direction.fill(F::ZERO);
            direction[rng.gen_range(0..width)] = F::ONE;
        }
        let len = [1, code.dimension().div_ceil(width), code.blocks()][rng.gen_range(0..3)];
        let sizes = random_poly::<F>(rng, len);
        for &block in &wrong {
            let size = sizes.evaluate(&code.points()[block]);
            for (symbol, &step) in symbols[block * width..].iter_mut().zip(&direction) {
                *symbol += size * step;
            }
        }
    }
    crafted(code, symbols, vec![message])
}

/// The blocks of a message plus random terms of these degrees, which are below the code's length.
///
/// The series of such a word have long runs of zeros, along which one row of the lattice takes all
/// the degree.
pub fn overlong<F: Field>(
    code: &Code<F>,
    degrees: impl IntoIterator<Item = usize>,
    rng: &mut impl Rng,
) -> Crafted<F> {
    let message = random_poly::<F>(rng, code.dimension());
    let mut coefficients = message.to_vec();
    coefficients.resize(code.symbol_count(), F::ZERO);
    degrees.into_iter().for_each(|degree| coefficients[degree] += F::rand(rng));
    crafted(code, encode(&at_rate_one(code), &coefficients), vec![message])
}

/// An affine space of messages whose directions vanish on many blocks, so that a block rarely cuts
/// it to a point.
pub struct CrowdedSpace<'a> {
    /// For each run of consecutive blocks, how many directions vanish on it. The runs are as long
    /// as the dimension allows. In the default layout of a folded code, such directions satisfy
    /// equations of very low degree, so the whole space survives solving.
    pub runs: &'a [usize],
    /// How many values each coordinate takes; few values make the blocks' flats meet.
    pub values: usize,
    /// The blocks that come from one message. Each other block has a member of its own.
    pub agreement: usize,
}

impl CrowdedSpace<'_> {
    /// A word all of whose blocks come from the space.
    pub fn word<F: Field>(&self, code: &Code<F>, rng: &mut impl Rng) -> Crafted<F> {
        from_space(code, &self.directions(code), self.values, self.agreement, rng)
    }

    fn directions<F: Field>(&self, code: &Code<F>) -> Vec<Vec<F>> {
        let (mut directions, mut start) = (Vec::new(), 0);
        for count in self.runs.iter().map(|&count| count.min(code.dimension())) {
            let end = code.blocks().min(start + (code.dimension() - count) / code.width());
            let factor = vanishing_on(code, start..end);
            directions
                .extend((0..count).map(|power| [&vec![F::ZERO; power], &factor[..]].concat()));
            start = end;
        }
        directions
    }
}

/// Like a [`CrowdedSpace`] of this `dimension`, but each block cuts it to a line in a direction of
/// its own, on as many blocks as that is possible. The exact search then takes quadratic time, so
/// pruning has to sample.
///
/// The directions `f_j` are such that `sum w_ij f_j` vanishes on block i, for random weights. That
/// is `sum W_j f_j + q G = 0`, where `W_j` is the constant `w_ij` on block i and G vanishes on them
/// all. With fewer conditions than unknowns, an approximant basis has a row that solves it.
pub fn scattered_space<F: Field>(
    code: &Code<F>,
    dimension: usize,
    agreement: usize,
    rng: &mut impl Rng,
) -> Crafted<F> {
    let lines = code.blocks().min((dimension * code.dimension() - 1) / code.width());
    let (vanishing, interpolator) =
        (vanishing_on(code, 0..lines), Decoder::new(&at_rate_one(code)));
    let mut column = Vec::new();
    for _ in 0..dimension {
        let weights = constant_on_each_block(&interpolator, rng);
        column.push(vec![fieldpoly::div_rem(&weights, &vanishing).expect("it is monic").1]);
    }
    column.push(vec![vanishing]);

    let column = PolyMatrix::from_rows(column).expect("each row has one entry");
    let order = lines * code.width() + code.dimension();
    let basis = approximant_basis(&column, order, &vec![0; dimension + 1]).expect("the shift fits");
    let longest_entry = |row: &&[DensePolynomial<F>]| row.iter().map(|entry| entry.len()).max();
    let shortest = basis.rows().min_by_key(longest_entry).expect("a basis has rows");
    let directions: Vec<_> = shortest[..dimension].iter().map(|entry| entry.to_vec()).collect();
    from_space(code, &directions, 1 << 16, agreement, rng)
}

/// A message on a few blocks more than the `agreement`, and a space of directions that each vanish on
/// a random choice of those. So its blocks give wide flats of many directions, all through one point.
/// Each direction has just enough other blocks to survive solving, and each of those has another multiple.
pub fn centred_space<F: Field>(code: &Code<F>, agreement: usize, rng: &mut impl Rng) -> Crafted<F> {
    const SPARE_BLOCKS: usize = 5;
    let (width, overlap) = (code.width(), (code.dimension() - 1) / code.width());
    let right = code.blocks().min(agreement + SPARE_BLOCKS);
    let moduli = Vec::from_iter((0..right).map(|block| reference::modulus(code, block)));
    let message = random_poly(rng, code.dimension());
    let mut symbols = encode(code, &message);
    let others = Vec::from_iter(right..code.blocks());
    for own_blocks in others.chunks(agreement - overlap) {
        let mut direction = poly(vec![F::ONE]);
        for modulus in moduli.choose_multiple(rng, overlap) {
            direction = fieldpoly::mul(&direction, modulus);
        }
        let direction = encode(code, &direction);
        for block in own_blocks {
            let factor = F::rand(rng);
            for position in block * width..(block + 1) * width {
                symbols[position] += factor * direction[position];
            }
        }
    }
    crafted(code, symbols, vec![message])
}

/// The monic polynomial of least degree with zeros in these blocks.
pub fn vanishing_on<F: Field>(code: &Code<F>, blocks: Range<usize>) -> DensePolynomial<F> {
    let middle = blocks.start + blocks.len() / 2;
    match blocks.len() {
        0 => poly(vec![F::ONE]),
        1 => reference::modulus(code, blocks.start),
        _ => fieldpoly::mul(
            &vanishing_on(code, blocks.start..middle),
            &vanishing_on(code, middle..blocks.end),
        ),
    }
}

/// A random message on `agreement` blocks. Each other block is that of the message plus its own
/// combination of the `directions`, whose coordinates take so many `values`.
fn from_space<F: Field>(
    code: &Code<F>,
    directions: &[Vec<F>],
    values: usize,
    agreement: usize,
    rng: &mut impl Rng,
) -> Crafted<F> {
    let (blocks, width) = (code.blocks(), code.width());
    let message = random_poly(rng, code.dimension());
    let mut symbols = encode(code, &message);
    let others = shuffled(blocks, rng).split_off(agreement.min(blocks));
    let mut values = random_elements::<F>(rng, values);
    values[0] = F::ZERO;
    for direction in directions {
        let direction = encode(code, direction);
        for block in &others {
            let coordinate = values[rng.gen_range(0..values.len())];
            for position in block * width..(block + 1) * width {
                symbols[position] += coordinate * direction[position];
            }
        }
    }
    crafted(code, symbols, vec![message])
}

/// A polynomial that is a random constant on each block of the `interpolator`'s code of rate one.
fn constant_on_each_block<F: Field>(
    interpolator: &Decoder<F>,
    rng: &mut impl Rng,
) -> DensePolynomial<F> {
    let code = interpolator.code();
    let mut symbols = encode(code, &[F::ONE]);
    for block in symbols.chunks_mut(code.width()) {
        let constant = F::rand(rng);
        block.iter_mut().for_each(|symbol| *symbol *= constant);
    }
    let word = Word::new(code.width(), symbols).expect("the blocks are whole");
    let list = interpolator.decode(&word, 0).expect("radius 0 is accepted");
    list.into_only().expect("every word is a codeword").into_message()
}

/// The code with the same blocks, of which every word is a codeword.
fn at_rate_one<F: Field>(code: &Code<F>) -> Code<F> {
    let builder = CodeBuilder::new(code.family()).dimension(code.symbol_count());
    let on_points = builder.clone().points(code.points().to_vec());
    let builder = match (code.gamma(), code.derivatives(), code.multipliers()) {
        (Some(gamma), ..) => on_points.width(code.width()).gamma(gamma),
        (_, Some(derivatives), _) => on_points.width(code.width()).derivatives(derivatives),
        (.., Some(multipliers)) => on_points.multipliers(multipliers.to_vec()),
        _ if code.family() == Family::Ideal => builder.moduli(code.moduli().to_vec()),
        _ if code.family() == Family::Interleaved => on_points.width(code.width()),
        _ => on_points,
    };
    builder.build().expect("only the dimension differs from a valid code's")
}

pub(crate) fn shuffled(count: usize, rng: &mut impl Rng) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.shuffle(rng);
    indices
}

pub(crate) fn encode<F: Field>(code: &Code<F>, message: &[F]) -> Vec<F> {
    code.encode(message).expect("the message fits the code").into_symbols()
}

pub(crate) fn crafted<F: Field>(
    code: &Code<F>,
    symbols: Vec<F>,
    messages: Vec<DensePolynomial<F>>,
) -> Crafted<F> {
    Crafted { word: Word::new(code.width(), symbols).expect("the blocks are whole"), messages }
}
