//! Stores the finished units of sweeps, so that a run can resume and shards can share the work.
//! `docs/checkpoint-format.md` describes the files.

mod decode;
mod encode;
mod fingerprint;
mod journal;
mod ledger;
mod results;
mod shard;
mod stored;
mod units;

pub use fingerprint::Step;
pub use ledger::{Ledger, Plan, UnitFiles};
pub use results::Results;
pub use shard::Shard;
pub use units::run;
