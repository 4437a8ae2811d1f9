//! A program on arkworks 0.5 that reaches listdecode through a library.

use ark_bn254::Fr;

fn main() -> Result<(), ark05_library::Error> {
    let secret = -Fr::from(42);
    let share = |x: Fr| (x, secret + x * Fr::from(1234) + x * x * Fr::from(5678));
    let mut shares: Vec<_> = (1..=7).map(Fr::from).map(share).collect();
    shares[1].1 = Fr::from(0);
    shares[5].1 += Fr::from(1);

    assert_eq!(ark05_library::reconstruct(&shares, 3)?, (secret, vec![Fr::from(2), Fr::from(6)]));
    println!("arkworks 0.5: the secret is back, and the shares at 2 and 6 were wrong");
    Ok(())
}
