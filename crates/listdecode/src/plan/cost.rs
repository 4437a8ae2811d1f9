//! Estimates of work and memory, from the size of the lattice.
//!
//! They must not fall as the radius grows, or a limit would refuse a radius and allow a larger one.

use super::bounds::Shape;
use super::hidden::Hidden;
use super::profile::FieldProfile;
use crate::method::Algorithm;

/// One level of the recursion, in fixed point. Whole levels would make the work jump down.
const LEVEL: u128 = 1 << 12;

/// What a condition of an interpolant basis costs, in percent of one of an approximant basis.
const INTERPOLANT_PERCENT: u128 = 150;

/// An interleaved word is held as it came, as elements, and as a message with its codeword.
const WIDE_COPIES: u128 = 5;

/// The smallest tables of a field and of its transforms.
const FIXED_BYTES: u128 = 128 << 10;
/// Up to this length a code may have matrices, of at most this size.
const SHORT_SYMBOLS: u128 = 256;
const SHORT_BYTES: u128 = 4200 << 10;

/// The lattice that an algorithm reduces, by each route that it may take.
pub(super) struct Lattice {
    /// The rows by the route that has the most.
    pub rows: u128,
    /// Those of the word, or of one of its rows.
    pub symbols: u128,
    congruences: Problem,
    interpolants: Option<Problem>,
    /// What follows a unique decode's work, or solves an interleaved word's equations.
    further: Option<Problem>,
    passes: Passes,
    footprint: Footprint,
}

/// What an algorithm holds, beside the size of its lattice.
#[derive(Clone, Copy)]
enum Footprint {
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
    pub fn of(shape: &Shape, algorithm: Algorithm) -> Self {
        let mixtures = if let Algorithm::Interleaved { rows } = algorithm { rows + 1 } else { 1 };
        let mut passes = Passes::default();
        if shape.is_by_rows() {
            passes.symbols = (shape.blocks * shape.width) as u128;
            passes.work_per_symbol = mixtures as u128 + 6 * u128::from(shape.blocks.ilog2() + 1);
        }
        let shape = &shape.plain();
        let further = match algorithm {
            Algorithm::Interleaved { .. } => Some(Problem::kernel(shape, mixtures)),
            Algorithm::Wu { multiplicity, y_degree } => {
                Some(Problem::wu(shape, multiplicity, y_degree))
            }
            _ => Hidden::of(algorithm).map(|hidden| Problem::hidden(shape, hidden)),
        };
        let congruences = Problem::congruences(shape, algorithm);
        // A plan does not know the family, and a wider block may be one whose roots are unknown.
        let interpolants = match algorithm {
            Algorithm::Johnson { multiplicity: multiplicity @ 2.., y_degree }
                if shape.width == 1 =>
            {
                Some(Problem::interpolants(shape, multiplicity, y_degree))
            }
            _ => None,
        };
        let rows = match (algorithm, &further) {
            (Algorithm::Interleaved { .. }, _) | (_, None) => congruences.rows,
            (_, Some(further)) => further.rows.max(congruences.rows),
        };
        let symbols = (shape.blocks * shape.width) as u128;
        let footprint = match algorithm {
            Algorithm::Johnson { y_degree: 2.., .. } | Algorithm::Wu { .. } => Footprint::Bivariate,
            Algorithm::HiddenDerivative { .. } => Footprint::Trivariate,
            _ => Footprint::Linear { dimension: shape.dimension as u128, symbols },
        };
        Self { rows, symbols, congruences, interpolants, further, passes, footprint }
    }

    pub fn work(&self) -> u64 {
        let passes = self.passes.symbols * self.passes.work_per_symbol;
        self.reduction_work()
            .saturating_add(self.further.as_ref().map_or(0, Problem::work))
            .saturating_add(passes.try_into().unwrap_or(u64::MAX))
    }

    /// The word and the code's tables, beside the larger of the problems.
    pub fn memory(&self, field: FieldProfile) -> u64 {
        let trees = self.symbols * u128::from(self.symbols.ilog2() + 1) * 3 / 5;
        let copies = WIDE_COPIES * self.passes.symbols;
        let mut tables = (trees + copies) * field.element_bytes() + FIXED_BYTES;
        // The rows of an interleaved word may be decoded on few of its blocks.
        if self.symbols <= SHORT_SYMBOLS || self.passes.symbols > 0 {
            tables += (4 * self.symbols.min(SHORT_SYMBOLS).pow(2) * field.element_bytes())
                .min(SHORT_BYTES);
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
struct Problem {
    rows: u128,
    /// The linear conditions, over all columns.
    constraints: u128,
    /// The series, and the coefficients in the longest.
    series: u128,
    len: u128,
    /// Whether there is a congruence for each layer of candidates, with a modulus of its own.
    has_layers: bool,
}

impl Problem {
    fn congruences(shape: &Shape, algorithm: Algorithm) -> Self {
        let [layers, symbols] = [shape.layers, shape.blocks * shape.width].map(|size| size as u128);
        let (unknowns, multiplicity) = match algorithm {
            Algorithm::Unique => (1, 1),
            Algorithm::DirectSearch
            | Algorithm::Wu { .. }
            | Algorithm::Subsets
            | Algorithm::HiddenDerivative { .. } => {
                return Self::congruences(shape, Algorithm::Unique);
            }
            Algorithm::Capacity { order } => (order as u128 + 1, 1),
            Algorithm::Interleaved { rows } => (rows as u128, 1),
            Algorithm::Johnson { multiplicity, y_degree } => {
                (y_degree as u128, multiplicity as u128)
            }
        };
        let (bound, _) = shape.degrees(algorithm);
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

    /// For so many rows of this shape. The equations' degrees add up to about the constraints.
    fn kernel(row: &Shape, rows: usize) -> Self {
        let rows = rows as u128;
        // At a high rate the equations are short, however long the rows are.
        let constraints =
            row.blocks as u128 + rows * row.dimension.min(row.blocks.div_ceil(3)) as u128;
        Self { rows: rows + 1, constraints, series: rows + 1, len: constraints, has_layers: false }
    }

    /// For blocks of one symbol, of which re-encoding takes as many as the dimension.
    fn interpolants(shape: &Shape, multiplicity: usize, y_degree: usize) -> Self {
        let (bound, _) = shape.degrees(Algorithm::Johnson { multiplicity, y_degree });
        let (r, rows) = (multiplicity as u128, y_degree as u128 + 1);
        let constraints =
            shape.candidates.saturating_sub(shape.dimension) as u128 * r * (r + 1) / 2;
        // A row's columns count as one series. Their spare terms come to about one more each.
        Self {
            rows,
            constraints,
            series: rows + shape.layers as u128 * r,
            len: constraints + bound.max(shape.blocks as u128),
            has_layers: false,
        }
    }

    /// Nothing is re-encoded, and every block has its conditions.
    fn wu(shape: &Shape, multiplicity: usize, y_degree: usize) -> Self {
        let (r, blocks) = (multiplicity as u128, shape.blocks as u128);
        Self::of_interpolants(
            y_degree as u128 + 1,
            shape.candidates as u128 * r * (r + 1) / 2,
            blocks,
        )
    }

    fn hidden(shape: &Shape, hidden: Hidden) -> Self {
        let constraints = shape.candidates.saturating_sub(shape.dimension) as u128 * hidden.rank();
        // Each column also has the terms that the basis for the re-encoded points uses up.
        let columns = (hidden.multiplicity * (hidden.z_degree + 1)) as u128 * shape.layers as u128;
        let spare = columns * hidden.multiplicity as u128 * shape.dimension as u128;
        Self::of_interpolants(hidden.rows() as u128, constraints, spare)
    }

    /// An interpolant basis, with so many `spare` terms in a row's columns.
    fn of_interpolants(rows: u128, constraints: u128, spare: u128) -> Self {
        let len = constraints + spare;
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
