//! The engine: rings in, invariants out. It knows nothing of the language.
//!
//! Numbers such as 3.15 refer to Se and Serio, *The Cohen-Macaulay property of affine semigroup
//! rings in dimension 2*. Three methods stand alone: `four`, `staircase` and `lattice`. The questions
//! are in `ring`, and `ring/method.rs` picks the method.

mod boxes;
mod error;
mod four;
mod frame;
mod group;
mod lattice;
mod linear;
pub mod monomial;
pub mod number;
mod ring;
mod search;
mod series;
mod staircase;
mod syzygies;
mod watch;
mod workers;

#[cfg(test)]
mod tests;

pub use error::{Cause, Error, Result};
pub use four::{Four, Passes, Relation, Relations, SmallCurve};
pub(crate) use ring::BettiEntry;
#[cfg(test)]
pub use ring::General;
pub use ring::{BettiTable, Binomial, Defect, Property, Ring, Witness};
pub use series::{Polynomial, Series};
pub use watch::{Attempt, Halt, Watch};
pub use workers::Workers;
