//! Only the messages with the fewest wrong blocks. `cargo xtask verify` compares them with a search.

use std::assert_matches;
use std::ops::ControlFlow;

use listdecode::{Code, Decoder, Error, Gf256, Limits, Method, Word, runtime};
use testkit::{BabyBear, random_poly, rng};
use verify::reference::{among, entries};
use verify::{accidents, crafted};

use crate::support::{build, folded, noisy, reed_solomon};

#[test]
fn ties_are_all_listed_and_farther_messages_are_not() {
    let (code, rng) = (reed_solomon(64, 4), &mut rng(1));
    let decoder = Decoder::new(&code).with_nearest(true);
    for (counts, nearest) in
        [([22, 22, 20], 2), ([24, 20, 20], 1), ([40, 4, 20], 1), ([4, 4, 4], 0)]
    {
        let parts = counts.map(|count| (random_poly(rng, 4), count)).to_vec();
        let crafted::Crafted { word, messages } = crafted::mixture(&code, parts, rng);
        let list = decoder.decode(&word, 46).unwrap();
        assert_eq!(entries(&list), among(&code, &word, messages, 46)[..nearest]);
        assert_eq!(list.plan(), &decoder.planner().plan(46).unwrap());
        assert_eq!(decoder.decode_batch(&[word.clone(), word], 46), [Ok(list.clone()), Ok(list)]);
    }
}

/// The plan at this radius would take hours, and its list is far past the limit.
#[test]
fn a_generous_radius_costs_only_the_distance() {
    let code = build(Code::<Gf256>::reed_solomon().blocks(36), 18);
    let decoder = Decoder::new(&code).with_nearest(true);
    assert!(decoder.planner().plan(17).unwrap().work() > 1 << 38);
    for errors in [0, 9, 10, 11] {
        let (word, entry) = noisy(&code, errors, 1);
        assert_eq!(entries(&decoder.decode(&word, 17).unwrap()), [entry]);
    }
    assert_matches!(
        decoder.decode(&code.encode(&[]).unwrap(), 19),
        Err(Error::RadiusTooLarge { .. })
    );
}

#[test]
fn padded_text_with_a_zeroed_tail_is_settled() {
    let field = runtime::FiniteField::binary(0x11D_u32).unwrap();
    let builder = runtime::Code::interleaved(&field).blocks(64).width(4);
    let code = builder.dimension(64).build().unwrap();
    let mut symbols = code.encode(b"short text").unwrap().symbols::<u8>();
    symbols[39 * 4..].fill(0);
    let word = runtime::Word::new(&field, 4, &symbols).unwrap();

    let decoder = runtime::Decoder::new(&code).with_method(Method::Certified);
    let undecided = decoder.decode(&word, 38).unwrap_err();
    assert!(undecided.to_string().ends_with("try `with_nearest`"), "{undecided}");
    let list = decoder.with_nearest(true).decode(&word, 38).unwrap();
    assert!(list.only().unwrap().message::<u8>().starts_with(b"short text\0"));
}

#[test]
fn errors_of_rank_one_are_decided_within_the_guarantee() {
    let code = build(Code::<BabyBear>::interleaved().blocks(100).width(9), 180);
    let decoder = Decoder::new(&code).with_method(Method::Certified);
    let crafted::Crafted { word, messages } = accidents::rank_one(&code, 45, &mut rng(1));
    assert_matches!(decoder.decode(&word, 72), Err(Error::Undecided { .. }));
    let decoder = decoder.with_nearest(true);
    assert_eq!(entries(&decoder.decode(&word, 72).unwrap()), among(&code, &word, messages, 45));

    // Past the guarantee, the verdict is for the least radius that has no proof.
    let limited = decoder.with_limits(Limits::default().max_work(1 << 24));
    let word = accidents::rank_one(&code, 65, &mut rng(1)).word;
    let Err(Error::Undecided { errors, guaranteed, .. }) = limited.decode(&word, 72) else {
        panic!("65 errors are past every guarantee");
    };
    assert!(guaranteed < Some(errors) && errors <= 65, "{errors}");
}

#[test]
fn a_rung_with_too_long_a_list_is_taken_in_smaller_steps() {
    let (code, rng) = (reed_solomon(200, 2), &mut rng(1));
    let decoder = Decoder::new(&code).with_limits(Limits::default().max_list_size(1));
    for lead in [0, 1] {
        let parts = [60 + lead, 60, 60].map(|count| (random_poly(rng, 2), count)).to_vec();
        let crafted::Crafted { word, messages } = crafted::mixture(&code, parts, rng);
        match decoder.clone().with_nearest(true).decode(&word, 150) {
            Ok(list) => assert_eq!((lead, list[0].message()), (1, &messages[0])),
            Err(error) => assert_matches!((lead, error), (0, Error::LimitExceeded { .. })),
        }
    }
}

#[test]
fn progress_never_goes_back_and_can_stop_the_decode() {
    let code = folded();
    let (decoder, word): (_, Word<_>) =
        (Decoder::new(&code).with_nearest(true), noisy(&code, 35, 1).0);
    let mut reports = Vec::new();
    let list = decoder.decode_with_progress(&word, 35, |progress| {
        reports.push((progress.stage(), progress.fraction()));
        ControlFlow::Continue(())
    });
    assert!(list.unwrap().len() == 1 && reports.is_sorted(), "{reports:?}");
    let stopped = decoder.decode_with_progress(&word, 35, |_| ControlFlow::Break(()));
    assert_eq!(stopped, Err(Error::Cancelled));
}
