//! Results that explain themselves, and that go to and come from files.

use super::Body::Plain;
use super::arguments::{ring, text};
use super::{Builtin, Topic};
use crate::diagnostic::Code;
use crate::eval::value::Object;
use crate::eval::{Flow, Machine, Value};
use crate::explain::{Explanation, Info, QUESTIONS, Question};
use crate::suggest::closest;
use crate::{files, render};

pub const TOPIC: Topic = Topic {
    title: "Explaining, saving and loading",
    builtins: &[
        Builtin {
            name: "info",
            parameters: "R",
            help: "One screen with the ring's generators, parameters and cheap invariants. Each is also a field, as in `info(R).depth`.",
            also: &["describe", "summary"],
            example: "info(curve(1, 3, 4)).depth\n#> 1",
            body: Plain(|arguments, machine| {
                Ok(Object::Info(Info::new(&ring(arguments, 0, machine)?, &machine.watch)?).into())
            }),
        },
        Builtin {
            name: "explain",
            parameters: "R, property?",
            help: "An argument in words for why the ring is or is not Cohen-Macaulay, or \"gorenstein\", \"normal\", \"seminormal\" or \"buchsbaum\". If it is not, the argument ends with a witness to check by hand.",
            also: &["why", "proof", "certificate"],
            example: "explain(curve(1, 3, 4), \"normal\").witness\n#> x^2 y^2",
            body: Plain(explain),
        },
        Builtin {
            name: "latex",
            parameters: "value",
            help: "Any value as LaTeX for the body of a document. It needs only amsmath, booktabs, longtable and tikz.",
            also: &["tex", "texMath"],
            example: "latex curve(1, 3, 4)\n#> $k[x^{4}, x^{3} y, x y^{3}, y^{4}]$",
            body: Plain(|arguments, machine| Ok(Object::Latex(render::latex::latex(&arguments[0], machine)?).into())),
        },
        Builtin {
            name: "save",
            parameters: "path, value",
            help: "Writes a value as .csv, .json, .txt, .tex or .svg, or a ring as .m2 (Macaulay2), .sing (Singular), .g (GAP) or .in (Normaliz). A record saved as .tex defines `\\sg{field}`. On any failure, an existing file stays whole.",
            also: &["write", "export", "to_csv", "dump"],
            example: "save(\"lengths.csv\", [{n: n, length: length curve(1, 3, n)} for n in 4..6])\nlen load \"lengths.csv\"\n#> 3",
            body: Plain(|arguments, machine| {
                files::save(text(arguments, 0)?, &arguments[1], machine).map(|()| Value::Nothing)
            }),
        },
        Builtin {
            name: "load",
            parameters: "path",
            help: "Reads a .csv or .json file into lists and records, with exact numbers. A relative path starts at the working directory, or else at the script's folder.",
            also: &["read", "read_csv", "open"],
            example: "save(\"third.json\", {q: 1/3})\nload(\"third.json\").q * 3\n#> 1",
            body: Plain(|arguments, machine| files::load(text(arguments, 0)?, machine)),
        },
    ],
};

fn explain(arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
    let ring = ring(arguments, 0, machine)?;
    let name = match arguments.get(1) {
        None => "cm",
        Some(Value::Builtin(builtin)) => builtin.name,
        Some(_) => text(arguments, 1)?,
    };
    let question = Question::named(name).ok_or_else(|| {
        let names = QUESTIONS.map(|question| question.name);
        let failure = Code::BadValue.error(format!("`explain` knows no property {}", render::brief(&name.into())));
        failure.in_argument(1).hint(match closest(name, names.into_iter()) {
            Some(near) => format!("did you mean \"{near}\"?"),
            None => format!("it knows \"{}\"", names.join("\", \"")),
        })
    })?;
    Ok(Object::Explanation(Explanation::new(&ring, question, &machine.watch)?).into())
}
