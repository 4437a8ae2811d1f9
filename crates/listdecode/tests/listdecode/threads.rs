//! Results do not depend on the number of threads. The codes are long enough to use them.

use listdecode::{Code, Decoder, Pruning};
use rayon::ThreadPoolBuilder;
use testkit::{BabyBear, rng};
use verify::crafted;

use crate::support::{build, noisy, reed_solomon};

#[test]
fn one_thread_and_many_give_equal_results() {
    let wide =
        |family: listdecode::CodeBuilder<BabyBear>| build(family.blocks(512).width(32), 4096);
    let (long, short) = (reed_solomon(8192, 1024), reed_solomon(256, 64));
    let decode_all = || {
        let cases =
            [(wide(Code::folded()), 300), (wide(Code::multiplicity()), 300), (long.clone(), 4100)];
        let mut lists = Vec::from(cases.map(|(code, errors)| {
            let word = crafted::twins(&code, &mut rng(1)).word;
            Decoder::new(&code).with_pruning(Pruning::Sampled).decode(&word, errors)
        }));
        lists.push(Decoder::new(&long).decode(&noisy(&long, 3584, 2).0, 3584));
        let words: Vec<_> =
            (0..31).map(|seed| noisy(&short, 80 + seed as usize, seed / 4).0).collect();
        lists.extend(Decoder::new(&short).decode_batch(&words, 96));
        lists.into_iter().map(Result::unwrap).collect::<Vec<_>>()
    };
    let on = |threads| {
        ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(decode_all)
    };
    let alone = on(1);
    let sizes: Vec<_> = alone.iter().map(|list| list.len()).collect();
    assert_eq!(sizes, [&[2; 3][..], &[1; 18], &[0; 14]].concat());
    assert!(on(2) == alone && on(5) == alone);
}
