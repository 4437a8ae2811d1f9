//! The public functions against naive ones and verifiers, crossing shift shapes with matrix kinds.

mod approximants;
mod balanced;
mod inputs;
mod interpolants;
mod products;
mod reduction;
mod reference;

type Poly<F> = ark_poly::univariate::DensePolynomial<F>;
type Rows<F> = Vec<Vec<Poly<F>>>;
