//! Syntax errors in words that people use.

use pest::error::{Error, ErrorVariant, InputLocation};

use super::scan::{KEYWORDS, Kind, Token};
use super::{Rule, Source, Span, habits};
use crate::diagnostic::{Code, Failure};

pub struct Context<'a> {
    pub source: &'a Source,
    pub tokens: &'a [Token],
}

pub fn too_deep(limit: usize) -> Failure {
    Code::Nesting.error(format!("this is nested more than {limit} levels deep")).hint("give the inner parts names")
}

fn closer(opener: &str) -> &'static str {
    match opener {
        "(" => ")",
        "[" => "]",
        _ => "}",
    }
}

impl Context<'_> {
    pub fn text(&self, token: &Token) -> &str {
        &self.source.text[token.range.clone()]
    }

    pub fn span(&self, token: &Token) -> Span {
        self.source.span(token.range.clone())
    }

    fn unclosed(&self, opener: &Token) -> Failure {
        let (text, closer) = (self.text(opener), closer(self.text(opener)));
        let failure = Code::Unclosed.error(format!("this `{text}` is never closed")).at(self.span(opener));
        match opener.kind {
            Kind::OpenInText => failure.hint("in a string, `{n}` inserts a value; write `{{` for a brace"),
            _ => failure.hint(format!("add the `{closer}` that ends it")),
        }
    }

    /// Checks the brackets, and blanks what the grammar does not see. Every byte keeps its place.
    pub fn prepare(&self, nesting: usize) -> Result<String, Failure> {
        let mut prepared = self.source.text.clone();
        let mut open: Vec<&Token> = Vec::new();
        // An `if` nests without a bracket when it stands in another's condition.
        let mut conditions = 0;
        for token in self.tokens {
            let in_round_or_square = open.last().is_some_and(|opener| self.text(opener) != "{");
            match token.kind {
                Kind::Newline | Kind::UnclosedText
                    if let Some(opener) = open.last().filter(|opener| opener.kind == Kind::OpenInText) =>
                {
                    return Err(self.unclosed(opener));
                }
                Kind::Newline if !in_round_or_square => {}
                Kind::Comment | Kind::Newline => {
                    prepared.replace_range(token.range.clone(), &" ".repeat(token.range.len()))
                }
                Kind::UnclosedText => {
                    let failure = Code::Unclosed.error("this string is never closed").at(self.span(token));
                    return Err(failure.hint("end it with `\"` on the same line; `\\n` is a line break"));
                }
                Kind::Open | Kind::OpenInText => open.push(token),
                Kind::Word if self.text(token) == "if" => conditions += 1,
                Kind::Close => {
                    let found = self.text(token);
                    let Some(opener) = open.pop() else {
                        return Err(Code::Unclosed
                            .error(format!("this `{found}` closes nothing"))
                            .at(self.span(token))
                            .labelled("no bracket is open"));
                    };
                    if closer(self.text(opener)) != found {
                        return Err(self.unclosed(opener).also(self.span(token), format!("`{found}` comes first")));
                    }
                    if open.is_empty() || found == "}" {
                        conditions = conditions.min(open.len() * 8);
                    }
                }
                _ => {}
            }
            if open.len() > nesting || conditions > 10 * nesting {
                return Err(too_deep(nesting).at(self.span(token)));
            }
        }
        open.last().map_or(Ok(prepared), |opener| Err(self.unclosed(opener)))
    }

    pub fn explain(&self, error: &Error<Rule>) -> Failure {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        let ErrorVariant::ParsingError { positives, .. } = &error.variant else {
            return Code::Nesting.error("this is nested too deeply to read").at(self.source.span(at..at));
        };
        let index = self.tokens.partition_point(|token| token.range.end <= at);
        let found = self.tokens[index..].iter().find(|token| token.kind != Kind::Comment);
        let previous =
            self.tokens[..index].iter().rposition(|token| !matches!(token.kind, Kind::Comment | Kind::Newline));
        if let Some(failure) =
            [Some(index), previous].into_iter().flatten().find_map(|index| habits::on_line_of(self, index))
        {
            return failure;
        }
        let expects = |rule: Rule| positives.contains(&rule);
        let (expected, hint) = match () {
            _ if expects(Rule::kw_in) => ("`in`", Some("a loop reads `for n in 1..10 { ... }`")),
            _ if expects(Rule::colon) => ("`:`", Some("a record reads `{n: 5, cm: true}`; a list has square brackets")),
            _ if expects(Rule::parameters) => {
                ("the parameters in brackets", Some("a function reads `fn f(n) = n + 1`"))
            }
            _ if expects(Rule::block) && expects(Rule::equals) => {
                ("`=` or `{`", Some("a function reads `fn f(n) = n + 1`"))
            }
            _ if expects(Rule::block) => ("`{`", Some("the body goes in braces: `{ ... }`")),
            _ if expects(Rule::variable) || expects(Rule::generator) => {
                ("a monomial", Some("a ring reads `k[x^4, x^3 y, y^4]`"))
            }
            _ if expects(Rule::EOI) && expects(Rule::function) => ("a statement", None),
            _ if expects(Rule::term) || expects(Rule::expression) || expects(Rule::item) => ("a value", None),
            _ if expects(Rule::close) && expects(Rule::plus) => ("an operator, a comma or the closing bracket", None),
            _ if expects(Rule::plus) => ("an operator or the end of the statement", None),
            _ if expects(Rule::string) && !expects(Rule::word) => ("a string", None),
            _ if expects(Rule::number) => ("an exponent", None),
            _ if expects(Rule::close) && !expects(Rule::name) => ("a comma or the closing bracket", None),
            _ if [Rule::name, Rule::word, Rule::loop_pattern, Rule::entry].into_iter().any(expects) => ("a name", None),
            _ => ("the end of the statement", None),
        };
        let failure = match found.filter(|token| token.kind != Kind::Newline) {
            Some(token) => {
                let text: String = self.text(token).chars().take(30).collect();
                let role = if KEYWORDS.contains(&text.as_str()) { "the keyword " } else { "" };
                Code::Syntax.error(format!("expected {expected}, found {role}`{text}`")).at(self.span(token))
            }
            None => {
                let span = previous.map_or(self.source.span(at..at), |index| self.span(&self.tokens[index]));
                Code::Syntax
                    .error(format!("expected {expected}, but the line ends"))
                    .at(span)
                    .labelled("something must follow this")
            }
        };
        hint.into_iter().fold(failure, |failure, hint| failure.hint(hint))
    }
}
