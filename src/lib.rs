//! sgring is a scripting language for affine semigroup rings.

pub mod algebra;
mod builtins;
mod cli;
mod diagnostic;
mod eval;
mod files;
mod limits;
mod render;
mod repl;
mod suggest;
mod syntax;
mod terminal;

pub use cli::main;
