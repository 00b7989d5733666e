//! Long runs.

use super::Body::Reduce;
use super::{Builtin, Topic, list_of};

pub const TOPIC: Topic = Topic {
    title: "Experiments",
    builtins: &[Builtin {
        name: "sweep",
        parameters: "results",
        help: "The list of a comprehension's results.",
        also: &["checkpoint", "parallel"],
        example: "sweep(count(cm R for R in curves(n, 3)) for n in 3..6)\n#> [1, 2, 5, 8]",
        body: Reduce(list_of),
    }],
};
