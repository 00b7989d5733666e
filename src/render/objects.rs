//! The text of polynomials, series, groups, diagrams and Betti tables.

use std::collections::{BTreeMap, BTreeSet};

use super::inline;
use super::table::aligned;
use crate::algebra::monomial::{monomial_text, numbered_variables};
use crate::algebra::number::{Int, Ratio};
use crate::algebra::{BettiTable, Polynomial, Ring, Series};
use crate::eval::value::{Object, PolynomialOf};
use crate::eval::{Flow, Machine, Value};

/// A Betti table with more rows than this shows only those that are not empty.
const MOST_BETTI_ROWS: i64 = 100;

/// None for an object that has no form on one line but its record.
pub fn one_line(object: &Object, machine: Option<&mut Machine>) -> Flow<Option<String>> {
    Ok(Some(match (object, machine) {
        (Object::Polynomial { polynomial, .. }, _) => polynomial_text(polynomial),
        (Object::Latex(source), _) => source.clone(),
        (Object::Explanation(explanation), Some(_)) => explanation.prose.text(),
        (Object::Series(series), _) => series_text(series),
        (Object::Binomial([lead, tail]), _) => {
            let variables = numbered_variables('u', lead.len());
            format!("{} - {}", monomial_text(&variables, lead), monomial_text(&variables, tail))
        }
        (Object::Group(ring), Some(machine)) => {
            let factors: Vec<String> =
                ring.group_invariants(&machine.watch)?.iter().map(|order| format!("Z/{order}")).collect();
            if factors.is_empty() { "Z/1".into() } else { factors.join(" x ") }
        }
        _ => return Ok(None),
    }))
}

/// None for an object that shows as its one line.
pub fn lines(object: &Object, machine: &mut Machine) -> Flow<Option<String>> {
    Ok(Some(match object {
        Object::Polynomial { polynomial, ring, of: PolynomialOf::Parameters } => {
            parameter_polynomial(polynomial, ring, machine)?
        }
        Object::Polynomial { polynomial, of, .. } => {
            format!("{}\n  the number of monomials of degree n, for large n", equation(polynomial, *of))
        }
        Object::Latex(source) => source.clone(),
        Object::Explanation(explanation) => explanation.prose.text(),
        Object::Info(info) => {
            let row = |(label, value): (&str, Value)| Ok(vec![label.to_owned(), inline(&value, machine)?]);
            let cells = info.rows().into_iter().map(row).collect::<Flow<Vec<_>>>()?;
            aligned(&cells, "  ", |_| false, &machine.watch)?
        }
        Object::Diagram(ring) => diagram(ring, machine)?,
        Object::Plot(plot) => super::plot::terminal(plot, None),
        Object::Betti(table) => aligned(&betti_cells(table), " ", |_| true, &machine.watch)?,
        _ => return Ok(None),
    }))
}

/// A sum of terms, each a coefficient and a power of `variable`.
fn sum_text(terms: impl Iterator<Item = (Int, Ratio)>, variable: &str) -> String {
    let mut text = String::new();
    for (power, coefficient) in terms.filter(|(_, coefficient)| !coefficient.numerator().is_zero()) {
        text += match (text.is_empty(), coefficient.numerator().is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let (size, factor) = (coefficient.abs(), monomial_text(&[variable.to_owned()], std::slice::from_ref(&power)));
        text += &match () {
            _ if power.is_zero() => size.to_string(),
            _ if !size.is_integer() => format!("({size}){factor}"),
            _ if *size.numerator() == Int::ONE => factor,
            _ => format!("{size}{factor}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

fn polynomial_text(polynomial: &Polynomial) -> String {
    sum_text(
        polynomial.0.iter().cloned().enumerate().rev().map(|(power, coefficient)| (power.into(), coefficient)),
        "n",
    )
}

fn series_text(series: &Series) -> String {
    let numerator =
        sum_text(series.numerator.iter().map(|(power, coefficient)| (power.clone(), coefficient.clone().into())), "t");
    let numerator = if numerator.contains(' ') { format!("({numerator})") } else { numerator };
    format!("{numerator} / {}", monomial_text(&["(1 - t)".to_owned()], &[series.poles.into()]))
}

/// The polynomial under its name; for the parameters in the plane, also in the form of Theorem 2.7.
pub fn equation(polynomial: &Polynomial, of: PolynomialOf) -> String {
    if of == PolynomialOf::Grading {
        return format!("H(n) = {}", polynomial_text(polynomial));
    }
    let mut text = format!("P(n) = {}", polynomial_text(polynomial));
    if let [lowest, slope] = &polynomial.0[..] {
        let constant = lowest.floor() - slope.floor();
        text += &format!(" = {slope}(n + 1) {} {}", if constant.is_negative() { '-' } else { '+' }, constant.abs());
    }
    text
}

fn parameter_polynomial(polynomial: &Polynomial, ring: &Ring, machine: &Machine) -> Flow<String> {
    let (text, parameters) = (equation(polynomial, PolynomialOf::Parameters), ring.text_of_all(ring.parameters()?));
    let from = match ring.quick_stabilization(&machine.watch)? {
        Some(start) => format!("n >= {start}"),
        None => "large n (`stabilization` computes from which)".into(),
    };
    Ok(format!("{text}\n  the length of I^n/I^(n+1) for the parameters I = ({parameters}), exact for {from}"))
}

fn diagram(ring: &Ring, machine: &Machine) -> Flow<String> {
    let (rows, four) = (ring.diagram(&machine.watch)?, ring.four_generators(&machine.watch)?);
    let columns = rows.iter().map(|row| row.monomials.len()).max().unwrap_or(0);
    let mut cells =
        vec![["b\\a".to_owned()].into_iter().chain((0..columns).map(|a| a.to_string())).collect::<Vec<_>>()];
    for (b, row) in rows.iter().enumerate() {
        machine.watch.poll()?;
        let cell = |(a, point): (usize, &crate::algebra::number::Point)| {
            ring.text_of(point) + if a < row.initial { "*" } else { "" }
        };
        cells.push([b.to_string()].into_iter().chain(row.monomials.iter().enumerate().map(cell)).collect());
    }
    let u = ring.text_of(&ring.four_monomial(&four, &Int::ONE, &Int::ZERO)?);
    let v = ring.text_of(&ring.four_monomial(&four, &Int::ZERO, &Int::ONE)?);
    Ok(format!(
        "{}\nu^a v^b for u = {u} and v = {v}; * marks B_0",
        aligned(&cells, "  ", |column| column == 0, &machine.watch)?
    ))
}

/// The cells as Macaulay2 lays them out: the entry in column i and row j has the degree i + j.
pub fn betti_cells(table: &BettiTable) -> Vec<Vec<String>> {
    let (totals, mut counts) = (table.totals(), BTreeMap::<(Int, usize), usize>::new());
    for entry in &table.0 {
        *counts.entry((&entry.degree - Int::from(entry.index), entry.index)).or_default() += entry.count;
    }
    let mut rows: BTreeSet<Int> = counts.keys().map(|(row, _)| row.clone()).collect();
    if let Some((first, last)) = rows.first().cloned().zip(rows.last().cloned())
        && let Some(span) = (last - &first).to_i64().filter(|span| *span < MOST_BETTI_ROWS)
    {
        rows.extend((0..span).map(|offset| &first + offset));
    }
    let line = |label: String, cell: &dyn Fn(usize) -> String| {
        [label].into_iter().chain((0..totals.len()).map(cell)).collect()
    };
    let mut cells = vec![
        line(String::new(), &|index| index.to_string()),
        line("total:".into(), &|index| totals[index].to_string()),
    ];
    for row in rows {
        cells.push(line(format!("{row}:"), &|index| {
            counts.get(&(row.clone(), index)).map_or(".".into(), usize::to_string)
        }));
    }
    cells
}
