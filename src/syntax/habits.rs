//! Recognises, on a line that does not parse, the syntax of other languages.

use std::ops::Range;

use super::errors::Context;
use super::scan::{KEYWORDS, Kind, Token};
use crate::algebra::number::Int;
use crate::diagnostic::{Code, Failure};

/// A mark, its replacement, and what to say.
const REPLACEMENTS: [(&str, &str, &str); 9] = [
    (":=", "=", "assignment is written `=`"),
    ("&&", "and", "`&&` is written `and`"),
    ("||", "or", "`||` is written `or`"),
    ("&", "and", "`&` is written `and`"),
    ("|", "or", "`|` is written `or`"),
    ("<>", "!=", "`<>` is written `!=`"),
    ("elif", "else if", "`elif` is written `else if`"),
    ("elseif", "else if", "`elseif` is written `else if`"),
    ("=>", ":", "a field is written `name: value`"),
];

struct Line<'a> {
    context: &'a Context<'a>,
    tokens: &'a [Token],
}

pub fn on_line_of(context: &Context, index: usize) -> Option<Failure> {
    let is_break = |token: &Token| matches!(token.kind, Kind::Newline | Kind::Comment);
    let (before, after) = context.tokens.split_at(index);
    let start = before.iter().rposition(is_break).map_or(0, |position| position + 1);
    let end = index + after.iter().position(is_break).unwrap_or(after.len());
    let line = Line { context, tokens: &context.tokens[start..end] };
    // Habits further on cannot be the cause, except for the colon that ends a Python line.
    (0..line.tokens.len()).filter(|at| start + at <= index + 1).find_map(|at| line.habit_at(at, start + at == index))
}

impl Line<'_> {
    fn word(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| self.context.text(token))
    }

    fn text(&self, range: Range<usize>) -> &str {
        let tokens = &self.tokens[range.start.min(range.end)..range.end];
        tokens
            .first()
            .zip(tokens.last())
            .map_or("", |(first, last)| &self.context.source.text[first.range.start..last.range.end])
    }

    fn rest(&self, from: usize) -> &str {
        self.text(from..self.tokens.len())
    }

    fn found(&self, marks: Range<usize>, message: &str, hint: String) -> Option<Failure> {
        let span = self.context.span(&self.tokens[marks.start]).to(self.context.span(&self.tokens[marks.end - 1]));
        let failure = Code::OtherLanguage.error(message).at(span);
        Some(if hint.len() < 200 { failure.hint(hint) } else { failure })
    }

    fn replaced(&self, marks: Range<usize>, replacement: &str, message: &str) -> Option<Failure> {
        let corrected = [self.text(0..marks.start), replacement, self.rest(marks.end)].join(" ");
        self.found(marks, message, format!("write `{}`", corrected.trim()))
    }

    fn in_braces(&self, at: usize) -> Option<Failure> {
        let is_ending = |index: &usize| matches!(self.word(*index), "od" | "fi" | "end" | "else");
        let end = (at..self.tokens.len()).find(is_ending).unwrap_or(self.tokens.len());
        let body = Some(self.text(at + 1..end).trim_end_matches(';')).filter(|body| !body.is_empty()).unwrap_or("...");
        let otherwise = if self.word(end) == "else" { " else { ... }" } else { "" };
        let message = format!("a body goes in braces, without `{}`", self.word(at));
        self.found(at..at + 1, &message, format!("write `{} {{ {body} }}{otherwise}`", self.text(0..at)))
    }

    fn habit_at(&self, at: usize, is_culprit: bool) -> Option<Failure> {
        let (word, mark) = (self.word(at), at..at + 1);
        let earlier = |wanted: &[&str]| (0..at).any(|index| wanted.contains(&self.word(index)));
        let is_kind = |at: usize, kind: Kind| self.tokens.get(at).is_some_and(|token| token.kind == kind);
        let starts_statement = at == 0 || matches!(self.word(at - 1), ";" | "{");
        if let Some((_, replacement, message)) = REPLACEMENTS.iter().find(|(habit, ..)| *habit == word) {
            return self.replaced(mark, replacement, message);
        }
        match word {
            "def" | "function" | "func" | "proc" if starts_statement && is_kind(at + 1, Kind::Word) => {
                let close =
                    (at..self.tokens.len()).find(|index| self.word(*index) == ")").map_or(at + 2, |close| close + 1);
                self.found(
                    mark,
                    "a function is defined with `fn`",
                    format!("write `fn {0} = ...` or `fn {0} {{ ... }}`", self.text(at + 1..close)),
                )
            }
            "let" | "var" | "const" | "local" | "int" if starts_statement && is_kind(at + 1, Kind::Word) => {
                self.replaced(mark, "", "a name needs no declaration")
            }
            "do" | "then" if earlier(&["for", "while", "if"]) => self.in_braces(at),
            ":" if is_culprit && earlier(&["for", "while", "if", "else", "fn"]) && !earlier(&["{"]) => {
                self.in_braces(at)
            }
            ":" if is_culprit && earlier(&["["]) => {
                self.replaced(mark, "..", "a range is written `a..b`, and includes b")
            }
            "from" if earlier(&["for"]) => {
                self.found(mark, "a loop runs `in` a range", format!("write `{} in a..b {{ ... }}`", self.text(0..at)))
            }
            "!" if at > 0
                && (is_kind(at - 1, Kind::Number)
                    || self.word(at - 1) == ")"
                    || (is_kind(at - 1, Kind::Word) && !KEYWORDS.contains(&self.word(at - 1)))) =>
            {
                self.found(mark, "there is no `!` for factorials", "write `factorial(n)`".into())
            }
            "!" => self.replaced(mark, "not", "`!` is written `not`"),
            "->" | "lambda" => self.found(
                mark,
                "there are no anonymous functions",
                "write `fn f(n) = ...`, or a comprehension such as `[n^2 for n in xs]`".into(),
            ),
            "//" | "--" if starts_statement => self.replaced(mark, "#", "a comment starts with `#`"),
            "++" => self.replaced(mark, "+= 1", "there is no `++`"),
            "'" | "‘" | "’" => self.found(
                mark,
                "a string takes double quotes",
                format!("write `{}`", self.rest(0).replace(['\'', '‘', '’'], "\"")),
            ),
            "." if is_kind(at + 1, Kind::Number) => self.decimal(at),
            "=" if is_culprit && earlier(&["if", "while", "assert"]) && !earlier(&["{", ";"]) => {
                self.replaced(mark, "==", "`=` assigns; `==` compares")
            }
            "=" | "+=" if is_culprit && at > 1 && (self.word(at - 1) == "]" || self.word(at - 2) == ".") => self.found(
                mark,
                "a list or a record never changes in place",
                "build a new one, as in `xs += [item]` or `[f(n) for n in xs]`".into(),
            ),
            "=" if is_culprit
                && at > 2
                && self.word(at - 1) == ")"
                && is_kind(0, Kind::Word)
                && self.word(1) == "(" =>
            {
                self.found(mark, "a function is defined with `fn`", format!("write `fn {}`", self.rest(0)))
            }
            "," if is_culprit && at == 1 => {
                let equals = (at..self.tokens.len()).find(|index| self.word(*index) == "=")?;
                self.found(
                    mark,
                    "several names are assigned as a tuple",
                    format!("write `({}) = (...)`", self.text(0..equals)),
                )
            }
            "if" if is_culprit && (at..self.tokens.len()).any(|index| self.word(index) == "else") => {
                self.found(mark, "the condition comes first", "write `if condition { a } else { b }`".into())
            }
            _ => None,
        }
    }

    fn decimal(&self, at: usize) -> Option<Failure> {
        let first = if at > 0 && self.tokens[at - 1].kind == Kind::Number { at - 1 } else { at };
        if first == at
            && at > 0
            && self.tokens[at - 1].range.end == self.tokens[at].range.start
            && self.tokens[at - 1].kind != Kind::Open
        {
            return self.found(
                at..at + 2,
                "an item is picked with square brackets",
                format!("write `[{}]`", self.word(at + 1)),
            );
        }
        let digits = self.word(at + 1);
        let top = Int::parse(&[self.text(first..at), digits].concat()).filter(|_| digits.len() < 50)?;
        let ratio = crate::algebra::number::Ratio::new(
            &top,
            &Int::Small(10).pow(digits.len() as u32),
            &crate::algebra::Watch::unlimited(),
        )
        .ok()?;
        self.found(
            first..at + 2,
            "there are no decimal numbers: all arithmetic is exact",
            format!("write `{ratio}`; `decimal(q, digits)` shows a rational as a decimal"),
        )
    }
}
