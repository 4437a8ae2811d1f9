//! Estimates of work and memory, from the size of the lattice.
//!
//! They must not fall as the radius grows, or a limit would refuse a radius and allow a larger one.

use super::profile::FieldProfile;
use super::shape::Shape;

/// One level of the recursion, in fixed point. Whole levels would make the work jump down.
const LEVEL: u128 = 1 << 12;

/// What a condition of an interpolant basis costs, in percent of one of an approximant basis.
const INTERPOLANT_PERCENT: u128 = 150;

/// An interleaved word is held as it came, as elements, and as a message with its codeword. Cosets
/// also have a factor for each symbol.
const WIDE_COPIES: u128 = 6;

/// The smallest tables of a field and of its transforms.
const FIXED_BYTES: u128 = 128 << 10;
/// Up to this length a code may have matrices, whose elements take at most this much.
const SHORT_SYMBOLS: u128 = 256;
const SHORT_BYTES: u128 = 4200 << 10;

/// The lattices that an algorithm reduces.
pub struct Lattice {
    /// The rows that count against the limit.
    pub rows: u128,
    /// Those of the word, or of one of its rows.
    pub symbols: u128,
    congruences: Reduction,
    /// Another way to the same equations, which is taken if it is cheaper.
    pub interpolants: Option<Reduction>,
    /// What follows the congruences.
    pub further: Option<Reduction>,
    pub footprint: Footprint,
    /// The fraction of the work that takes time.
    pub time_share: [u128; 2],
    passes: Passes,
}

/// What an algorithm holds, beside the size of its lattice.
#[derive(Clone, Copy)]
pub enum Footprint {
    /// Linear equations, most of whose rows get shorter as the rate, `dimension / symbols`, rises.
    Linear { dimension: u128, symbols: u128 },
    /// An equation in x and y, with trees of moduli and products to find its roots.
    Bivariate,
    /// An equation with a derivative, of whose basis only few rows are built.
    Trivariate,
}

/// Mixing the rows of an interleaved word, and checking a message at its whole width.
#[derive(Default)]
struct Passes {
    symbols: u128,
    work_per_symbol: u128,
}

impl Lattice {
    /// Linear equations from these `congruences`, on the whole word or on one mixture of its rows.
    pub fn new(shape: &Shape, congruences: Reduction) -> Self {
        Self::with_mixtures(shape, congruences, 1)
    }

    /// The same with so many mixtures, if the word goes by rows.
    pub fn with_mixtures(shape: &Shape, congruences: Reduction, mixtures: usize) -> Self {
        let mut passes = Passes::default();
        if shape.is_by_rows() {
            passes.symbols = (shape.blocks * shape.width) as u128;
            passes.work_per_symbol = mixtures as u128 + 6 * u128::from(shape.blocks.ilog2() + 1);
        }
        let plain = shape.plain();
        let symbols = (plain.blocks * plain.width) as u128;
        Self {
            rows: congruences.rows,
            symbols,
            congruences,
            interpolants: None,
            further: None,
            footprint: Footprint::Linear { dimension: plain.dimension as u128, symbols },
            time_share: [1, 1],
            passes,
        }
    }

    /// These lattices and then a `further` one, whose equations have this `footprint`.
    pub fn followed_by(self, further: Reduction, footprint: Footprint) -> Self {
        Self { rows: self.rows.max(further.rows), further: Some(further), footprint, ..self }
    }

    pub fn work(&self) -> u64 {
        let passes = self.passes.symbols * self.passes.work_per_symbol;
        self.reduction_work()
            .saturating_add(self.further.as_ref().map_or(0, Reduction::work))
            .saturating_add(passes.try_into().unwrap_or(u64::MAX))
    }

    /// The word and the code's tables, beside the larger of the reductions.
    pub fn memory(&self, field: FieldProfile) -> u64 {
        let trees = self.symbols * u128::from(self.symbols.ilog2() + 1) * 3 / 5;
        let copies = WIDE_COPIES * self.passes.symbols;
        let mut tables = (trees + copies) * field.element_bytes() + FIXED_BYTES;
        // The rows of an interleaved word may be decoded on few of its blocks.
        if self.symbols <= SHORT_SYMBOLS || self.passes.symbols > 0 {
            let entries = 4 * self.symbols.min(SHORT_SYMBOLS).pow(2);
            tables += entries.min(SHORT_BYTES / field.element_bytes()) * field.matrix_entry_bytes();
        }
        let further =
            self.further.as_ref().map_or(0, |further| further.memory(field, self.footprint));
        self.reduction_memory(field)
            .max(further)
            .saturating_add(tables.try_into().unwrap_or(u64::MAX))
    }

    fn reduction_work(&self) -> u64 {
        let Some(interpolants) = &self.interpolants else { return self.congruences.work() };
        let work = u128::from(interpolants.work()) * INTERPOLANT_PERCENT / 100;
        self.congruences.work().min(work.try_into().unwrap_or(u64::MAX))
    }

    fn reduction_memory(&self, field: FieldProfile) -> u64 {
        let by_congruences = self.congruences.memory(field, self.footprint);
        let Some(interpolants) = &self.interpolants else { return by_congruences };
        by_congruences.min(interpolants.memory(field, self.footprint))
    }
}

/// The size of an approximant or interpolant problem.
pub struct Reduction {
    pub rows: u128,
    /// The linear conditions, over all columns.
    pub constraints: u128,
    /// The number of series.
    pub series: u128,
    /// The coefficients in the longest.
    pub len: u128,
    /// Whether there is a congruence for each layer of candidates, with a modulus of its own.
    pub has_layers: bool,
}

impl Reduction {
    /// Congruences in so many `unknowns`, whose solutions are wanted up to the degree `bound`. The shape
    /// does not go by rows.
    pub fn congruences(shape: &Shape, unknowns: usize, multiplicity: usize, bound: u128) -> Self {
        let [layers, symbols, unknowns, multiplicity] =
            [shape.layers, shape.blocks * shape.width, unknowns, multiplicity]
                .map(|size| size as u128);
        let columns = layers * multiplicity;
        // Blocks count whole, since cutting them could make a higher order seem the cheaper.
        let per_block = shape.width as u128 * multiplicity;
        // Each congruence but the first is exact, which takes conditions for a quotient as well.
        let quotients =
            (columns - 1) * bound.saturating_sub(multiplicity * (shape.dimension as u128 - 1) / 2);
        Self {
            rows: unknowns + columns,
            constraints: shape.candidates as u128 * per_block * (multiplicity + 1) / 2 + quotients,
            series: unknowns * columns,
            len: symbols * multiplicity + if columns > 1 { bound } else { 0 },
            has_layers: layers > 1,
        }
    }

    /// An interpolant basis, with so many `spare` terms in a row's columns.
    pub fn interpolants(rows: usize, constraints: u128, spare: u128) -> Self {
        let (rows, len) = (rows as u128, constraints + spare);
        let constraints = constraints * INTERPOLANT_PERCENT / 100;
        Self { rows, constraints, series: rows, len, has_layers: false }
    }

    /// At each level of the recursion a constraint costs about eight transformed coefficients for
    /// each row, and a few pointwise terms for each entry. Each series costs one product.
    fn work(&self) -> u64 {
        let levels = self.levels();
        let per_row = 2 * levels + (16 + 3 * self.rows) * LEVEL / 2;
        let reduction = self.constraints.saturating_mul(levels * self.rows).saturating_mul(per_row)
            / LEVEL.pow(2);
        let set_up = (self.series + 2)
            .saturating_mul(self.len)
            .saturating_mul(3 * u128::from(self.len.ilog2() + 1));
        reduction.saturating_add(set_up).try_into().unwrap_or(u64::MAX)
    }

    /// The weights are fitted to cover every decode of the `estimates` benchmark, with a sixth to spare.
    fn memory(&self, field: FieldProfile, footprint: Footprint) -> u64 {
        let (plain, transformed) = (field.element_bytes(), field.transformed_bytes(self.len));
        let series = self.series.saturating_mul(self.len).saturating_mul(plain);
        let product = self.len.saturating_mul(transformed);
        let row = (self.constraints + 8 * self.rows).saturating_mul(transformed);
        let basis = self.rows.saturating_mul(row);
        let (products, held) = match footprint {
            Footprint::Linear { dimension, symbols } => {
                (9, row.saturating_mul(self.rows * symbols - (self.rows - 2) * dimension) / symbols)
            }
            Footprint::Bivariate if field.is_binary() => (9, basis),
            Footprint::Bivariate => (21, basis),
            Footprint::Trivariate => (9, basis / 4 * 3),
        };
        // Scratch buffers and bands grow with the basis, up to a size of their own.
        let capped = |factor, mebibytes: u128| basis.saturating_mul(factor).min(mebibytes << 20);
        let parts = [
            series.saturating_mul(if self.has_layers { 3 } else { 1 }),
            // Trees and transforms round a length up.
            (7 * plain).saturating_mul(self.len.next_power_of_two()),
            product.saturating_mul(products),
            held.saturating_mul(3) / 2,
            capped(6, 33) + capped(120, 30),
            // The base cases, and the lists of products.
            2048 * (self.rows + 8) * plain + self.rows.pow(2) * self.constraints.min(8 * self.rows),
        ];
        parts.into_iter().fold(0, u128::saturating_add).try_into().unwrap_or(u64::MAX)
    }

    /// The depth of the recursion, in [`LEVEL`]s: a logarithm, linear between powers of two.
    fn levels(&self) -> u128 {
        let order = self.constraints.saturating_mul(LEVEL) / self.rows + 2 * LEVEL;
        let whole = (order / LEVEL).ilog2();
        u128::from(whole) * LEVEL + (order >> whole) - 3 * LEVEL / 2
    }
}
