//! Exact linear algebra over the integers.

mod cone;
mod echelon;
mod hermite;
mod homology;
mod reduction;

pub use cone::extremal_members;
pub use echelon::{inverse, pivot_columns};
pub use hermite::{Hermite, invariant_factors};
pub use homology::{homology, rank};
pub use reduction::ReducedBasis;

pub type Row = Vec<super::number::Int>;

pub fn unit_row(length: usize, index: usize, entry: &super::number::Int) -> Row {
    let mut row = vec![super::number::Int::ZERO; length];
    row[index] = entry.clone();
    row
}
