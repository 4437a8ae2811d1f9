//! BCH and Goppa codes: their reach on long codes, their plans, their stored forms and their errors.
//! `cargo xtask verify binary` compares small ones with every codeword.

use ark_ff::{AdditiveGroup, Field};
use listdecode::runtime::{self, FiniteField};
use listdecode::{
    Algorithm, BinaryField, Channel, Code, CodeError, Decoder, Error, Gf256, Limits, List, Plan,
    Standard,
};
use rand::{Rng, seq::index::sample};
use testkit::{BabyBear, rng};

type Gf16 = BinaryField<u8, 4, 0x13>;

fn bch(length: usize, errors: usize) -> runtime::Code {
    let standard = Standard::Bch { length, errors };
    runtime::Code::from_standard(&standard.field().unwrap(), standard).unwrap()
}

/// On random points, with the first random polynomial that suits them.
fn goppa(modulus: u32, length: usize, degree: usize) -> runtime::Code {
    let (field, rng) = (FiniteField::binary(modulus).unwrap(), &mut rng(3));
    let size = 1 << modulus.ilog2();
    let points = Vec::from_iter(sample(rng, size, length).iter().map(|point| point as u16));
    loop {
        let polynomial =
            Vec::from_iter((0..degree).map(|_| rng.gen_range(0..size) as u16).chain([1]));
        if let Ok(code) =
            runtime::Code::goppa(&field).points(&points).polynomial(&polynomial).build()
        {
            return code;
        }
    }
}

/// The plan by which a random message is found behind so many errors and erasures.
fn find_planted(code: &runtime::Code, errors: usize, erasures: usize, radius: usize) -> Algorithm {
    let rng = &mut rng(errors as u64);
    let message = Vec::from_iter((0..code.dimension()).map(|_| rng.gen_range(0..2_u64)));
    let mut word = code.encode(&message).unwrap();
    let mut channel = runtime::Channel::new(1).errors(errors).erasures(erasures).flip_bits(true);
    let damage = channel.corrupt(&mut word).unwrap();
    let list = runtime::Decoder::new(code).decode(&word, radius).unwrap();
    let entry = list.iter().find(|entry| entry.message::<u64>() == message).expect("it is listed");
    assert_eq!(entry.wrong(), damage.wrong());
    assert_eq!(entry.codeword().unwrap(), code.encode(&message).unwrap());
    list.plan().algorithm()
}

#[test]
fn each_weight_is_found_up_to_the_binary_johnson_bound() {
    let codes = [
        (bch(63, 11), 16, 15),
        (bch(255, 18), 131, 20),
        (bch(1023, 57), 513, 60),
        (bch(4200, 8), 4096, 10),
        (goppa(0x1053, 3488, 64), 2720, 66),
    ];
    for (code, dimension, reach) in codes {
        assert_eq!(code.dimension(), dimension);
        for errors in [0, 1].into_iter().chain(code.distance() / 2..=reach) {
            let algorithm = find_planted(&code, errors, 0, reach);
            assert!(matches!(
                algorithm,
                Algorithm::BinaryWu { .. } | Algorithm::BinaryDirectSearch { .. }
            ));
        }
    }
}

#[test]
fn several_fits_share_the_weights_of_a_long_way_past_half_the_distance() {
    let code = bch(255, 42);
    for errors in 42..=49 {
        assert!(matches!(find_planted(&code, errors, 0, 49), Algorithm::BinaryWu { .. }));
    }
}

#[test]
fn two_erasures_cost_one_error_past_half_the_distance_too() {
    assert_eq!(find_planted(&bch(4200, 8), 7, 7, 7), Algorithm::BinaryDirectSearch { excess: 2 });
    assert_eq!(find_planted(&bch(4200, 8), 0, 16, 0), Algorithm::Unique);
    assert_eq!(
        find_planted(&goppa(0x409, 900, 20), 11, 20, 11),
        Algorithm::BinaryDirectSearch { excess: 1 }
    );
}

#[test]
fn the_radius_may_pass_the_parents_distance() {
    assert_eq!(find_planted(&bch(15, 1), 3, 0, 3), Algorithm::BinaryDirectSearch { excess: 2 });
    assert_eq!(find_planted(&bch(63, 2), 1, 4, 1), Algorithm::BinaryDirectSearch { excess: 1 });
    let plan = runtime::Decoder::new(&bch(15, 1)).planner().plan(3).unwrap();
    assert_eq!(Plan::from_bytes(&plan.to_bytes()), Ok(plan));
}

#[test]
fn work_never_falls_as_the_radius_grows() {
    for (length, half) in [(255, 42), (4095, 400), (8191, 500)] {
        let planner = runtime::Decoder::new(&bch(length, half)).planner();
        let works = (half..=planner.largest_radius().unwrap())
            .map(|errors| planner.plan(errors).unwrap().work());
        assert!(works.is_sorted(), "{length}");
    }
}

#[test]
fn a_long_list_stops_at_its_limit() {
    let (code, mut bits) = (bch(65535, 1), [0; 8192]);
    bits[0] = 0x80;
    let decoder = runtime::Decoder::new(&code).with_limits(Limits::default().max_list_size(10));
    let refusal = decoder.decode(&code.word_from_bits(&bits).unwrap(), 2);
    assert!(matches!(refusal, Err(Error::LimitExceeded { limit: 10, .. })));
}

#[test]
fn the_roots_may_lie_in_a_large_field() {
    let field = FiniteField::binary((1_u128 << 64) + 0x1B).unwrap();
    let code = runtime::Code::bch(&field).blocks(300).alpha(&[6_u64]).distance(7).build().unwrap();
    assert_eq!(code.dimension(), 300 - 3 * 64);
    find_planted(&code, 5, 0, 5);
    let code =
        runtime::Code::goppa(&field).blocks(300).polynomial(&[9_u64, 5, 0, 3]).build().unwrap();
    find_planted(&code, 5, 0, 5);
}

#[test]
fn strays_count_words_of_bits() {
    let planner = runtime::Decoder::new(&bch(31, 2)).planner();
    let ball = f64::from(1 + 31 + 465 + 4495);
    assert!((planner.plan(3).unwrap().strays() / (ball / 1024.0) - 1.0).abs() < 1e-9);
    let radii = runtime::Decoder::new(&bch(4200, 8))
        .planner()
        .table()
        .into_iter()
        .map(|plan| plan.errors());
    assert!(radii.take(3).eq([8, 9, 10]));
}

#[test]
fn packed_bits_and_stored_forms_on_the_typed_face() {
    let code = Code::<Gf16>::from_standard(Standard::Bch { length: 15, errors: 3 }).unwrap();
    let generator = code
        .generator()
        .unwrap()
        .coeffs
        .iter()
        .rfold(0, |bits, &one| 2 * bits + u32::from(one == Gf16::ONE));
    assert_eq!((code.dimension(), code.distance(), generator), (5, 7, 0b101_0011_0111));
    let cyclic = Code::cyclic()
        .blocks(15)
        .dimension(13)
        .alpha(Gf16::from_bits(2))
        .first_root(0)
        .build()
        .unwrap();
    assert_eq!(cyclic.generator().unwrap().coeffs, [2, 3, 1].map(Gf16::from_bits));
    let sent = code.encode_bits(&[0b0011_1111]).unwrap();
    assert_eq!(sent, [0b0011_1101, 0b0110_0100]);

    let word = code.word_from_bits(&[sent[0] ^ 0b1100_0000, sent[1] ^ 0b0000_1101]).unwrap();
    let list = Decoder::new(&code).decode(&word, 5).unwrap();
    assert!(
        list.iter().any(|entry| entry.message_bits().unwrap() == [0b0011_1000]
            && entry.wrong() == [0, 1, 12, 13])
    );
    let loaded: List<Gf16> = serde_json::from_str(&serde_json::to_string(&list).unwrap()).unwrap();
    assert!(loaded == list && loaded[0].padded_message().len() == 5);

    let polynomial = [0b1000, 1, 1].map(Gf16::from_bits);
    let goppa = Code::goppa().blocks(16).polynomial(&polynomial).build().unwrap();
    assert_eq!(goppa.polynomial().unwrap().coeffs, polynomial);
    let mut word = goppa.encode(&[Gf16::ONE, Gf16::ZERO, Gf16::ONE]).unwrap();
    Channel::new(1).errors(2).flip_bits(true).corrupt(&mut word).unwrap();
    assert_eq!(
        Decoder::new(&goppa).decode(&word, 2).unwrap().only().unwrap().message_bits().unwrap(),
        [0b1010_0000]
    );
    for code in [code, goppa] {
        let loaded: Code<Gf16> =
            serde_json::from_str(&serde_json::to_string(&code).unwrap()).unwrap();
        assert_eq!(loaded, code);
        let mut bytes = Vec::new();
        ark_serialize::CanonicalSerialize::serialize_compressed(&code, &mut bytes).unwrap();
        assert_eq!(
            <Code<Gf16> as ark_serialize::CanonicalDeserialize>::deserialize_compressed(&bytes[..])
                .unwrap(),
            code
        );
    }
}

#[test]
fn each_fault_has_its_error() {
    let element = Gf256::from_bits;
    let bch = || Code::bch().blocks(255).alpha(element(2)).distance(37);
    let goppa = |polynomial: &[u8]| {
        let polynomial = Vec::from_iter(polynomial.iter().map(|&bits| element(bits)));
        Code::goppa()
            .points(Vec::from_iter((0..100).map(element)))
            .polynomial(&polynomial)
            .build()
            .unwrap_err()
    };
    let said = |error: CodeError| error.to_string();
    assert_eq!(
        said(bch().dimension(130).build().unwrap_err()),
        "the code's dimension is 131, not 130"
    );
    assert!(matches!(bch().blocks(124).build(), Err(CodeError::NoMessageBits { blocks: 124, .. })));
    assert!(matches!(bch().distance(usize::MAX).build(), Err(CodeError::NoMessageBits { .. })));
    assert!(matches!(bch().punctured([254]).build(), Err(CodeError::InapplicableSetting { .. })));
    assert!(matches!(Code::<BabyBear>::bch().build(), Err(CodeError::NotBinaryField { .. })));
    assert!(matches!(goppa(&[7, 0]), CodeError::ConstantPolynomial));
    assert!(matches!(goppa(&[0, 200, 0, 1]), CodeError::NotSquarefree { degree: 1, .. }));
    assert!(matches!(goppa(&[42, 1]), CodeError::RootAmongPoints { block: 42, .. }));

    let code = bch().build().unwrap();
    assert!(matches!(
        code.encode(&[element(1), element(2)]),
        Err(CodeError::NotABit { index: 1, .. })
    ));
    assert_eq!(
        said(code.word_from_bits(&[0; 31]).unwrap_err()),
        "255 bits take 32 bytes, and there are 31"
    );
    let (decoder, mut word) = (Decoder::new(&code), code.encode(&[]).unwrap());
    word.set_candidates(90, vec![vec![element(1)], vec![element(3)]]).unwrap();
    assert!(matches!(
        decoder.decode(&word, 1),
        Err(Error::Code(CodeError::NotABit { index: 90, .. }))
    ));
    word.set_block(14, &[element(2)]).unwrap();
    assert!(matches!(
        decoder.decode(&word, 1),
        Err(Error::Code(CodeError::NotABit { index: 14, .. }))
    ));

    let field = FiniteField::binary(0x1_002D_u32).unwrap();
    let large = runtime::Code::goppa(&field).blocks(60_000).polynomial(&[1_u16; 2000]).build();
    assert!(matches!(large, Err(CodeError::TooManyChecks { checks: 31_984, .. })));
}
