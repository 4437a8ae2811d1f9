//! The blocks of a QR symbol, by ISO/IEC 18004.

use super::name::QrLevel;

/// How the bytes of a symbol are cut into blocks.
#[derive(Clone, Copy, Debug)]
pub struct QrBlocks {
    /// The number of blocks.
    pub count: usize,
    /// So many of the first have one byte of data less than the `dimension`.
    pub short: usize,
    /// The bytes of data in each other block.
    pub dimension: usize,
    /// The bytes of parity in every block.
    pub parity: usize,
    /// Those of them that are kept for detecting errors.
    pub reserved: usize,
}

impl QrBlocks {
    /// For a version from 1 to 40.
    pub(super) fn of(version: usize, level: QrLevel) -> Self {
        let (count, parity) = BLOCKS_AND_PARITY[version - 1][level as usize];
        let (count, parity, bytes) = (usize::from(count), usize::from(parity), bytes(version));
        let reserved = match (version, level) {
            (1, QrLevel::L) => 3,
            (1, QrLevel::M) | (2, QrLevel::L) => 2,
            (1, _) | (3, QrLevel::L) => 1,
            _ => 0,
        };
        let length = bytes.div_ceil(count);
        Self { count, short: count * length - bytes, dimension: length - parity, parity, reserved }
    }
}

/// The whole bytes in the modules that no pattern takes.
fn bytes(version: usize) -> usize {
    let side = 17 + 4 * version;
    let (finders, format, timing) = (3 * 64, 31, 2 * (side - 16));
    let mut modules = side * side - finders - format - timing;
    if version >= 2 {
        // A grid of alignment patterns, but for three corners. Those on two edges cover some timing modules.
        let grid = version / 7 + 2;
        modules -= 25 * (grid * grid - 3) - 2 * 5 * (grid - 2);
    }
    if version >= 7 {
        // The version is written twice.
        modules -= 2 * 18;
    }
    modules / 8
}

/// For each version and level, the number of blocks and the parity of each.
const BLOCKS_AND_PARITY: [[(u8, u8); 4]; 40] = [
    [(1, 7), (1, 10), (1, 13), (1, 17)],
    [(1, 10), (1, 16), (1, 22), (1, 28)],
    [(1, 15), (1, 26), (2, 18), (2, 22)],
    [(1, 20), (2, 18), (2, 26), (4, 16)],
    [(1, 26), (2, 24), (4, 18), (4, 22)],
    [(2, 18), (4, 16), (4, 24), (4, 28)],
    [(2, 20), (4, 18), (6, 18), (5, 26)],
    [(2, 24), (4, 22), (6, 22), (6, 26)],
    [(2, 30), (5, 22), (8, 20), (8, 24)],
    [(4, 18), (5, 26), (8, 24), (8, 28)],
    [(4, 20), (5, 30), (8, 28), (11, 24)],
    [(4, 24), (8, 22), (10, 26), (11, 28)],
    [(4, 26), (9, 22), (12, 24), (16, 22)],
    [(4, 30), (9, 24), (16, 20), (16, 24)],
    [(6, 22), (10, 24), (12, 30), (18, 24)],
    [(6, 24), (10, 28), (17, 24), (16, 30)],
    [(6, 28), (11, 28), (16, 28), (19, 28)],
    [(6, 30), (13, 26), (18, 28), (21, 28)],
    [(7, 28), (14, 26), (21, 26), (25, 26)],
    [(8, 28), (16, 26), (20, 30), (25, 28)],
    [(8, 28), (17, 26), (23, 28), (25, 30)],
    [(9, 28), (17, 28), (23, 30), (34, 24)],
    [(9, 30), (18, 28), (25, 30), (30, 30)],
    [(10, 30), (20, 28), (27, 30), (32, 30)],
    [(12, 26), (21, 28), (29, 30), (35, 30)],
    [(12, 28), (23, 28), (34, 28), (37, 30)],
    [(12, 30), (25, 28), (34, 30), (40, 30)],
    [(13, 30), (26, 28), (35, 30), (42, 30)],
    [(14, 30), (28, 28), (38, 30), (45, 30)],
    [(15, 30), (29, 28), (40, 30), (48, 30)],
    [(16, 30), (31, 28), (43, 30), (51, 30)],
    [(17, 30), (33, 28), (45, 30), (54, 30)],
    [(18, 30), (35, 28), (48, 30), (57, 30)],
    [(19, 30), (37, 28), (51, 30), (60, 30)],
    [(19, 30), (38, 28), (53, 30), (63, 30)],
    [(20, 30), (40, 28), (56, 30), (66, 30)],
    [(21, 30), (43, 28), (59, 30), (70, 30)],
    [(22, 30), (45, 28), (62, 30), (74, 30)],
    [(24, 30), (47, 28), (65, 30), (77, 30)],
    [(25, 30), (49, 28), (68, 30), (81, 30)],
];
