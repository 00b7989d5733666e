//! From bytes to a tree with spans.

mod build;
mod decode;
mod errors;
mod habits;
mod operators;
mod ring_literal;
pub mod scan;
mod source;
pub mod tree;

pub use decode::{Encoding, decode};
pub use ring_literal::split_word;
pub use source::{Source, Sources, Span, read_bytes};

use pest::Parser;

use crate::diagnostic::Failure;
use crate::limits::Limits;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/sg.pest"]
struct Grammar;

pub fn parse(source: &Source, limits: &Limits) -> Result<tree::Block, Failure> {
    let tokens = scan::tokens(&source.text);
    let context = errors::Context { source, tokens: &tokens };
    let prepared = context.prepare(limits.nesting)?;
    let mut pairs = Grammar::parse(Rule::script, &prepared).map_err(|error| context.explain(&error))?;
    let mut builder = build::Builder { source, limits, depth: 0 };
    pairs.next().map_or(Ok(vec![]), |script| builder.block(script))
}
