//! Cyclic codes: every decoder gives the data, and other programs' blocks decode.

use ark_ff::Field;
use listdecode::runtime::{self, FiniteField};
use listdecode::{Channel, Code, Decoder, Gf256};
use testkit::{BabyBear, Bls, poly, random_elements, rng};
use verify::reference;

use crate::support::{build, decode, noisy, send};

fn cyclic<F: Field>(alpha: F, blocks: usize, dimension: usize) -> Code<F> {
    build(Code::cyclic().blocks(blocks).alpha(alpha).first_root(5), dimension)
}

/// Twice on one decoder, since a short code builds its matrices for the second word.
fn check<F: Field>(code: &Code<F>, radius: usize) {
    let decoder = Decoder::new(code);
    let (mut words, mut lists) = (Vec::new(), Vec::new());
    for (seed, errors) in [radius, radius, 1, 0].into_iter().enumerate() {
        let (word, entry) = noisy(code, errors, seed as u64);
        lists.push(decode(&decoder, &word, radius));
        assert!(lists[seed] == [entry], "{code:?} at {errors}");
        words.push(word);
    }
    let batch = decoder.decode_batch(&words, radius).into_iter();
    assert!(batch.map(|list| reference::entries(&list.unwrap())).eq(lists), "{code:?}");
    let data = poly(random_elements(&mut rng(1), code.dimension() / 2));
    let (word, entry) = send(code, data, Channel::new(1).erasures(code.distance() - 1));
    assert!(decode(&decoder, &word, 0) == [entry], "{code:?}");
}

#[test]
fn short_and_long_codes_give_their_data() {
    check(&cyclic(Gf256::from_bits(2), 255, 223), 16);
    check(&cyclic(Gf256::from_bits(2), 100, 20), 50);
    // The matrix that gives the data has its last size here.
    for dimension in [256, 257] {
        check(&cyclic(BabyBear::from(31), 700, dimension), 240);
    }
    check(&cyclic(Bls::from(7), 40, 10), 15);
}

#[test]
fn damage_to_the_parity_alone_and_sets_of_candidates() {
    let code = cyclic(BabyBear::from(31), 20, 4);
    let (mut word, (data, _)) = noisy(&code, 0, 1);
    word.set_block(4, &[BabyBear::ONE]).unwrap();
    word.erase(19).unwrap();
    assert_eq!(decode(&Decoder::new(&code), &word, 2), [(data.clone(), vec![4])]);
    assert!(Decoder::new(&code).candidate_space(&word, 2).unwrap().unwrap().contains(&data));
    word.set_candidates(3, vec![vec![BabyBear::ONE], vec![data[3]]]).unwrap();
    assert_eq!(decode(&Decoder::new(&code), &word, 2), [(data, vec![4])]);
}

/// Encodes the data as another program did, and finds it under as many errors as that would.
#[track_caller]
fn check_block(field: &FiniteField, alpha: u16, first_root: usize, data: &[u16], parity: &[u16]) {
    let block = [data, parity].concat();
    let builder = runtime::Code::cyclic(field).alpha(&[alpha]).first_root(first_root);
    let code = builder.blocks(block.len()).dimension(data.len()).build().unwrap();
    let mut word = code.encode(data).unwrap();
    assert_eq!(word.symbols::<u16>(), block);
    runtime::Channel::new(1).errors(parity.len() / 2).corrupt(&mut word).unwrap();
    let list = runtime::Decoder::new(&code).decode(&word, parity.len() / 2).unwrap();
    assert_eq!(list.only().unwrap().message::<u16>(), data);
}

fn binary(modulus: u32) -> FiniteField {
    FiniteField::binary(modulus).unwrap()
}

fn bytes(hexadecimal: &str) -> Vec<u16> {
    let byte = |at| u16::from_str_radix(&hexadecimal[at..at + 2], 16).unwrap();
    (0..hexadecimal.len()).step_by(2).map(byte).collect()
}

#[test]
fn blocks_of_barcodes() {
    let qr = bytes("40a6c6973746465636f6465000ec11ec");
    check_block(&binary(0x11D), 2, 0, &qr, &bytes("b5849e9f8829ab84a40b"));
    let data_matrix = [243, 55, 99, 199, 231, 27, 37];
    check_block(&binary(0x12D), 2, 1, &[73, 102, 109, 109, 112], &data_matrix);
    let pdf417 = FiniteField::prime(929_u32).unwrap();
    check_block(&pdf417, 3, 1, &[5, 453, 178, 121, 239], &[452, 327, 657, 619]);
    for (modulus, aztec) in [
        (0x13, [11, 2, 1, 15, 13, 5]),
        (0x43, [40, 7, 22, 9, 0, 30]),
        (0x12D, [20, 126, 104, 193, 133, 144]),
        (0x409, [850, 865, 198, 585, 122, 928]),
        (0x1069, [3917, 1761, 1141, 1654, 694, 3366]),
    ] {
        check_block(&binary(modulus), 2, 1, &[9, 0, 3, 12], &aztec);
    }
}

#[test]
fn blocks_of_reedsolo_and_libfec() {
    let (hello, counting) = (b"hello".map(u16::from), Vec::from_iter(0..223));
    check_block(&binary(0x11D), 2, 0, &hello, &[223, 121, 99, 187, 251, 231]);
    check_block(&binary(0x11B), 3, 1, &hello, &[187, 217, 167, 20, 142, 103]);
    let dvb = bytes("311d78d6c860f878b7189f1a54961d5f");
    check_block(&binary(0x11D), 2, 0, &counting[..188], &dvb);
    // From `init_rs_char(8, 0x11D, 5, 7, 8, 200)`.
    check_block(&binary(0x11D), 1 << 7, 5, &counting[..47], &bytes("b1b0b5b8232c7412"));
    let ccsds = bytes("2fbd4fb4748494b9acd554627212eeb3ebed41191de1d36320ea49290b25abcf");
    check_block(&binary(0x187), 173, 112, &counting, &ccsds);
}
