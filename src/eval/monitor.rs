//! The thread that keeps time during a run: it beats, watches the limits and draws the progress bar.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use super::Runtime;
use crate::algebra::{Halt, Watch};

const BEAT: Duration = Duration::from_millis(2);
const BEATS_PER_CHECK: u32 = 4;
const PROGRESS_AFTER: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);
/// The allocator may keep what a failed input freed, so the next one always gets this much more.
const MEMORY_GRACE: u64 = 16 << 20;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// What Ctrl-C calls.
pub fn interrupt() {
    INTERRUPTED.store(true, Relaxed);
}

/// Whether Ctrl-C has been pressed since the last run or the last such question.
pub fn take_interrupt() -> bool {
    INTERRUPTED.swap(false, Relaxed)
}

/// How far the outermost loop is. A total of 0 means that it is not known.
#[derive(Default)]
pub struct Progress {
    done: AtomicU64,
    total: AtomicU64,
    bar: Mutex<Option<ProgressBar>>,
}

impl Progress {
    pub fn begin(&self, total: Option<u64>) {
        self.done.store(0, Relaxed);
        self.total.store(total.unwrap_or(0), Relaxed);
    }

    #[inline]
    pub fn set(&self, done: u64) {
        self.done.store(done, Relaxed);
    }

    fn bar(&self) -> std::sync::MutexGuard<'_, Option<ProgressBar>> {
        self.bar.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes the bar off the screen while something else is written.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match &*self.bar() {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    fn draw(&self, elapsed: Duration, watch: &Watch) {
        let (done, total) = (self.done.load(Relaxed), self.total.load(Relaxed));
        let template = match (done, total) {
            (0, 0) => "{spinner} {elapsed} {wide_msg}",
            (_, 0) => "{spinner} {elapsed} {human_pos} done, {per_sec:1} {wide_msg}",
            _ => "{elapsed} [{bar:20}] {human_pos}/{human_len}, {per_sec:1}, {eta} left {wide_msg}",
        };
        let mut bar = self.bar();
        let bar = bar.get_or_insert_with(|| ProgressBar::no_length().with_elapsed(elapsed).with_position(done));
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        bar.update(|state| {
            state.set_len(total);
            state.set_pos(done);
        });
        bar.set_message(
            watch.take_activity().map_or(String::new(), |(things, count)| format!("({} {things})", HumanCount(count))),
        );
    }
}

/// Runs `work` with the monitor beside it.
pub fn monitored<T>(runtime: &Runtime, watch: &Watch, work: impl FnOnce() -> T) -> T {
    INTERRUPTED.store(false, Relaxed);
    watch.resume();
    runtime.progress.begin(None);
    let (finished, wait) = channel::<()>();
    let outcome = std::thread::scope(|scope| {
        let monitor = move || {
            let (start, settings) = (Instant::now(), &runtime.settings);
            let (mut drawn, mut ceiling) = (PROGRESS_AFTER - REDRAW, None);
            while wait.recv_timeout(BEAT) == Err(RecvTimeoutError::Timeout) {
                let elapsed = start.elapsed();
                if INTERRUPTED.load(Relaxed) {
                    watch.stop(Halt::Interrupted);
                }
                if settings.limits.timeout.is_some_and(|timeout| elapsed >= timeout) {
                    watch.stop(Halt::Timeout);
                }
                if runtime.beat.fetch_add(1, Relaxed).is_multiple_of(BEATS_PER_CHECK)
                    && let Some(used) = memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
                {
                    let limit = settings.limits.memory;
                    let ceiling = *ceiling.get_or_insert(if settings.interactive {
                        limit.max(used + MEMORY_GRACE)
                    } else {
                        limit
                    });
                    watch.set_memory_used(used.saturating_sub(ceiling - limit));
                    if used > ceiling {
                        watch.stop(Halt::Memory);
                    }
                }
                if settings.progress && elapsed >= drawn + REDRAW {
                    drawn = elapsed;
                    runtime.progress.draw(elapsed, watch);
                }
            }
        };
        scope.spawn(monitor);
        let outcome = work();
        drop(finished);
        outcome
    });
    if let Some(bar) = runtime.progress.bar().take() {
        bar.finish_and_clear();
    }
    watch.resume();
    watch.set_memory_used(0);
    outcome
}
