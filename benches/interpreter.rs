//! The language without the algebra: plain code, start-up and parsing.

use crate::process::{best_in_turns, python, sg, sgring, singular, source};
use crate::report::{Outcome, Table, agree, figure, heading, time};

pub fn plain_code() -> Outcome {
    heading("Plain code beside CPython", "The same program in both languages, from `benches/programs`, on one thread.");
    let Some(python) = python() else { return Ok(()) };
    let table = Table::new(["Program", "CPython", "sgring", "Times as fast"]);
    for name in ["loops", "recursion", "lists"] {
        let [theirs, ours] =
            best_in_turns([&python.arg(source(&format!("{name}.py"))), &sgring(1).arg(source(&format!("{name}.sg")))])?;
        agree(&ours.answer, &theirs.answer)?;
        table.row([&name, &time(theirs.seconds), &time(ours.seconds), &figure(theirs.seconds / ours.seconds)]);
    }
    Ok(())
}

pub fn start_up() -> Outcome {
    heading("Start-up", "Start, print 1 + 1, and exit.");
    let Some(singular) = singular() else { return Ok(()) };
    let [theirs, ours] = best_in_turns([&singular.arg("-c").arg("1 + 1; quit;"), &sg("1 + 1")])?;
    agree(&ours.answer, &theirs.answer)?;
    let table = Table::new(["System", "Its time", "sgring", "Times as fast"]);
    table.row([&"Singular", &time(theirs.seconds), &time(ours.seconds), &figure(theirs.seconds / ours.seconds)]);
    Ok(())
}

pub fn parsing() -> Outcome {
    heading(
        "Long scripts",
        "The time for each item to parse and run a script of that many, less start-up. Level rows mean linear growth.",
    );
    let (idle, file) = (sg("0").best()?.seconds, tempfile::NamedTempFile::new()?);
    let table = Table::new(["Script", "10,000 items", "100,000", "1,000,000"]);
    // Each script counts its own items.
    for (name, start, item, end) in [
        ("a flat sum", "0", " + 1", ""),
        ("a list of numbers", "len [", "12345, ", "]"),
        ("statements", "n = 0\n", "n += 1\n", "n"),
    ] {
        let each = |items: usize| -> Outcome<String> {
            std::fs::write(file.path(), [start, &item.repeat(items), end].concat())?;
            let run = sgring(1).arg(file.path()).best()?;
            agree(&run.answer, items)?;
            Ok(time((run.seconds - idle) / items as f64))
        };
        table.row([&name, &each(10_000)?, &each(100_000)?, &each(1_000_000)?]);
    }
    Ok(())
}
