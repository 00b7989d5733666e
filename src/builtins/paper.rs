//! The questions of Se and Serio's paper. Numbers such as 2.7 are its statements.

use super::Body::Plain;
use super::arguments::{blame, natural, point, ring, text};
use super::{Builtin, Topic};
use crate::algebra::number::Int;
use crate::algebra::{Passes, Property, Relation, Ring};
use crate::diagnostic::Code;
use crate::eval::sequence::{Source, Stream};
use crate::eval::value::{List, Object, PolynomialOf};
use crate::eval::{Flow, Machine, Value};
use crate::render::brief;

pub const TOPIC: Topic = Topic {
    title: "The paper",
    builtins: &[
        Builtin {
            name: "generators",
            parameters: "R",
            help: "The minimal generators, in the order written.",
            also: &["gens", "mingens", "MinimalGenerators", "MinimalGeneratingSystem"],
            example: "generators k[x^4, x^3 y, x^6 y^2, y^4]\n#> [x^4, x^3 y, y^4]",
            body: Plain(|arguments, machine| {
                let ring = ring(arguments, 0, machine)?;
                Ok(Value::monomials(&ring, ring.generators(&machine.watch)?.to_vec()))
            }),
        },
        Builtin {
            name: "parameters",
            parameters: "R",
            help: "The parameters X, Y, ...: the least generator on each extremal ray, unless `with_parameters` chose others.",
            also: &["extremal rays", "rays"],
            example: "parameters curve(1, 3, 4)\n#> [x^4, y^4]",
            body: Plain(|arguments, machine| {
                let ring = ring(arguments, 0, machine)?;
                Ok(Value::monomials(&ring, ring.parameters()?.to_vec()))
            }),
        },
        Builtin {
            name: "dim",
            parameters: "R",
            help: "The Krull dimension, which is the rank of the semigroup.",
            also: &["dimension", "Krull dimension", "rank"],
            example: "dim curve(1, 3, 4)\n#> 2",
            body: Plain(|arguments, machine| Ok(ring(arguments, 0, machine)?.dim().into())),
        },
        Builtin {
            name: "embedding_dim",
            parameters: "R",
            help: "The number of minimal generators.",
            also: &["EmbeddingDimension", "numgens", "edim"],
            example: "embedding_dim semigroup(3, 5, 6)\n#> 2",
            body: Plain(|arguments, machine| Ok(ring(arguments, 0, machine)?.generators(&machine.watch)?.len().into())),
        },
        Builtin {
            name: "multiplicity",
            parameters: "R",
            help: "The multiplicity e(X, Y) of the parameters, which is the order of the group H (2.7). \
                   For a curve it is the degree, divided by the gcd of the exponents.",
            also: &["degree", "mult", "Hilbert-Samuel multiplicity"],
            example: "multiplicity curve(1, 3, 4)\n#> 4",
            body: Plain(|arguments, machine| match arguments {
                [Value::Curve(curve)] => Ok(curve.multiplicity().into()),
                _ => Ok(ring(arguments, 0, machine)?.multiplicity(&machine.watch)?.into()),
            }),
        },
        Builtin {
            name: "length",
            parameters: "R",
            help: "The dimension of R/(X, Y) over k, where X, Y are the parameters. `len` counts the items of a list.",
            also: &["vdim", "colength"],
            example: "length curve(1, 10^30 - 1, 10^30)\n#> 1999999999999999999999999999997",
            body: Plain(|arguments, machine| match arguments {
                [Value::Curve(curve)] => Ok(curve.length(&machine.watch)?.into()),
                _ => Ok(ring(arguments, 0, machine)?.length(&machine.watch)?.into()),
            }),
        },
        Builtin {
            name: "cm",
            parameters: "R",
            help: "Whether the ring is Cohen-Macaulay, that is whether its length equals its multiplicity (2.1).",
            also: &["Cohen-Macaulay", "isCohenMacaulay", "isCM", "isCohenMacaulayMA", "acm"],
            example: "cm curve(1, 3, 4)\n#> false",
            body: Plain(|arguments, machine| match arguments {
                [Value::Curve(curve)] => Ok(curve.is_cm(&machine.watch)?.into()),
                _ => Ok(ring(arguments, 0, machine)?.is_cm(&machine.watch)?.into()),
            }),
        },
        Builtin {
            name: "group",
            parameters: "R",
            help: "The group H of the semigroup modulo the parameters. It has `.order` and `.invariants` \
                   (the invariant factors), and a loop over it gives its elements.",
            also: &["invariant factors", "Smith normal form"],
            example: "H = group curve(1, 3, 4); H; list H\n#> Z/4\n#> [(0, 0), (1, 3), (2, 2), (3, 1)]",
            body: Plain(|arguments, machine| {
                let ring = ring(arguments, 0, machine)?;
                ring.parameters()?;
                Ok(Object::Group(ring).into())
            }),
        },
        Builtin {
            name: "basis",
            parameters: "R, n?",
            help: "The monomial basis of R/(X, Y), which is the Apéry set; with n, that of (X, Y)^n/(X, Y)^(n+1). \
                   `basis R` is streamed by degree, and `len` lists neither.",
            also: &["Apéry set", "AperyList", "apery", "kbase", "standard monomials"],
            example: "basis curve(1, 3, 4)\n#> [1, x^3 y, x y^3, x^6 y^2, x^2 y^6]",
            body: Plain(basis),
        },
        Builtin {
            name: "hilbert",
            parameters: "R",
            help: "The polynomial P(n) that the length of (X, Y)^n/(X, Y)^(n+1) equals for large n (2.7). Call it as `P(7)`. \
                   `.coefficients` ascend in powers of n; in dimension 2, `.constant` is C in P(n) = e(n + 1) + C. \
                   For the standard grading, see `graded_hilbert_polynomial`.",
            also: &["Hilbert polynomial of the parameters", "Hilbert-Samuel polynomial"],
            example: "P = hilbert curve(1, 3, 4); P.coefficients; P(7)\n#> [5, 4]\n#> 33",
            body: Plain(|arguments, machine| {
                let ring = ring(arguments, 0, machine)?;
                let polynomial = ring.hilbert_polynomial(&machine.watch)?;
                Ok(Object::Polynomial { polynomial, ring, of: PolynomialOf::Parameters }.into())
            }),
        },
        Builtin {
            name: "stabilization",
            parameters: "R",
            help: "The least n from which `hilbert_function(R, n)` equals the polynomial.",
            also: &["stabilisation", "postulation number"],
            example: "stabilization curve(1, 6, 7)\n#> 1",
            body: Plain(|arguments, machine| Ok(ring(arguments, 0, machine)?.stabilization(&machine.watch)?.into())),
        },
        Builtin {
            name: "hilbert_function",
            parameters: "R, n",
            help: "The length of (X, Y)^n/(X, Y)^(n+1). For the standard grading, see `graded_hilbert_function`.",
            also: &["Hilbert-Samuel function"],
            example: "[hilbert_function(curve(1, 3, 4), n) for n in 0..3]\n#> [5, 9, 13, 17]",
            body: Plain(|arguments, machine| {
                Ok(ring(arguments, 0, machine)?.hilbert_function(&natural(arguments, 1)?, &machine.watch)?.into())
            }),
        },
        Builtin {
            name: "classes",
            parameters: "R",
            help: "A table with a row for each class of H: its least monomial alpha, the numbers s and t (in dimension 2), \
                   its stabilization, and its monomials in the basis (2.3 to 2.6).",
            also: &["decomposeMonomialAlgebra", "decomposition", "alpha"],
            example: "[c.basis for c in classes curve(1, 3, 4) if len c.basis > 1]\n#> [[x^6 y^2, x^2 y^6]]",
            body: Plain(classes),
        },
        Builtin {
            name: "excess",
            parameters: "R, n",
            help: "The set B_n of 2.3: the monomials of `basis(R, n)` that are not an alpha times n parameters.",
            also: &["B_n"],
            example: "len excess(curve(1, 3, 4), 0)\n#> 1",
            body: Plain(|arguments, machine| {
                let ring = ring(arguments, 0, machine)?;
                Ok(Value::monomials(&ring, ring.excess(&natural(arguments, 1)?, &machine.watch)?))
            }),
        },
        Builtin {
            name: "initial_basis",
            parameters: "R, order?",
            help: "The least monomial of each class (2.10), in the order \"lex\" (the default) or \"revlex\".",
            also: &[],
            example: "initial_basis(curve(1, 3, 4), \"lex\")\n#> [1, x^3 y, x y^3, x^2 y^6]",
            body: Plain(initial_basis),
        },
        Builtin {
            name: "relations",
            parameters: "R",
            help: "The three relations of 3.1 as records {a, b, g, h}, with c for a curve (4.1). The ring has dimension 2 \
                   and two generators besides the parameters, which count in the order written. Where the rays are \
                   not the axes, (g, h) is in coordinates along the rays, scaled so that every generator is integral.",
            also: &[],
            example: "relations(curve(1, 3, 4))[1]\n#> {a: 2, b: 2, g: -4, h: 4, c: 1}",
            body: Plain(relations),
        },
        Builtin {
            name: "trace",
            parameters: "R",
            help: "The basis algorithm of 3.15 and 4.10, streamed: a record {step, size, base, a, b, g, h} for each pass, as in Example 4.11.",
            also: &["algorithm", "passes"],
            example: "[pass.size for pass in trace curve(2, 18, 23)]\n#> [23, 34, 36, 39, 41]",
            body: Plain(trace),
        },
        Builtin {
            name: "diagram",
            parameters: "R",
            help: "The basis monomials u^a v^b laid out by (a, b), with B_0 marked, as in Examples 3.19 and 4.11.",
            also: &["L-shape", "staircase"],
            example: "diagram(curve(1, 3, 4)).rows\n#> [[1, x^3 y, x^6 y^2], [x y^3], [x^2 y^6]]",
            body: Plain(|arguments, machine| {
                let ring = ring(arguments, 0, machine)?;
                ring.four_generators(&machine.watch)?;
                Ok(Object::Diagram(ring).into())
            }),
        },
        Builtin {
            name: "factor",
            parameters: "R, m",
            help: "How many of each minimal generator make m: one way, of perhaps several. `m in R` says whether there is one.",
            also: &["Factorizations", "factorization", "membership"],
            example: "factor(semigroup(3, 5), 11)\n#> [2, 1]",
            body: Plain(factor),
        },
        Builtin {
            name: "normal",
            parameters: "R",
            help: "Whether the ring is integrally closed, which makes it Cohen-Macaulay (1.1).",
            also: &["isNormal", "isNormalMA", "integrally closed", "saturated"],
            example: "normal curve(1, 2, 3)\n#> true",
            body: Plain(|arguments, machine| super::properties::has(Property::Normal, arguments, machine)),
        },
        Builtin {
            name: "witness",
            parameters: "R",
            help: "For a ring that is not Cohen-Macaulay, a monomial outside it that two different parameters multiply into it (1.2).",
            also: &["Goto-Suzuki-Watanabe", "certificate"],
            example: "witness curve(1, 3, 4)\n#> x^2 y^2",
            body: Plain(|arguments, machine| {
                let ring = ring(arguments, 0, machine)?;
                let none = || {
                    Code::NotApplicable
                        .error("the ring is Cohen-Macaulay, so it has no witness")
                        .hint("ask `cm R` first")
                };
                Ok(Value::monomial(ring.variables(), ring.witness(&machine.watch)?.ok_or_else(none)?.monomial))
            }),
        },
    ],
};

fn basis(arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
    let ring = ring(arguments, 0, machine)?;
    let layer = (arguments.len() > 1).then(|| natural(arguments, 1)).transpose()?.filter(Int::is_positive);
    let length =
        layer.as_ref().map_or_else(|| ring.length(&machine.watch), |n| ring.hilbert_function(n, &machine.watch))?;
    let open = move |machine: &mut Machine| -> Flow<Source> {
        let variables = ring.variables().clone();
        let monomial = move |point| Value::monomial(&variables, point);
        Ok(match &layer {
            Some(n) => {
                let mut points = ring.layer(n, &machine.watch)?.into_iter();
                Box::new(move |_| Ok(points.next().map(&monomial)))
            }
            None => {
                let mut basis = ring.basis(&machine.watch)?;
                Box::new(move |machine| Ok(basis.next(&machine.watch)?.map(&monomial)))
            }
        })
    };
    Ok(Stream::of_builtin("basis", arguments, Some(length), open).into())
}

fn classes(arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
    let (ring, mut rows) = (ring(arguments, 0, machine)?, List::new(vec![]));
    for number in 0..ring.class_count(&machine.watch)? {
        machine.tick()?;
        let class = ring.class_summary(number, &machine.watch)?;
        let mut fields =
            vec![("class", Value::tuple(class.class)), ("alpha", Value::monomial(ring.variables(), class.alpha))];
        fields.extend(["s", "t"].into_iter().zip(class.reach.into_iter().flatten().map(Value::from)));
        fields.extend([("stabilization", class.stabilization.into()), ("basis", Value::monomials(&ring, class.basis))]);
        rows.push(Value::record(fields), &machine.watch)?;
    }
    machine.finish_list(rows)
}

fn initial_basis(arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
    let ring = ring(arguments, 0, machine)?;
    let reverse = match if arguments.len() > 1 { text(arguments, 1)? } else { "lex" } {
        "lex" => false,
        "revlex" => true,
        _ => return Err(Code::BadValue.error("the order is \"lex\" or \"revlex\"").in_argument(1).into()),
    };
    Ok(Value::monomials(&ring, ring.initial_basis(reverse, &machine.watch)?))
}

fn relation_fields(Relation { a, b, g, h }: &Relation) -> impl Iterator<Item = (&'static str, Value)> {
    [("a", a), ("b", b), ("g", g), ("h", h)].into_iter().map(|(name, value)| (name, value.clone().into()))
}

fn relations(arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
    let four = ring(arguments, 0, machine)?.four_generators(&machine.watch)?;
    Ok(Value::list(four.relations(&machine.watch)?.0.iter().map(|relation| {
        let c = four.curve_degree().map(|degree| ("c", relation.h.div_floor(degree).into()));
        Value::record(relation_fields(relation).chain(c))
    })))
}

fn trace(arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
    let passes = Passes::new(ring(arguments, 0, machine)?.four_generators(&machine.watch)?.relations(&machine.watch)?);
    let open = move |_: &mut Machine| -> Flow<Source> {
        let mut rows = passes.clone().map(|pass| {
            let state = [("step", i64::from(pass.step).into()), ("size", pass.size.into()), ("base", pass.base.into())];
            Value::record(state.into_iter().chain(relation_fields(&pass.equation)))
        });
        Ok(Box::new(move |_| Ok(rows.next())))
    };
    Ok(Stream::of_builtin("trace", arguments, None, open).into())
}

fn factor(arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
    let ring: Ring = ring(arguments, 0, machine)?;
    let counts = ring.factor(&point(&ring, &arguments[1]).map_err(blame(1))?, &machine.watch)?;
    let outside = || {
        Code::BadValue
            .error(format!("{} is not in the ring", brief(&arguments[1])))
            .in_argument(1)
            .hint("ask `m in R` first")
    };
    Ok(Value::list(counts.ok_or_else(outside)?))
}
