//! Where the entries of a matrix lie.

/// The unit of memory. An element or a coordinate takes one or more.
pub type Cell = u32;

/// A matrix fills whole vectors on every back end.
const MATRIX_ALIGNMENT: usize = 64 / size_of::<Cell>();

/// A matrix is its rows in turn. A row has one *plane* for each coordinate of the field, and a plane
/// has that coordinate of each entry. Whatever pads them may hold any bits.
#[derive(Clone, Copy, Debug)]
pub struct MatrixLayout {
    /// The number of rows and of columns.
    pub side: usize,
    /// The coordinates in a plane, with its padding.
    pub plane_len: usize,
    pub planes: usize,
    pub coordinate_cells: usize,
    /// The cells of an element as its engine holds it.
    pub element_cells: usize,
    /// The cells of a row.
    pub row_cells: usize,
    /// The cells of a matrix.
    pub matrix_cells: usize,
}

impl MatrixLayout {
    /// For elements of `planes` coordinates, and planes of a multiple of `alignment` of them.
    pub fn new(
        side: usize,
        alignment: usize,
        planes: usize,
        coordinate_cells: usize,
        element_cells: usize,
    ) -> Self {
        let plane_len = side.next_multiple_of(alignment);
        let row_len = planes * plane_len;
        // An entry of several words becomes one word in each transform.
        let entries_alignment = MATRIX_ALIGNMENT / coordinate_cells.min(2);
        Self {
            side,
            plane_len,
            planes,
            coordinate_cells,
            element_cells,
            row_cells: row_len * coordinate_cells,
            matrix_cells: (side * row_len).next_multiple_of(entries_alignment) * coordinate_cells,
        }
    }

    /// Copies each of the `elements` to one `column` of a row. The rows start `step` cells apart.
    pub fn scatter(&self, elements: &[Cell], column: usize, step: usize, rows: &mut [Cell]) {
        self.for_each_coordinate(elements.len(), column, step, |in_element, in_row, len| {
            rows[in_row..][..len].copy_from_slice(&elements[in_element..][..len]);
        });
    }

    /// The room for a node of this degree.
    pub fn node_cells(&self, degree: usize) -> usize {
        (degree + 1) * self.matrix_cells
    }

    /// Makes the series of a node of this `degree`: a row for each term of the `columns`.
    pub fn load(&self, degree: usize, columns: &[&[Cell]], series: &mut [Cell]) {
        /// Rows that stay in the cache while all their columns are written.
        const BAND: usize = 128;
        let series = &mut series[..degree * self.matrix_cells];
        for (band, rows) in series.chunks_mut(BAND * self.row_cells).enumerate() {
            rows.fill(0);
            for (index, column) in columns.iter().enumerate() {
                let rest = column.get(band * BAND * self.element_cells..).unwrap_or_default();
                let terms = &rest[..rest.len().min(BAND * self.element_cells)];
                self.scatter(terms, index, self.row_cells, rows);
            }
        }
    }

    /// Writes the `entries` of the transpose of a polynomial, from its leading coefficient and then
    /// the others from the constant up.
    pub fn store(&self, degree: usize, coefficients: &[Cell], entries: &mut [&mut [Cell]]) {
        /// Coefficients that stay in the cache while all their entries are read.
        const BAND: usize = 32;
        let (side, cells) = (self.side, self.element_cells);
        let (leading, others) = coefficients.split_at(self.matrix_cells);
        for start in (0..degree).step_by(BAND) {
            let band = start * cells..degree.min(start + BAND) * cells;
            for (index, entry) in entries.iter_mut().enumerate() {
                let rows = &others[start * self.matrix_cells + index % side * self.row_cells..];
                self.gather(rows, index / side, self.matrix_cells, &mut entry[band.clone()]);
            }
        }
        for (index, entry) in entries.iter_mut().enumerate() {
            let row = &leading[index % side * self.row_cells..];
            self.gather(row, index / side, 0, &mut entry[degree * cells..]);
        }
    }

    /// A residual has `side` blocks of `degree` terms. Each depends on its own terms of the series
    /// and on as many before them, and that window becomes one row of a polynomial of matrices. So
    /// the residual is a product of square matrices too.
    pub fn cut_windows(&self, degree: usize, series: &[Cell], done: usize, windows: &mut [Cell]) {
        let Self { side, row_cells, matrix_cells, .. } = *self;
        for block in 0..side {
            let window = &series[(done + block * degree - degree) * row_cells..];
            let out = &mut windows[block * row_cells..];
            self.copy_rows(2 * degree, window, row_cells, out, matrix_cells);
        }
    }

    /// Puts the residual together from the upper halves of the windows' products.
    pub fn join_windows(&self, degree: usize, upper: &[Cell], residual: &mut [Cell]) {
        let Self { side, row_cells, matrix_cells, .. } = *self;
        for block in 0..side {
            let out = &mut residual[block * degree * row_cells..];
            self.copy_rows(degree, &upper[block * row_cells..], matrix_cells, out, row_cells);
        }
    }

    /// Undoes [`Self::scatter`].
    pub fn gather(&self, rows: &[Cell], column: usize, step: usize, elements: &mut [Cell]) {
        self.for_each_coordinate(elements.len(), column, step, |in_element, in_row, len| {
            elements[in_element..][..len].copy_from_slice(&rows[in_row..][..len]);
        });
    }

    /// Calls `copy` with a coordinate's offsets among the elements and among the rows, and its length.
    #[inline(always)]
    fn for_each_coordinate(
        &self,
        cells: usize,
        column: usize,
        step: usize,
        mut copy: impl FnMut(usize, usize, usize),
    ) {
        let count = cells / self.element_cells;
        for plane in 0..self.planes {
            let (in_element, in_row) = (
                plane * self.coordinate_cells,
                (plane * self.plane_len + column) * self.coordinate_cells,
            );
            let offsets = (0..count)
                .map(|index| (index * self.element_cells + in_element, index * step + in_row));
            // A length that the compiler knows makes a copy one load and one store.
            match self.coordinate_cells {
                1 => offsets.for_each(|(from, to)| copy(from, to, 1)),
                2 => offsets.for_each(|(from, to)| copy(from, to, 2)),
                len => offsets.for_each(|(from, to)| copy(from, to, len)),
            }
        }
    }

    /// Copies `count` rows that start `source_step` cells apart to rows that start `step` apart.
    fn copy_rows(
        &self,
        count: usize,
        source: &[Cell],
        source_step: usize,
        out: &mut [Cell],
        step: usize,
    ) {
        let mut copy = |len: usize| {
            for row in 0..count {
                out[row * step..][..len].copy_from_slice(&source[row * source_step..][..len]);
            }
        };
        match self.row_cells {
            4 => copy(4),
            8 => copy(8),
            16 => copy(16),
            len => copy(len),
        }
    }
}
