//! The command line.

mod check;
mod options;
mod recorded;
mod slurm;

use std::io::{BufWriter, IsTerminal};
use std::process::ExitCode;
use std::sync::Arc;

use clap::Parser;

use crate::diagnostic::{Code, Failure, report};
use crate::eval::{self, Session, Settings};
use crate::repl;
use crate::syntax::{Source, Sources, decode, read_bytes};
use crate::terminal::{ColorChoice, Style, tell};
use options::{Arguments, Command};

/// Runs the `sgring` command with the arguments of this process.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse_from(slurm::with_sbatch_options_last(std::env::args_os().collect()));
    let settings = arguments.options.settings();
    let thread = std::thread::Builder::new().name("sgring".into()).stack_size(settings.limits.stack_bytes);
    match thread.spawn(move || run(&arguments, settings)).map(|thread| thread.join()) {
        Ok(Ok(code)) => code.into(),
        Ok(Err(_)) => ExitCode::FAILURE,
        Err(error) => {
            tell(&format!("sgring cannot start: {error}\n"));
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments, mut settings: Settings) -> u8 {
    let color = arguments.options.color;
    let has_script = arguments.file.is_some()
        || arguments.code.is_some()
        || !(arguments.interactive || std::io::stdin().is_terminal());
    if arguments.checkpoint.is_some() && (arguments.command.is_some() || !has_script) {
        let failure = Code::Usage.error("`--checkpoint` goes with a script to run");
        let hint = "as in `sgring FILE.sg --checkpoint DIR` or `sgring slurm FILE.sg --shards N --checkpoint DIR`";
        return fail(&failure.hint(hint), &Sources::default(), color);
    }
    match &arguments.command {
        Some(Command::Check { files, update }) => {
            catch_interrupts();
            return check::run(files, *update, &settings, &arguments.options);
        }
        Some(Command::Slurm(request)) => {
            let mut session =
                Session::new(Settings { checkpoint: Some(request.plan()), ..settings }, Box::new(std::io::sink()));
            let outcome = slurm::run(request, &arguments.options, &mut session);
            return outcome.map_or_else(|failure| fail(&failure, &session.sources, color), |()| 0);
        }
        None => settings.checkpoint = arguments.plan(),
    }
    settings.interactive = arguments.interactive || !has_script;
    let mut session = Session::new(settings, Box::new(BufWriter::with_capacity(1 << 16, std::io::stdout())));
    // Until the script is read, Ctrl-C ends the process as usual.
    let script = has_script.then(|| read_script(arguments, &mut session));
    catch_interrupts();
    let outcome = script.map_or(Ok(()), |script| session.run_script(&*script?, |_| ()));
    let code = outcome.map_or_else(|failure| fail(&failure, &session.sources, color), |()| 0);
    if session.settings().interactive && code != USAGE { repl::run(&mut session, color) } else { code }
}

fn catch_interrupts() {
    // Without a handler Ctrl-C still ends the process, so a failure needs no message.
    let _ = ctrlc::set_handler(eval::interrupt);
}

fn read_script(arguments: &Arguments, session: &mut Session) -> Result<Arc<Source>, Failure> {
    let limits = session.settings().limits.clone();
    match (&arguments.code, arguments.file.as_deref().filter(|path| path.as_os_str() != "-")) {
        (Some(code), _) => Ok(session.sources.add("-e", None, code)),
        (None, Some(path)) => session.sources.read(path, &limits),
        (None, None) => {
            let bytes = read_bytes("standard input", Ok(std::io::stdin()), &limits)?;
            Ok(session.sources.add("stdin", None, &decode(&bytes).0))
        }
    }
}

const USAGE: u8 = 2;
const INTERRUPTED: u8 = 130;

/// Reports a failure, and gives the exit code for it.
pub fn fail(failure: &Failure, sources: &Sources, color: ColorChoice) -> u8 {
    if failure.code == Code::ClosedPipe {
        return 0;
    }
    tell(&report(failure, sources, Style::of(&std::io::stderr(), color)));
    match failure.code {
        Code::Usage => USAGE,
        Code::Interrupted => INTERRUPTED,
        _ => 1,
    }
}

#[cfg(test)]
pub fn default_settings() -> Settings {
    Arguments::parse_from(["sgring"]).options.settings()
}
