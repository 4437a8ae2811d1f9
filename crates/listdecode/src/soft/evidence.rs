//! A soft word, once it is checked: its hard word, and the cost of each change.

use super::input::SoftWord;
use crate::scored::word::MAX_LISTED_FIELD;
use crate::types::soft_error::SoftError;
use alloc::{borrow::Cow, vec::Vec};
use codes::runtime::Code;
use fieldengine::internal::{Format, Wiped};

/// So many sums are kept side by side, for the compiler to put in a vector.
const LANES: usize = 8;

pub struct Evidence<'a> {
    pub format: &'a Format,
    pub values: Values<'a>,
    /// The bytes of its symbols.
    pub hard: Wiped<u8>,
    /// The cost of the cheapest change at each position.
    pub least_changes: Vec<f32>,
    /// `ln Z`, where Z is the sum of `exp(-cost)` over all words.
    pub log_partition: f64,
}

pub enum Values<'a> {
    Ratios(Ratios<'a>),
    Costs(Costs<'a>),
}

pub struct Ratios<'a> {
    pub ratios: Cow<'a, [f32]>,
    /// Those in a symbol.
    pub bits: usize,
}

pub struct Costs<'a> {
    costs: &'a [f32],
    /// That of the field.
    pub size: usize,
    /// The cost of each position's hard symbol.
    floors: Vec<f32>,
    /// The bytes of every symbol, in order.
    pub symbols: Vec<u8>,
}

impl<'a> Evidence<'a> {
    pub fn new(code: &'a Code, word: SoftWord<'a>) -> Result<Self, SoftError> {
        let (format, is_binary, positions) =
            (code.field().format(), code.family().is_binary(), code.blocks());
        match word {
            SoftWord::Ratios(_) if !format.is_binary() => {
                Err(SoftError::UnsuitableField { rule: "ratios need a binary field" })
            }
            SoftWord::Ratios(ratios) => {
                let bits = if is_binary { 1 } else { format.degree() };
                check(ratios, positions.saturating_mul(bits), f32::is_nan)?;
                Ok(Self::of_ratios(format, Ratios { ratios: ratios.into(), bits }))
            }
            SoftWord::Costs(costs) if is_binary => {
                let floors = floors(costs, positions, 2)?;
                let ratios = costs
                    .chunks(2)
                    .zip(floors)
                    .map(|(pair, floor)| (pair[1] - floor) - (pair[0] - floor));
                Ok(Self::of_ratios(format, Ratios { ratios: ratios.collect(), bits: 1 }))
            }
            SoftWord::Costs(_) if format.small_size() > MAX_LISTED_FIELD => {
                Err(SoftError::UnsuitableField {
                    rule: "costs need a field of at most 65536 elements",
                })
            }
            SoftWord::Costs(costs) => {
                let size = format.small_size();
                let floors = floors(costs, positions, size)?;
                Ok(Self::of_costs(
                    format,
                    Costs { costs, size, floors, symbols: format.all_elements() },
                ))
            }
        }
    }

    /// The cost of a `symbol` at a position.
    pub fn change(&self, position: usize, symbol: &[u8]) -> f64 {
        match &self.values {
            Values::Costs(costs) => {
                costs.change(position, self.format.small_integer(symbol)).into()
            }
            Values::Ratios(Ratios { ratios, bits }) => {
                let (hard, own) =
                    (&self.hard[position * symbol.len()..], &ratios[position * bits..][..*bits]);
                let differs = |bit: &usize| (hard[bit / 8] ^ symbol[bit / 8]) >> (bit % 8) & 1 == 1;
                (0..*bits).filter(differs).map(|bit| f64::from(own[bits - 1 - bit].abs())).sum()
            }
        }
    }

    fn of_ratios(format: &'a Format, own: Ratios<'a>) -> Self {
        let hard = hard_symbols(&own.ratios, own.bits, format.element_bytes());
        let least = |ratios: &[f32]| {
            ratios.iter().fold(f32::INFINITY, |least, ratio| lesser(least, ratio.abs()))
        };
        let least_changes = own.ratios.chunks(own.bits).map(least).collect();
        let log_partition = sum_of(&own.ratios, |ratio| log_one_plus(decay(ratio.abs())));
        Self { format, values: Values::Ratios(own), hard, least_changes, log_partition }
    }

    fn of_costs(format: &'a Format, own: Costs<'a>) -> Self {
        let (mut hard, mut least_changes, mut log_partition) = (Wiped::new(), Vec::new(), 0.0);
        for (position, (row, &floor)) in own.costs.chunks(own.size).zip(&own.floors).enumerate() {
            let best =
                row.iter().position(|&cost| cost == floor).expect("the floor is one of them");
            hard.extend_from_slice(own.symbol(best));
            least_changes.push(lesser(least(&row[..best]), least(&row[best + 1..])) - floor);
            log_partition += libm::log(own.partition(position));
        }
        Self { format, values: Values::Costs(own), hard, least_changes, log_partition }
    }
}

impl Costs<'_> {
    /// The cost of the symbol with this integer, above that of the hard one.
    #[inline]
    pub fn change(&self, position: usize, integer: usize) -> f32 {
        self.costs[position * self.size + integer] - self.floors[position]
    }

    pub fn symbol(&self, integer: usize) -> &[u8] {
        let len = self.symbols.len() / self.size;
        &self.symbols[integer * len..][..len]
    }

    /// One over the probability of a position's hard symbol.
    pub fn partition(&self, position: usize) -> f64 {
        let floor = self.floors[position];
        sum_of(&self.costs[position * self.size..][..self.size], |cost| decay(cost - floor))
    }
}

/// The likeliest symbols, of so many `bits` and `bytes` each.
pub fn hard_symbols(ratios: &[f32], bits: usize, bytes: usize) -> Wiped<u8> {
    let mut hard = Wiped::filled(0, ratios.len() / bits * bytes);
    for (symbol, ratios) in hard.chunks_mut(bytes).zip(ratios.chunks(bits)) {
        for (byte, ratios) in symbol.iter_mut().zip(ratios.rchunks(8)) {
            *byte = ratios.iter().fold(0, |byte, &ratio| byte << 1 | u8::from(ratio < 0.0));
        }
    }
    hard
}

/// Refuses any but so many `values`, and an invalid one.
pub fn check(
    values: &[f32],
    expected: usize,
    is_invalid: impl Fn(f32) -> bool,
) -> Result<(), SoftError> {
    if values.len() != expected {
        return Err(SoftError::ValueCount { found: values.len(), expected });
    }
    // A pass that cannot end early is the faster one.
    if values.iter().fold(false, |any, &value| any | is_invalid(value)) {
        return Err(SoftError::InvalidValue {
            index: values.iter().take_while(|&&value| !is_invalid(value)).count(),
        });
    }
    Ok(())
}

/// The least of the costs of each position.
fn floors(costs: &[f32], positions: usize, size: usize) -> Result<Vec<f32>, SoftError> {
    check(costs, positions.saturating_mul(size), |cost| {
        cost.is_nan() || cost == f32::NEG_INFINITY
    })?;
    let floors = Vec::from_iter(costs.chunks(size).map(least));
    match floors.iter().position(|floor| floor.is_infinite()) {
        Some(position) => Err(SoftError::ImpossiblePosition { position }),
        None => Ok(floors),
    }
}

fn least(costs: &[f32]) -> f32 {
    costs.iter().copied().fold(f32::INFINITY, lesser)
}

/// `f32::min` without its care for NaN.
fn lesser(a: f32, b: f32) -> f32 {
    if b < a { b } else { a }
}

fn sum_of(values: &[f32], term: impl Fn(f32) -> f32) -> f64 {
    let ((runs, rest), mut sums) = (values.as_chunks::<LANES>(), [0.0; LANES]);
    for run in runs {
        for lane in 0..LANES {
            sums[lane] += f64::from(term(run[lane]));
        }
    }
    sums.into_iter().chain(rest.iter().map(|&value| term(value).into())).sum()
}

/// `exp(-cost)` within 10^-5, for a cost that is not negative, and without a branch.
#[inline]
pub fn decay(cost: f32) -> f32 {
    // Far below this, the powers would be subnormal numbers, which are slow.
    let part = lesser(cost, 64.0) / 16.0;
    let root = 1.0 / (1.0 + part * (1.0 + part * (1.0 / 2.0 + part * (1.0 / 6.0 + part / 24.0))));
    (0..4).fold(root, |power, _| power * power)
}

/// `ln(1 + x)` within 10^-4, from 0 to 1.
#[inline]
fn log_one_plus(x: f32) -> f32 {
    let ratio = x / (2.0 + x);
    // The square of a tiny ratio would be subnormal too.
    let square = if ratio > 1e-6 { ratio } else { 0.0 } * ratio;
    ratio * (2.0 + square * (2.0 / 3.0 + square * (2.0 / 5.0 + square * (2.0 / 7.0))))
}

#[test]
fn the_fast_functions_are_close() {
    for cost in (0..2000).map(|step| step as f32 / 20.0).chain([f32::MAX, f32::INFINITY]) {
        let exact = libm::expf(-cost);
        assert!((decay(cost) - exact).abs() < 1e-5, "{cost}");
        assert!((log_one_plus(exact) - libm::log1pf(exact)).abs() < 1e-4, "{cost}");
    }
}
