//! Runs scripts: names become slots, the tree becomes closures, and streams go parallel.

pub mod arithmetic;
pub mod compare;
mod compile;
pub mod comprehension;
mod function;
mod machine;
mod monitor;
mod parallel;
mod progress;
mod select;
pub mod sequence;
mod session;
pub mod value;

pub use machine::{Flow, Machine, Output, Runtime, Signal};
pub use monitor::{interrupt, take_interrupt};
pub use select::field_names;
pub use session::{Session, Settings};
pub use value::Value;
