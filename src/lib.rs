//! sgring is a scripting language for affine semigroup rings.
//!
//! [`main`] is the `sgring` command. [`Ring`] asks the engine its basic questions from Rust.

mod algebra;
mod builtins;
mod checkpoint;
mod cli;
mod diagnostic;
mod eval;
mod explain;
mod files;
mod library;
mod limits;
#[cfg(test)]
mod property_tests;
mod render;
mod repl;
mod suggest;
mod syntax;
mod terminal;
mod words;

pub use cli::main;
pub use library::{Error, Ring};
pub use num_bigint::BigInt;
