//! The sum of the lengths of all curves in P^3 up to a degree.

use crate::baseline;
use crate::process::{Program, best_in_turns, macaulay2, python, sg, sgring, singular, source};
use crate::report::{Outcome, Table, agree, figure, heading, memory, time};

fn one_line(degree: impl std::fmt::Display) -> String {
    format!("sum(length curve(l, m, n) for n in 3..{degree} for l in 1..n-2 for m in l+1..n-1)")
}

fn compiled_loop(degree: u64) -> Outcome<Program> {
    Ok(Program::new(std::env::current_exe()?).arg(baseline::FLAG).arg(degree.to_string()))
}

fn curve_count(degree: u64) -> u64 {
    degree * (degree - 1) * (degree - 2) / 6
}

pub fn beside_compiled_loop() -> Outcome {
    let description = format!(
        "`{}`\nbeside the one-thread Rust loop in `benches/baseline.rs`. A ratio below 1 means that sgring is faster.",
        one_line("N")
    );
    heading("A sweep beside a compiled loop", &description);
    let table = Table::new(["N", "Curves", "Compiled loop", "1 thread", "÷ loop", "2 threads", "÷ loop"]);
    for degree in [300, 400] {
        let [single, double] = [1, 2].map(|threads| sgring(threads).arg("-e").arg(one_line(degree)));
        let [compiled, single, double] = best_in_turns([&compiled_loop(degree)?, &single, &double])?;
        agree(&single.answer, &compiled.answer)?;
        agree(&double.answer, &compiled.answer)?;
        table.row([
            &degree,
            &curve_count(degree),
            &time(compiled.seconds),
            &time(single.seconds),
            &figure(single.seconds / compiled.seconds),
            &time(double.seconds),
            &figure(double.seconds / compiled.seconds),
        ]);
    }
    drop(table);

    let table = Table::new(["N", "Curves", "Peak memory, 1 thread", "2 threads"]);
    // The last degree has ten times the curves of the one before.
    for degree in [300, 400, 861] {
        let peak = |threads| sgring(threads).arg("-e").arg(one_line(degree)).peak().map(memory);
        table.row([&degree, &curve_count(degree), &peak(1)?, &peak(2)?]);
    }
    Ok(())
}

pub fn other_forms() -> Outcome {
    const DEGREE: u64 = 400;
    heading("The same sweep, written in other ways", &format!("To degree {DEGREE}, on one thread."));
    let form = |name| sgring(1).arg("--set").arg(format!("N={DEGREE}")).arg(source(name));
    let runs = best_in_turns([
        &sg(&one_line(DEGREE)),
        &form("sweep_loops.sg"),
        &form("sweep_function.sg"),
        &form("sweep_curves.sg"),
    ])?;
    let table = Table::new(["Form", "Time", "÷ one line"]);
    for (name, run) in ["one line", "`for` loops", "a user's function", "`curves(n, 3)`"].iter().zip(&runs) {
        agree(&run.answer, &runs[0].answer)?;
        table.row([name, &time(run.seconds), &figure(run.seconds / runs[0].seconds)]);
    }
    Ok(())
}

pub fn beside_other_systems() -> Outcome {
    heading(
        "The same sweep in other systems",
        "CPython runs the method of the compiled loop; Singular and Macaulay2 compute each curve's ideal.\n\
         At their degrees, sgring's time is mostly its start-up.",
    );
    let peers = [
        ("CPython", 200, python().map(|python| python.arg(source("sweep.py")))),
        ("Singular", 25, singular().map(|singular| singular.arg(source("sweep.sing")).arg("-u"))),
        ("Macaulay2", 18, macaulay2().map(|macaulay2| macaulay2.arg(source("sweep.m2")))),
    ];
    let table = Table::new(["System", "N", "Curves", "Its time", "sgring", "Times as fast"]);
    for (name, degree, peer) in peers {
        let Some(peer) = peer else { continue };
        let [theirs, ours] = best_in_turns([&peer.arg(degree.to_string()), &sg(&one_line(degree))])?;
        agree(&ours.answer, &theirs.answer)?;
        let speed = figure(theirs.seconds / ours.seconds);
        table.row([&name, &degree, &curve_count(degree), &time(theirs.seconds), &time(ours.seconds), &speed]);
    }
    Ok(())
}
