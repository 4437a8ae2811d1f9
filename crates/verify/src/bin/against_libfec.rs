//! `BulkCodec` against libfec on a million blocks: clean, within the radius and past it, with and without erasures.

use std::error::Error;

use listdecode::Corrections;
use rand::{Rng, seq::index::sample};
use verify::libfec::{Libfec, Parameters};

/// The blocks of one call.
const CALL: usize = 10_000;

#[derive(Default)]
struct Totals {
    blocks: usize,
    failed: usize,
    /// Those that libfec took for corrected, although it gave no codeword within the radius.
    overclaimed: usize,
}

fn main() -> Result<(), Box<dyn Error>> {
    let dual = Parameters { is_dual: true, ..Parameters::CCSDS };
    let calls = [
        (Parameters::new(0x11D, 0, 204, 16), 30),
        (Parameters::new(0x11D, 1, 255, 32), 10),
        (dual, 4),
        (Parameters { pad: 100, ..dual }, 4),
        (Parameters::CCSDS, 2),
        (Parameters::new(0x11D, 0, 255, 3), 10),
        (Parameters::new(0x11D, 0, 26, 10), 15),
        (Parameters::new(0x12D, 1, 12, 7), 10),
        (Parameters::new(0x43, 3, 63, 51), 3),
        (Parameters::new(0x13, 1, 10, 6), 10),
        (Parameters::new(0x409, 0, 544, 30), 1),
        (Parameters::new(0x1069, 1, 100, 9), 1),
    ];
    let (libfec, rng, mut totals) = (Libfec::build()?, &mut testkit::rng(1), Totals::default());
    for (code, count) in calls {
        for call in 0..count {
            compare(&libfec, code, call % 2 == 0, rng, &mut totals)?;
        }
    }
    let Totals { blocks, failed, overclaimed } = totals;
    println!("{blocks} blocks agree with libfec: {failed} have no codeword within the radius");
    println!("libfec claimed success for {overclaimed} of those");
    Ok(())
}

fn compare(
    libfec: &Libfec,
    code: Parameters,
    has_erasures: bool,
    rng: &mut impl Rng,
    totals: &mut Totals,
) -> Result<(), Box<dyn Error>> {
    let (codec, length, largest) =
        (code.codec()?, code.length(), u16::MAX >> (16 - code.gfpoly.ilog2()));
    let mut blocks = vec![0u16; CALL * length];
    rng.fill(&mut blocks[..]);
    blocks.iter_mut().for_each(|symbol| *symbol &= largest);
    let mut received = libfec.encode(code, &blocks)?.symbols;
    codec.fill_parity(&mut blocks)?;
    if blocks != received {
        return Err(format!("{code:?}: the parity differs").into());
    }

    let mut erasures = Vec::new();
    for block in received.chunks_mut(length) {
        let erased = if has_erasures && rng.r#gen() { rng.gen_range(0..=code.nroots) } else { 0 };
        let half = (code.nroots - erased) / 2;
        let errors = [0, half, half + 1, rng.gen_range(0..=half + 4)][rng.gen_range(0..4)];
        let places = sample(rng, length, length.min(erased + errors)).into_vec();
        places.iter().for_each(|&place| block[place] ^= rng.gen_range(1..=largest));
        erasures.push(places[..erased].to_vec());
    }
    let theirs = libfec.decode(code, &received, &erasures)?;
    let encoded_again = libfec.encode(code, &theirs.symbols)?.symbols;
    let flat = erasures
        .iter()
        .enumerate()
        .flat_map(|(block, own)| own.iter().map(move |at| block * length + at));
    let (mut ours, mut corrections) = (received.clone(), Corrections::new());
    codec.correct_with(&mut ours, &Vec::from_iter(flat), &mut corrections)?;

    for (block, errors) in corrections.counts().enumerate() {
        let [received, ours, found, again] = [&received, &ours, &theirs.symbols, &encoded_again]
            .map(|all| &all[block * length..][..length]);
        let erased = &erasures[block];
        let wrong =
            (0..length).filter(|at| found[*at] != received[*at] && !erased.contains(at)).count();
        let is_sound =
            theirs.successes[block] && found == again && 2 * wrong + erased.len() <= code.nroots;
        if (errors, ours) != if is_sound { (Some(wrong), found) } else { (None, received) } {
            return Err(format!(
                "{code:?}: {errors:?} errors in {received:?}, erased at {erased:?}"
            )
            .into());
        }
        totals.blocks += 1;
        totals.failed += usize::from(!is_sound);
        totals.overclaimed += usize::from(theirs.successes[block] && !is_sound);
    }
    Ok(())
}
