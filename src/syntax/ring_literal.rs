//! The generators of a ring literal.

use super::Rule;
use super::build::{Builder, Built, Pair, children, take};
use super::tree::{Expression, Generator, Kind, Piece};
use crate::diagnostic::Code;

/// One spelling for `x1`, `x_1`, `x_{1}` and `x₁`.
fn variable_name(written: &str) -> String {
    let plain = written.replace("\\ell", "l").replace('ℓ', "l");
    let digit =
        |mark: char| mark.to_digit(10).or_else(|| (mark as u32).checked_sub('₀' as u32).filter(|value| *value < 10));
    let subscript: String = plain.chars().filter_map(|mark| char::from_digit(digit(mark)?, 10)).collect();
    let letter: String = plain.chars().take(1).collect();
    if subscript.is_empty() { letter } else { format!("{letter}_{subscript}") }
}

/// A word as TeX reads it: single letters, each with its subscript. Gives each as written and as a variable.
pub fn split_word(word: &str) -> Vec<(&str, String)> {
    let starts: Vec<usize> = word
        .char_indices()
        .filter(|(at, c)| *at == 0 || c.is_alphabetic())
        .map(|(at, _)| at)
        .chain([word.len()])
        .collect();
    starts.windows(2).map(|pair| &word[pair[0]..pair[1]]).map(|letter| (letter, variable_name(letter))).collect()
}

impl Builder<'_> {
    pub fn generator(&mut self, pair: Pair) -> Built<Generator> {
        let (whole, mut pieces) = (self.span(&pair), Vec::new());
        for part in children(pair) {
            let span = self.span(&part);
            let refuse = |message: &str, hint: &str| Err(Code::NotMonomial.error(message).at(span).hint(hint));
            let piece = match (part.as_rule(), part.as_str()) {
                (Rule::times, _) => continue,
                (Rule::variable, written) => Piece::Variable(variable_name(written)),
                (Rule::superscript, _) => Piece::Exponent(self.integer(&part)?),
                (Rule::exponent, _) => self.exponent(part)?,
                (Rule::subproduct, _) => Piece::Product(self.generator(take(&mut children(part))?)?),
                (Rule::number, "1") => Piece::Product(Generator { pieces: vec![], span }),
                (Rule::number, _) => {
                    return refuse(
                        "a generator is a monomial, without a coefficient",
                        "an exponent reads `x^2`; for a numerical semigroup write `semigroup(3, 5)`",
                    );
                }
                (_, "/") => {
                    return refuse(
                        "a generator is a monomial, not a quotient",
                        "exponents are natural numbers; to divide one, bracket it: `x^(n/2)`",
                    );
                }
                (_, "+" | "-" | "−" | "–") => {
                    return refuse(
                        "a generator must be a monomial, not a sum",
                        "separate generators by commas; bracket an exponent that is a sum: `x^(n-1)`",
                    );
                }
                _ => {
                    return refuse(
                        "a ring literal lists all its generators",
                        "build them with a comprehension: `semigroup([(n - i, i) for i in 0..n])`",
                    );
                }
            };
            pieces.push((piece, span));
        }
        Ok(Generator { pieces, span: whole })
    }

    fn exponent(&mut self, pair: Pair) -> Built<Piece> {
        let mut parts = children(pair).peekable();
        let sign = parts.next_if(|part| part.as_rule() == Rule::negate);
        let part = take(&mut parts)?;
        let value = match part.as_rule() {
            Rule::name if sign.is_none() => return Ok(Piece::WordExponent(self.name(&part))),
            Rule::name => Expression { kind: Kind::Name(self.name(&part).text), span: self.span(&part) },
            Rule::number => self.integer(&part)?,
            _ => self.expression(part)?,
        };
        Ok(Piece::Exponent(match sign {
            Some(sign) => Expression { span: self.span(&sign).to(value.span), kind: Kind::Negate(Box::new(value)) },
            None => value,
        }))
    }
}
