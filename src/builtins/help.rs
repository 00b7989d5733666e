//! What `help` says.

use super::{Builtin, TOPICS, all, find};
use crate::diagnostic::{Code, Failure};
use crate::suggest::{closest, folded};

const WIDTH: usize = 78;

pub fn help(topic: &str) -> Result<String, Failure> {
    if topic.is_empty() {
        return Ok(overview());
    }
    let wanted = folded(topic);
    let names = |builtin: &'static Builtin| builtin.also.iter().chain([&builtin.name]).map(|name| folded(name));
    let searches: [&dyn Fn(&&'static Builtin) -> bool; 2] =
        [&|builtin| names(builtin).any(|name| name == wanted), &|builtin| {
            names(builtin).any(|name| name.contains(&wanted)) || folded(builtin.help).contains(&wanted)
        }];
    let found = searches.iter().map(|search| all().filter(search).collect::<Vec<_>>()).find(|found| !found.is_empty());
    match (find(topic), found.as_deref()) {
        (Some(builtin), _) | (None, Some(&[builtin])) => Ok(page(builtin)),
        (None, Some(several)) => Ok(several.iter().map(|builtin| summary(builtin)).collect::<Vec<_>>().join("\n")),
        (None, None) => {
            let failure = Code::UnknownName.error(format!("there is no help on `{topic}`"));
            Err(match closest(topic, all().map(|builtin| builtin.name)) {
                Some(near) => failure.hint(format!("did you mean `help {near}`?")),
                None => failure.hint("`help` lists every built-in"),
            })
        }
    }
}

fn wrapped(text: &str) -> String {
    let mut lines = vec![" ".to_owned()];
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < WIDTH) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("  {word}")),
        }
    }
    lines.join("\n")
}

fn summary(builtin: &Builtin) -> String {
    format!("{}\n{}", builtin.signature(), wrapped(builtin.help))
}

fn page(builtin: &Builtin) -> String {
    format!("{}\n\n    {}", summary(builtin), builtin.example.replace('\n', "\n    "))
}

fn overview() -> String {
    let mut text = "Try:  ring R = k[x^4, x^3 y, x y^3, y^4]; hilbert R; basis R; cm R\n".to_owned();
    for topic in TOPICS {
        let names: Vec<&str> = topic.builtins.iter().map(|builtin| builtin.name).collect();
        text += &format!("\n{}\n{}\n", topic.title, wrapped(&names.join(" ")));
    }
    text + "\n`help cm` explains a built-in, and `help apery` searches."
}

#[cfg(test)]
#[test]
fn reference_page_is_made_from_the_declarations() {
    let mut page = "# Built-ins\n\n`help NAME` shows the same entries. A parameter with `?` may be left out, and one with `...` \
                    may be repeated. X, Y stand for a ring's parameters, and numbers such as 2.7 for statements of the paper \
                    (see [the mathematics](mathematics.md)).\n"
        .to_owned();
    for topic in TOPICS {
        page += &format!("\n## {}\n", topic.title);
        for builtin in topic.builtins {
            page +=
                &format!("\n### `{}`\n\n{}\n\n```sg\n{}\n```\n", builtin.signature(), builtin.help, builtin.example);
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/builtins.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == page, "run `UPDATE_DOCS=1 cargo test --lib reference_page`");
}
