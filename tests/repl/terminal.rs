//! The real binary on a pseudo-terminal, and the screen that a user would see.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
/// So tall that nothing scrolls away.
const ROWS: u16 = 600;
const COLUMNS: u16 = 80;

pub const CTRL_C: &str = "\x03";
pub const CTRL_D: &str = "\x04";
pub const CTRL_R: &str = "\x12";
pub const UP: &str = "\x1b[A";
pub const LEFT: &str = "\x1b[D";

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    /// Everything written so far, with its escape sequences.
    pub raw: Vec<u8>,
    _own_home: Option<TempDir>,
}

fn size(cells: u16) -> std::num::NonZeroU16 {
    cells.try_into().unwrap()
}

impl Terminal {
    pub fn new() -> Terminal {
        Terminal::with(&[], &[])
    }

    pub fn with(arguments: &[&str], environment: &[(&str, &str)]) -> Terminal {
        let home = TempDir::new().unwrap();
        let mut terminal = Terminal::start(home.path(), arguments, environment);
        terminal._own_home = Some(home);
        terminal
    }

    pub fn at(home: &Path) -> Terminal {
        Terminal::start(home, &[], &[])
    }

    /// `home` is the working folder too.
    pub fn start(home: &Path, arguments: &[&str], environment: &[(&str, &str)]) -> Terminal {
        let pair = native_pty_system().openpty(PtySize { rows: ROWS, cols: COLUMNS, ..PtySize::default() }).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_sgring"));
        command.env_clear();
        command.env("HOME", home);
        command.env("TERM", "xterm-256color");
        environment.iter().for_each(|(name, value)| command.env(name, value));
        command.cwd(home);
        command.args(arguments);
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) = (pair.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes)
                && sender.send(bytes[..count].to_vec()).is_ok()
            {}
        });
        let (keyboard, parser) = (pair.master.take_writer().unwrap(), vt100::Parser::new(size(ROWS), size(COLUMNS), 0));
        let mut terminal =
            Terminal { child, master: pair.master, keyboard, output, parser, raw: vec![], _own_home: None };
        terminal.wait_for_line("sg>");
        terminal
    }

    pub fn resize(&mut self, columns: u16) {
        self.master.resize(PtySize { rows: ROWS, cols: columns, ..PtySize::default() }).unwrap();
        self.parser.screen_mut().set_size(size(ROWS), size(columns));
    }

    pub fn send(&mut self, keys: impl AsRef<[u8]>) {
        self.keyboard.write_all(keys.as_ref()).unwrap();
    }

    pub fn screen(&self) -> String {
        self.parser.screen().contents()
    }

    fn row(&self) -> u16 {
        self.parser.screen().cursor_position().0
    }

    fn rows(&self) -> impl Iterator<Item = String> {
        self.parser.screen().rows(0, COLUMNS).map(|row| row.trim_end().to_owned())
    }

    /// The line that the cursor is on.
    pub fn line(&self) -> String {
        self.rows().nth(self.row().into()).unwrap()
    }

    /// A cell of that line, counted from the end of the prompt.
    pub fn cell(&self, column: u16) -> &vt100::Cell {
        self.parser.screen().cell(self.row(), 4 + column).unwrap()
    }

    #[track_caller]
    pub fn wait_until(&mut self, is_ready: impl Fn(&Terminal) -> bool) {
        while !is_ready(self) {
            let Ok(bytes) = self.output.recv_timeout(PATIENCE) else { panic!("the screen stays:\n{}", self.screen()) };
            self.parser.process(&bytes);
            self.raw.extend(bytes);
        }
    }

    #[track_caller]
    pub fn wait_for_line(&mut self, line: &str) {
        self.wait_until(|terminal| terminal.line() == line);
    }

    /// Sends keys and waits for a new prompt. Gives the lines in between, without those of the input.
    #[track_caller]
    pub fn answer_to(&mut self, keys: impl AsRef<[u8]>, prompt: &str) -> String {
        let first = self.row();
        self.send(keys);
        self.wait_until(|terminal| terminal.row() > first && terminal.line() == prompt);
        let rows = self.rows().take(self.row().into()).skip(usize::from(first) + 1);
        rows.skip_while(|row| row.starts_with("...")).collect::<Vec<_>>().join("\n")
    }

    #[track_caller]
    pub fn enter(&mut self, line: &str) -> String {
        self.answer_to(format!("{line}\r"), "sg>")
    }

    /// Enters a line that does not finish its input.
    #[track_caller]
    pub fn begin(&mut self, line: &str) {
        self.answer_to(format!("{line}\r"), "...");
    }

    /// Types on an empty line, waits for the line to read so, and drops it.
    #[track_caller]
    pub fn expect_line(&mut self, keys: &str, line: &str) {
        self.send(keys);
        self.wait_until(|terminal| terminal.line().split("  #").next() == Some(&format!("sg> {line}")));
        self.answer_to(CTRL_C, "sg>");
    }

    /// Starts a computation that prints `started`, and presses Ctrl-C.
    #[track_caller]
    pub fn interrupt(&mut self, code: &str) -> String {
        let first = usize::from(self.row());
        self.send(format!("{code}\r"));
        self.wait_until(|terminal| terminal.rows().skip(first).any(|row| row == "started"));
        self.answer_to(CTRL_C, "sg>")
    }

    pub fn exit_code(&mut self) -> u32 {
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            self.parser.process(&bytes);
        }
        for _ in 0..1000 {
            if let Some(status) = self.child.try_wait().unwrap() {
                return status.exit_code();
            }
            std::thread::sleep(Duration::from_millis(10));
        }
        panic!("it did not leave:\n{}", self.screen())
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}
