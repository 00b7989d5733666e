//! What was meant by a name that does not exist.

use crate::builtins;

/// Names from other languages that are no built-in here, and what to write instead.
const IDIOMS: [(&[&str], &str); 7] = [
    (&["True", "TRUE"], "write `true`"),
    (&["False", "FALSE"], "write `false`"),
    (&["range"], "write `a..b`, which includes b"),
    (&["mod", "div"], "`a % b` is the remainder, and `a // b` the quotient"),
    (
        &["apply", "map", "select", "filter", "List", "Filtered"],
        "write a comprehension: `[f(n) for n in xs if condition]`",
    ),
    (&["append", "Add", "push"], "write `xs += [item]`"),
    (&["floor", "ceil", "ceiling"], "`a // b` rounds down, and `-(-a // b)` rounds up"),
];

/// Without case, accents or punctuation, so that `Cohen-Macaulay` matches `cohen_macaulay`.
pub fn folded(text: &str) -> String {
    text.to_lowercase().replace('é', "e").replace(|c: char| !c.is_alphanumeric(), "")
}

pub fn closest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let (wanted, allowed) = (folded(name), name.chars().count().min(11) / 3);
    let near = candidates.filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= 4);
    let distances = near.map(|candidate| (strsim::osa_distance(&wanted, &folded(candidate)), candidate));
    distances.filter(|(distance, _)| *distance <= allowed).min_by_key(|(distance, _)| *distance).map(|(_, name)| name)
}

pub fn for_unknown_name<'a>(name: &str, in_scope: impl Iterator<Item = &'a str>) -> Option<String> {
    if let Some((_, advice)) = IDIOMS.iter().find(|(names, _)| names.contains(&name)) {
        return Some((*advice).to_owned());
    }
    let wanted = folded(name);
    if let Some(builtin) = builtins::all().find(|builtin| builtin.also.iter().any(|other| folded(other) == wanted)) {
        return Some(format!("here it is called `{}`; see `help {0}`", builtin.name));
    }
    let candidates = in_scope.chain(builtins::all().map(|builtin| builtin.name));
    closest(name, candidates).map(|near| format!("did you mean `{near}`?"))
}
