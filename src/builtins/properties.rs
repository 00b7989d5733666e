//! The questions beyond the paper: ring properties, gradings, resolutions and numerical semigroups.

use super::Body::Plain;
use super::arguments::{natural, ring};
use super::{Builtin, Topic};
use crate::algebra::Property;
use crate::algebra::number::Int;
use crate::eval::sequence::{Source, Stream};
use crate::eval::value::{Object, PolynomialOf};
use crate::eval::{Flow, Machine, Value};

pub const TOPIC: Topic = Topic {
    title: "Beyond the paper",
    builtins: &[
        Builtin {
            name: "depth",
            parameters: "R",
            help: "The depth of the ring at its ideal of monomials.",
            also: &["projective dimension", "pdim"],
            example: "depth curve(1, 3, 4)\n#> 1",
            body: Plain(|arguments, machine| Ok(ring(arguments, 0, machine)?.depth(&machine.watch)?.into())),
        },
        Builtin {
            name: "type",
            parameters: "R",
            help: "The last Betti number. For a Cohen-Macaulay ring it is the Cohen-Macaulay type.",
            also: &["TypeOfNumericalSemigroup", "socle"],
            example: "type semigroup(3, 4, 5)\n#> 2",
            body: Plain(|arguments, machine| Ok(ring(arguments, 0, machine)?.wide_type(&machine.watch)?.into())),
        },
        Builtin {
            name: "gorenstein",
            parameters: "R",
            help: "Whether the ring is Gorenstein: Cohen-Macaulay, of type 1.",
            also: &["isGorenstein", "isGorensteinMA", "IsSymmetric", "symmetric"],
            example: "gorenstein semigroup(3, 5)\n#> true",
            body: Plain(|arguments, machine| has(Property::Gorenstein, arguments, machine)),
        },
        Builtin {
            name: "buchsbaum",
            parameters: "R",
            help: "Whether the ring is Buchsbaum.",
            also: &["isBuchsbaum", "isBuchsbaumMA"],
            example: "buchsbaum curve(1, 3, 4)\n#> true",
            body: Plain(|arguments, machine| has(Property::Buchsbaum, arguments, machine)),
        },
        Builtin {
            name: "seminormal",
            parameters: "R",
            help: "Whether the ring is seminormal: it holds every monomial of its group whose square and cube it holds.",
            also: &["isSeminormal", "isSeminormalMA"],
            example: "seminormal k[x^2, x y, y]\n#> true",
            body: Plain(|arguments, machine| has(Property::Seminormal, arguments, machine)),
        },
        Builtin {
            name: "homogeneous",
            parameters: "R",
            help: "Whether some grading gives every minimal generator the degree 1. That is the standard grading.",
            also: &["isHomogeneous", "homog", "standard graded"],
            example: "homogeneous semigroup(3, 5)\n#> false",
            body: Plain(|arguments, machine| Ok(ring(arguments, 0, machine)?.is_homogeneous(&machine.watch)?.into())),
        },
        Builtin {
            name: "complete_intersection",
            parameters: "R",
            help: "Whether the toric ideal has as few generators as its height.",
            also: &["IsCompleteIntersection", "isCI", "ci"],
            example: "complete_intersection semigroup(4, 6, 9)\n#> true",
            body: Plain(|arguments, machine| {
                Ok(ring(arguments, 0, machine)?.is_complete_intersection(&machine.watch)?.into())
            }),
        },
        Builtin {
            name: "regularity",
            parameters: "R",
            help: "The Castelnuovo-Mumford regularity of a homogeneous ring, as in Macaulay2. \
                   That of its ideal, which Singular's regMonCurve gives, is one more.",
            also: &["Castelnuovo-Mumford regularity", "regMonCurve", "regularityMA", "reg"],
            example: "regularity curve(17, 137, 555, 802, 1009)\n#> 82",
            body: Plain(|arguments, machine| Ok(ring(arguments, 0, machine)?.regularity(&machine.watch)?.into())),
        },
        Builtin {
            name: "graded_hilbert_function",
            parameters: "R, n",
            help: "The number of monomials of degree n in a homogeneous ring.",
            also: &["hilbertFunction"],
            example: "[graded_hilbert_function(curve(1, 3, 4), n) for n in 0..3]\n#> [1, 4, 9, 13]",
            body: Plain(|arguments, machine| {
                let (ring, degree) = (ring(arguments, 0, machine)?, natural(arguments, 1)?);
                machine.check_bits(degree.bits() * (ring.dim() as u64 - 1))?;
                Ok(ring.graded_series(&machine.watch)?.coefficient(&degree).into())
            }),
        },
        Builtin {
            name: "graded_hilbert_polynomial",
            parameters: "R",
            help: "The ordinary Hilbert polynomial of a homogeneous ring. It can be called, and has `.coefficients`.",
            also: &["hilbertPolynomial", "hilbPoly"],
            example: "graded_hilbert_polynomial(curve(1, 3, 4)).coefficients\n#> [1, 4]",
            body: Plain(|arguments, machine| {
                let ring = ring(arguments, 0, machine)?;
                let polynomial = ring.graded_polynomial(&machine.watch)?;
                Ok(Object::Polynomial { polynomial, ring, of: PolynomialOf::Grading }.into())
            }),
        },
        Builtin {
            name: "hilbert_series",
            parameters: "R",
            help: "The Hilbert series of a homogeneous ring, over (1 - t)^dim. `.numerator` lists the coefficients from t^0 on.",
            also: &["hilbertSeries", "reduceHilbert", "hilb", "h-vector"],
            example: "hilbert_series curve(1, 3, 4)\n#> (1 + 2t + 2t^2 - t^3) / (1 - t)^2",
            body: Plain(|arguments, machine| {
                Ok(Object::Series(ring(arguments, 0, machine)?.graded_series(&machine.watch)?.clone()).into())
            }),
        },
        Builtin {
            name: "ideal",
            parameters: "R",
            help: "Minimal binomial generators of the toric ideal, where u_i stands for the i-th of `generators R`. \
                   A binomial has the exponent vectors `.lead` and `.tail`. The semigroup need not be simplicial.",
            also: &[
                "toric ideal",
                "toricMarkov",
                "Markov basis",
                "MinimalPresentation",
                "binomialIdeal",
                "kernel",
                "ker",
            ],
            example: "ideal semigroup(3, 5)\n#> [u_2^3 - u_1^5]",
            body: Plain(|arguments, machine| {
                Ok(Value::list(ring(arguments, 0, machine)?.ideal(&machine.watch)?.into_iter().map(Object::Binomial)))
            }),
        },
        Builtin {
            name: "betti",
            parameters: "R",
            help: "The Betti table over the polynomial ring on the minimal generators, in characteristic 0. `.totals` is a list, \
                   and `.entries` gives the multigraded degrees. A ring that is not homogeneous is graded by total degree.",
            also: &["minimalBetti", "Betti numbers", "res", "resolution", "syzygies", "mres"],
            example: "betti curve(1, 3, 4)\n#>        0 1 2 3\n#> total: 1 4 4 1\n#>     0: 1 . . .\n#>     1: . 1 . .\n#>     2: . 3 4 1",
            body: Plain(|arguments, machine| {
                Ok(Object::Betti(ring(arguments, 0, machine)?.betti(&machine.watch)?.clone()).into())
            }),
        },
        Builtin {
            name: "short_betti",
            parameters: "R",
            help: "The Betti table over the polynomial ring on the parameters, with the fields of `betti`.",
            also: &["short resolution", "Noether resolution"],
            example: "short_betti(curve(1, 3, 4)).totals\n#> [5, 1]",
            body: Plain(|arguments, machine| {
                Ok(Object::Betti(ring(arguments, 0, machine)?.short_betti(&machine.watch)?.clone()).into())
            }),
        },
        Builtin {
            name: "frobenius",
            parameters: "S",
            help: "The greatest integer that is not in a numerical semigroup.",
            also: &["FrobeniusNumber", "conductor"],
            example: "frobenius semigroup(6, 9, 20)\n#> 43",
            body: Plain(|arguments, machine| Ok(ring(arguments, 0, machine)?.frobenius(&machine.watch)?.into())),
        },
        Builtin {
            name: "genus",
            parameters: "S",
            help: "The number of gaps of a numerical semigroup.",
            also: &["GenusOfNumericalSemigroup"],
            example: "genus semigroup(6, 9, 20)\n#> 22",
            body: Plain(|arguments, machine| Ok(ring(arguments, 0, machine)?.genus(&machine.watch)?.into())),
        },
        Builtin {
            name: "gaps",
            parameters: "S",
            help: "The natural numbers that are not in a numerical semigroup, streamed in increasing order.",
            also: &["GapsOfNumericalSemigroup", "holes"],
            example: "gaps semigroup(3, 5)\n#> [1, 2, 4, 7]",
            body: Plain(gaps),
        },
        Builtin {
            name: "pseudo_frobenius",
            parameters: "S",
            help: "The integers outside a numerical semigroup that every positive member adds into it, in increasing order.",
            also: &["PseudoFrobeniusOfNumericalSemigroup"],
            example: "pseudo_frobenius semigroup(3, 4, 5)\n#> [1, 2]",
            body: Plain(|arguments, machine| {
                Ok(Value::list(ring(arguments, 0, machine)?.pseudo_frobenius(&machine.watch)?))
            }),
        },
    ],
};

pub fn has(property: Property, arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
    Ok(ring(arguments, 0, machine)?.has(property, &machine.watch)?.into())
}

fn gaps(arguments: &[Value], machine: &mut Machine) -> Flow<Value> {
    let ring = ring(arguments, 0, machine)?;
    let (genus, last) = (ring.genus(&machine.watch)?, ring.frobenius(&machine.watch)?);
    let open = move |_: &mut Machine| -> Flow<Source> {
        let (ring, last, mut number) = (ring.clone(), last.clone(), Int::ZERO);
        Ok(Box::new(move |machine| {
            while number < last {
                machine.tick()?;
                number += 1;
                if !ring.contains(std::slice::from_ref(&number), &machine.watch)? {
                    return Ok(Some(number.clone().into()));
                }
            }
            Ok(None)
        }))
    };
    Ok(Stream::of_builtin("gaps", arguments, Some(genus), open).into())
}
