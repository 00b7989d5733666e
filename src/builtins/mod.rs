//! One declaration for each built-in. Calls, help, completion and `docs/builtins.md` all come from it.

pub mod arguments;
mod collections;
mod combinations;
mod folds;
mod help;
mod language;
mod making;
mod numbers;
mod output;
mod paper;
mod plot;
mod properties;
mod reducers;
mod sweep;

pub use folds::list_of;
pub use help::help;

use crate::eval::comprehension::Items;
use crate::eval::{Flow, Machine, Value};

pub const TOPICS: &[Topic] = &[
    making::TOPIC,
    paper::TOPIC,
    properties::TOPIC,
    reducers::TOPIC,
    collections::TOPIC,
    numbers::TOPIC,
    output::TOPIC,
    plot::TOPIC,
    sweep::TOPIC,
];

pub struct Topic {
    pub title: &'static str,
    pub builtins: &'static [Builtin],
}

pub struct Builtin {
    pub name: &'static str,
    /// As in `"R, n?"`, where `n` may be left out, or `"values..."`, which is one or more.
    pub parameters: &'static str,
    pub help: &'static str,
    /// What else people and other systems call it.
    pub also: &'static [&'static str],
    /// A script with its output in `#>` lines.
    pub example: &'static str,
    pub body: Body,
}

pub type PlainBody = fn(&[Value], &mut Machine) -> Flow<Value>;
pub type ReducingBody = fn(Items, &mut Machine) -> Flow<Value>;

#[derive(Clone, Copy)]
pub enum Body {
    Plain(PlainBody),
    /// Takes a sequence, which may be a comprehension that runs in place. Several arguments count as a list.
    Reduce(ReducingBody),
}

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    TOPICS.iter().flat_map(|topic| topic.builtins)
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    all().find(|builtin| builtin.name == name)
}

impl Builtin {
    /// The least and the greatest number of arguments.
    pub fn arity(&self) -> (usize, usize) {
        let count = self.parameters.split(", ").count();
        let most = if self.parameters.ends_with("...") { usize::MAX } else { count };
        (count - self.parameters.matches('?').count(), most)
    }

    pub fn signature(&self) -> String {
        format!("{}({})", self.name, self.parameters)
    }

    /// The first sentence of the help.
    pub fn summary(&self) -> &'static str {
        self.help.split(". ").next().unwrap_or_default().trim_end_matches('.')
    }

    /// The caller has checked the number of arguments.
    pub fn call(&self, arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
        match (self.body, arguments) {
            (Body::Plain(body), _) => body(arguments, machine),
            (Body::Reduce(body), [items]) => body(Items::Of(items), machine),
            (Body::Reduce(body), _) => body(Items::Few(arguments), machine),
        }
    }
}
