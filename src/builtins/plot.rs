//! Pictures of rings, diagrams and tables.

use super::Body::Plain;
use super::{Builtin, Topic};
use crate::eval::value::Object;
use crate::render::plot::Plot;

pub const TOPIC: Topic = Topic {
    title: "Pictures",
    builtins: &[Builtin {
        name: "plot",
        parameters: "v, how?",
        help: "A picture of a ring in one or two variables, of a `diagram`, or of a table, which `save` writes as SVG \
               or TikZ. For a ring or a diagram, `how` is how far to draw; for a table it is \"line\", \"scatter\" or \
               \"map\".",
        also: &["draw", "picture", "graph", "chart", "scatter", "heatmap", "ListPlot", "tikz", "svg"],
        example: "plot(curve(1, 3, 4), 4)
#> k[x^4, x^3 y, x y^3, y^4]
#> exponent of y
#> 4 | P       *
#> 3 |   #
#> 2 |     W
#> 1 |       #
#> 0 | #       P
#>   +-+-+-+-+-+
#>     0 1 2 3 4
#>   exponent of x
#> * in the ring   # basis   P parameter   W witness x^2 y^2
#> Cropped: it shows 3 of the 5 basis monomials.",
        body: Plain(|arguments, machine| Ok(Object::Plot(Box::new(Plot::new(arguments, machine)?)).into())),
    }],
};
