//! Shares a comprehension among threads, with the results of a run on one.
//!
//! A comprehension starts on the calling thread. If it outlasts a time slice, what is left becomes
//! a row of pieces in the order of the stream. A worker cuts a piece off the first open one, runs
//! it for a slice, and puts back its result and whatever is left, so uneven loops split themselves.
//! The calling thread merges results, prints lines and reports errors from the front of the row only.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::comprehension::{Comprehension, Ending, Frame, Reducer, Rest};
use super::machine::Output;
use super::sequence::Cursor;
use super::{Flow, Machine};
use crate::algebra::Watch;

/// In beats of the monitor. The first beat may come at once, so two make at least one whole beat.
const FIRST_SLICE: u64 = 2;
const WORKER_SLICE: u64 = 6;
/// A piece that takes less is followed by a larger one.
const SHORT_PIECE: Duration = Duration::from_millis(3);
/// How many pieces per thread may be finished ahead of the front.
const LOOKAHEAD: usize = 256;

pub fn run<R: Reducer>(
    comprehension: &Comprehension,
    cursor: Cursor,
    reducer: &mut R,
    machine: &mut Machine,
) -> Flow<()> {
    let is_tracked = !std::mem::replace(&mut machine.is_tracked, true);
    let total = cursor.remaining().filter(|_| is_tracked);
    if is_tracked {
        machine.runtime.progress.begin(total);
    }
    machine.stream_depth += 1;
    let outcome = match comprehension.drive(0, cursor, reducer, machine.ticks + FIRST_SLICE, machine) {
        Ok(Ending::Paused(left)) => carry_on(comprehension, left, reducer, total, machine),
        outcome => outcome.map(drop),
    };
    machine.stream_depth -= 1;
    if is_tracked {
        machine.is_tracked = false;
        machine.runtime.progress.begin(None);
    }
    outcome
}

fn report<'a>(total: Option<u64>, left: impl Iterator<Item = &'a Rest>, machine: &Machine) {
    if let Some(total) = total {
        let left: u64 = left.filter(|rest| rest.level == 0).filter_map(|rest| rest.cursor.remaining()).sum();
        machine.runtime.progress.set(total.saturating_sub(left));
    }
}

#[cold]
fn carry_on<R: Reducer>(
    comprehension: &Comprehension,
    mut left: Vec<Rest>,
    reducer: &mut R,
    total: Option<u64>,
    machine: &mut Machine,
) -> Flow<()> {
    let watch = machine.watch.clone();
    while !left.is_empty() {
        report(total, left.iter(), machine);
        // A last item stays here, where the comprehensions inside it can use the threads.
        let is_last = matches!(&left[..], [only] if only.cursor.remaining() == Some(1));
        if let Some(pool) = (!is_last).then(|| watch.workers().pool()).flatten() {
            return share(comprehension, left, reducer, total, pool, machine);
        }
        match comprehension.resume(left.remove(0), reducer, machine.ticks + FIRST_SLICE, machine)? {
            Ending::Finished => {}
            Ending::Settled => break,
            Ending::Paused(more) => drop(left.splice(..0, more)),
        }
    }
    Ok(())
}

enum Piece<R> {
    Open {
        rest: Rest,
        frame: Arc<Frame>,
    },
    /// The flag says that all earlier pieces are merged. It also tells the pieces apart.
    Running {
        turn: Arc<AtomicBool>,
        watch: Watch,
    },
    /// `outcome` says whether the stream goes on.
    Done {
        reducer: R,
        lines: Vec<String>,
        outcome: Flow<bool>,
    },
}

struct Row<R> {
    pieces: VecDeque<Piece<R>>,
    template: R,
    /// For each level, how many items to cut off at a time.
    grain: Vec<u64>,
    is_over: bool,
}

struct Shared<R> {
    row: Mutex<Row<R>>,
    /// Wakes workers that found nothing to do.
    work: Condvar,
    /// Wakes the calling thread.
    results: Condvar,
    lookahead: usize,
}

impl<R> Shared<R> {
    fn lock(&self) -> MutexGuard<'_, Row<R>> {
        self.row.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn open_pieces<R>(left: Vec<Rest>, machine: &Machine) -> impl DoubleEndedIterator<Item = Piece<R>> + use<R> {
    let frame = Arc::new(Frame::of(machine));
    left.into_iter().map(move |rest| Piece::Open { rest, frame: frame.clone() })
}

fn share<R: Reducer>(
    comprehension: &Comprehension,
    left: Vec<Rest>,
    reducer: &mut R,
    total: Option<u64>,
    pool: &rayon::ThreadPool,
    machine: &mut Machine,
) -> Flow<()> {
    let row = Row {
        pieces: open_pieces(left, machine).collect(),
        template: reducer.fresh(),
        grain: vec![1; comprehension.clauses.len()],
        is_over: false,
    };
    let shared = &Shared {
        row: Mutex::new(row),
        work: Condvar::new(),
        results: Condvar::new(),
        lookahead: LOOKAHEAD * pool.current_num_threads(),
    };
    pool.in_place_scope(|scope| {
        for _ in 0..pool.current_num_threads() {
            let (runtime, watch, depths) =
                (machine.runtime.clone(), machine.watch.clone(), (machine.call_depth, machine.stream_depth));
            scope.spawn(move |_| {
                let mut machine = Machine::new(runtime, watch, Output::Held(vec![]));
                (machine.call_depth, machine.stream_depth) = depths;
                machine.is_tracked = true;
                work(comprehension, shared, &mut machine);
            });
        }
        let outcome = gather(shared, reducer, total, machine);
        let mut row = shared.lock();
        row.is_over = true;
        row.cut_after(0);
        shared.work.notify_all();
        outcome
    })
}

fn gather<R: Reducer>(
    shared: &Shared<R>,
    total_reducer: &mut R,
    total: Option<u64>,
    machine: &mut Machine,
) -> Flow<()> {
    let mut row = shared.lock();
    loop {
        let open =
            row.pieces.iter().filter_map(|piece| if let Piece::Open { rest, .. } = piece { Some(rest) } else { None });
        report(total, open, machine);
        if let Some(Piece::Done { reducer, lines, outcome }) =
            row.pieces.pop_front_if(|piece| matches!(piece, Piece::Done { .. }))
        {
            drop(row);
            shared.work.notify_all();
            lines.into_iter().try_for_each(|line| machine.print(line))?;
            let goes_on = outcome?;
            total_reducer.merge(reducer, machine)?;
            if !goes_on {
                return Ok(());
            }
            machine.flush()?;
            row = shared.lock();
            continue;
        }
        match row.pieces.front() {
            None => return Ok(()),
            Some(Piece::Running { turn, .. }) => turn.store(true, Ordering::Release),
            Some(_) => {}
        }
        row = shared.results.wait_timeout(row, Duration::from_millis(20)).unwrap_or_else(PoisonError::into_inner).0;
    }
}

impl<R: Reducer> Row<R> {
    /// Drops the pieces from `place` on, and stops the workers that are on them.
    fn cut_after(&mut self, place: usize) {
        for piece in self.pieces.drain(place..) {
            if let Piece::Running { watch, .. } = piece {
                watch.cancel();
            }
        }
    }

    /// Takes the start of the first open piece, and marks its place as running.
    fn claim(&mut self, lookahead: usize, machine: &mut Machine) -> Option<(Flow<Rest>, Arc<Frame>)> {
        let place = self.pieces.iter().take(lookahead).position(|piece| matches!(piece, Piece::Open { .. }))?;
        let Some(Piece::Open { mut rest, frame }) = self.pieces.remove(place) else { return None };
        let (level, turn) = (rest.level, Arc::new(AtomicBool::new(false)));
        (machine.watch, machine.turn) = (machine.watch.for_worker(), Some(turn.clone()));
        // Never more than a fair part of what is left, so that the threads finish together.
        let count = self.grain[level].min(rest.cursor.remaining().map_or(u64::MAX, |left| left / 2).max(1));
        let claimed = rest.cursor.split_off_front(count, machine).map(|front| match front {
            Some(cursor) => {
                self.pieces.insert(place, Piece::Open { rest, frame: frame.clone() });
                Rest { level, cursor }
            }
            None => rest,
        });
        self.pieces.insert(place, Piece::Running { turn, watch: machine.watch.clone() });
        Some((claimed, frame))
    }

    fn place_of(&self, machine: &Machine) -> Option<usize> {
        let own = machine.turn.as_ref()?;
        self.pieces.iter().position(|piece| matches!(piece, Piece::Running { turn, .. } if Arc::ptr_eq(turn, own)))
    }
}

fn work<R: Reducer>(comprehension: &Comprehension, shared: &Shared<R>, machine: &mut Machine) {
    let mut row = shared.lock();
    while !row.is_over {
        let Some((claimed, frame)) = row.claim(shared.lookahead, machine) else {
            row = shared.work.wait(row).unwrap_or_else(PoisonError::into_inner);
            continue;
        };
        let mut reducer = row.template.fresh();
        drop(row);
        let (start, mut left, mut size) = (Instant::now(), vec![], None);
        let outcome = claimed.and_then(|rest| {
            size = rest.cursor.remaining().map(|count| (rest.level, count));
            Frame::clone(&frame).host(machine, |machine| {
                Ok(match comprehension.resume(rest, &mut reducer, machine.ticks + WORKER_SLICE, machine)? {
                    Ending::Paused(rests) => {
                        left.extend(open_pieces(rests, machine));
                        true
                    }
                    ending => matches!(ending, Ending::Finished),
                })
            })
        });
        let Output::Held(lines) = std::mem::replace(&mut machine.output, Output::Held(vec![])) else { return };

        row = shared.lock();
        match size {
            Some((level, count)) if !left.is_empty() => row.grain[level] = (count / 4).max(1),
            Some((level, count)) if start.elapsed() < SHORT_PIECE => {
                row.grain[level] = row.grain[level].max(count.saturating_mul(2))
            }
            _ => {}
        }
        if let Some(place) = row.place_of(machine) {
            if !matches!(outcome, Ok(true)) {
                row.cut_after(place + 1);
            }
            row.pieces[place] = Piece::Done { reducer, lines, outcome };
            left.into_iter().rev().for_each(|piece| row.pieces.insert(place + 1, piece));
            shared.work.notify_all();
            shared.results.notify_one();
        }
    }
}
