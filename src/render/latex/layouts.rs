//! The values that take lines of their own: tables, the paper's examples, and arguments in words.

use super::escape::escape;
use super::formula::{LONG_FORMULA, formula};
use super::inline::{cell, is_decimal};
use super::tabular::Tabular;
use crate::algebra::number::{Int, Point};
use crate::algebra::{BettiTable, Passes, Relation, Ring};
use crate::eval::{Flow, Machine, Value};
use crate::explain::Prose;
use crate::render::{Table, objects};

fn math(plain: impl ToString) -> String {
    format!("${}$", formula(&plain.to_string()))
}

fn strings<const N: usize>(cells: [&str; N]) -> Option<Vec<String>> {
    Some(cells.map(String::from).into())
}

pub fn table(table: &Table, machine: &mut Machine) -> Flow<String> {
    let is_figure = |value: &Value| value.is_number() || is_decimal(value) || matches!(value, Value::Nothing);
    let alignment = |column: usize| if table.rows.iter().all(|row| is_figure(&row[column])) { 'r' } else { 'l' };
    let heading = |name: &String| match name.as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => math(name),
        _ => escape(name),
    };
    let mut rows = Vec::new();
    for row in &table.rows {
        let cells = row.iter().map(|value| cell(value, machine)).collect::<Flow<_>>()?;
        machine.watch.push(&mut rows, cells)?;
    }
    let (alignments, header) = ((0..table.names.len()).map(alignment).collect(), table.names.iter().map(heading));
    Tabular { alignments, header: Some(header.collect()), rows, footer: None }.latex(&machine.watch)
}

pub fn pairs<'a>(pairs: impl Iterator<Item = (&'a str, &'a Value)>, machine: &mut Machine) -> Flow<String> {
    let rows = pairs.map(|(name, value)| Ok(vec![escape(name), cell(value, machine)?])).collect::<Flow<_>>()?;
    Tabular { alignments: vec!['l'; 2], header: None, rows, footer: None }.latex(&machine.watch)
}

pub fn betti(table: &BettiTable, machine: &Machine) -> Flow<String> {
    let convert = |text: String| match text.trim_end_matches(':') {
        "." => "$\\cdot$".into(),
        word @ ("" | "total") => word.into(),
        number => math(number),
    };
    let mut rows = objects::betti_cells(table).into_iter().map(|row| row.into_iter().map(convert).collect());
    let (header, footer) = (rows.next(), rows.next());
    Tabular { alignments: vec!['r'; table.totals().len() + 1], header, rows: rows.collect(), footer }
        .latex(&machine.watch)
}

/// Example 4.11 for a curve, whose equations are between y-exponents; otherwise those of Remark 3.16.
pub fn trace(ring: &Ring, machine: &mut Machine) -> Flow<String> {
    let four = ring.four_generators(&machine.watch)?;
    let relations = four.relations(&machine.watch)?;
    let ([e, l], [f, m]) = (&four.u, &four.v);
    let equation = |Relation { a, b, g, h }: &Relation| match four.curve_degree() {
        Some(n) => math(format!("{b} * {m} = {a} * {l} + {} * {n}", h.div_floor(n))).replace("\\cdot", "\\times"),
        None => math(format!("{b}({f}, {m}) = {a}({e}, {l}) + ({g}, {h})")),
    };
    let first = Relation { a: -&relations.0[0].a, ..relations.0[0].clone() };
    let mut rows = vec![vec![String::new(), String::new(), String::new(), equation(&first), "Equation (1).".into()]];
    for pass in Passes::new(relations) {
        machine.tick()?;
        let is_last = pass.equation.is_in_ring();
        let size = if is_last { format!("\\fbox{{{}}}", math(pass.size)) } else { math(pass.size) };
        let remark = match pass.step {
            1 => "Equation (2)",
            4 => "Add (1)",
            _ => "Add (2)",
        };
        let remark = format!("{remark}{}.", if is_last { "; stop" } else { "" });
        machine
            .watch
            .push(&mut rows, vec![pass.step.to_string(), size, math(pass.base), equation(&pass.equation), remark])?;
    }
    let header = strings(["Step", "$|B|$", "$\\mathit{base}$", "Equation", "Remark"]);
    Tabular { alignments: "crrll".chars().collect(), header, rows, footer: None }.latex(&machine.watch)
}

/// A curve's y-exponents as in Example 4.11, and otherwise exponent vectors as in Example 3.19.
pub fn diagram(ring: &Ring, machine: &mut Machine) -> Flow<String> {
    let is_curve = ring.variables().len() == 2 && {
        let mut degrees = ring.written_generators().iter().map(|point| &point[0] + &point[1]);
        degrees.next().is_some_and(|first| degrees.all(|degree| degree == first))
    };
    let exponents = |point: &Point| match is_curve {
        true => point[1].to_string(),
        false => format!("({})", point.iter().map(Int::to_string).collect::<Vec<_>>().join(",")),
    };
    let mut rows: Vec<Vec<String>> = Vec::new();
    for (b, row) in ring.diagram(&machine.watch)?.iter().enumerate() {
        machine.tick()?;
        let entry = |(a, point): (usize, &Point)| match a < row.initial {
            true => format!("$\\mathbf{{{}}}$", formula(&exponents(point))),
            false => math(exponents(point)),
        };
        let cells = [math(b)].into_iter().chain(row.monomials.iter().enumerate().map(entry));
        machine.watch.push(&mut rows, cells.collect())?;
    }
    let columns = rows.iter().map(Vec::len).max().unwrap_or(1);
    let header = Some(["$b \\backslash a$".into()].into_iter().chain((0..columns - 1).map(math)).collect());
    let alignments = (0..columns)
        .map(|column| {
            if column == 0 {
                'l'
            } else if is_curve {
                'r'
            } else {
                'c'
            }
        })
        .collect();
    Tabular { alignments, header, rows, footer: None }.latex(&machine.watch)
}

pub fn prose(prose: &Prose) -> String {
    let paragraph = |words: &str| {
        let pieces = words.split('$').enumerate();
        pieces.map(|(index, piece)| if index % 2 == 1 { math(piece) } else { escape(piece) }).collect()
    };
    let display = |lines: &[String]| match lines {
        // Only a formula in running text can be broken across lines.
        _ if lines.iter().any(|line| line.len() > LONG_FORMULA) => {
            format!(
                "\\begin{{flushleft}}\n{}\n\\end{{flushleft}}",
                lines.iter().map(math).collect::<Vec<_>>().join(" \\\\\n")
            )
        }
        [line] => format!("\\[ {} \\]", formula(line)),
        _ => {
            let lines: Vec<String> = lines.iter().map(|line| formula(line)).collect();
            format!("\\begin{{gather*}}\n{}\n\\end{{gather*}}", lines.join(" \\\\\n"))
        }
    };
    // Formulas leave few places to break a line, and the margin matters more than even spacing.
    format!("\\begin{{sloppypar}}\n{}\n\\end{{sloppypar}}", prose.joined(paragraph, display))
}
