//! Whether more input is on its way, which is what tells a paste from typing.

use std::time::Duration;

/// A paste is over when nothing has come for this long.
pub const PASTE_GAP: Duration = Duration::from_millis(100);

/// None where the system cannot tell.
#[cfg(unix)]
pub fn has_input_within(patience: Duration) -> Option<bool> {
    use rustix::event::{PollFd, PollFlags, poll};
    let stdin = std::io::stdin();
    let mut watched = [PollFd::new(&stdin, PollFlags::IN)];
    match poll(&mut watched, Some(&patience.try_into().ok()?)) {
        Ok(_) if watched[0].revents().contains(PollFlags::NVAL) => None,
        Ok(ready) => Some(ready > 0),
        Err(rustix::io::Errno::INTR) => Some(false),
        Err(_) => None,
    }
}

/// In raw mode, makes a read give up after a wait, as if the input had ended. Says whether that worked.
#[cfg(unix)]
pub fn give_up_reads_after(patience: Duration) -> bool {
    use rustix::termios::{OptionalActions, SpecialCodeIndex, tcgetattr, tcsetattr};
    let Ok(mut mode) = tcgetattr(std::io::stdin()) else { return false };
    mode.special_codes[SpecialCodeIndex::VMIN] = 0;
    mode.special_codes[SpecialCodeIndex::VTIME] = (patience.as_millis() / 100) as u8;
    tcsetattr(std::io::stdin(), OptionalActions::Now, &mode).is_ok()
}

#[cfg(not(unix))]
pub fn has_input_within(_: Duration) -> Option<bool> {
    None
}

#[cfg(not(unix))]
pub fn give_up_reads_after(_: Duration) -> bool {
    false
}
