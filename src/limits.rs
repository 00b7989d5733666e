//! Every limit of a run, in one place. `docs/limits.md` states them for users.

use std::time::Duration;

#[derive(Clone, Debug)]
pub struct Limits {
    pub source_bytes: usize,
    /// Of brackets, blocks and operators in the source, and of collections in a value.
    pub nesting: usize,
    pub call_depth: usize,
    pub integer_bits: u64,
    /// In one Gröbner basis.
    pub relations: usize,
    pub memory: u64,
    pub timeout: Option<Duration>,
    pub threads: usize,
    /// Of every thread that runs script code. It is address space: only what is used takes memory.
    pub stack_bytes: usize,
}

const MEBIBYTE: u64 = 1 << 20;

impl Limits {
    /// The defaults, fitted to the machine, its control group and any ulimit.
    pub fn new(memory: Option<u64>, timeout: Option<Duration>, threads: Option<usize>) -> Limits {
        let address_space = address_space_cap();
        let stack_bytes = (address_space / 16).min(256 * MEBIBYTE);
        let threads = threads.unwrap_or_else(granted_cpus);
        // A growing list can take twice the address space that it uses, and stacks take theirs.
        let under_ulimit = address_space / 4;
        Limits {
            source_bytes: 32 << 20,
            nesting: 1000,
            call_depth: 100_000,
            integer_bits: 1 << 22,
            relations: 50_000,
            memory: memory.unwrap_or_else(|| machine_memory() / 4 * 3).min(under_ulimit),
            timeout,
            threads: threads.min((address_space / 4 / stack_bytes) as usize),
            stack_bytes: stack_bytes as usize,
        }
    }

    pub fn integer_digits(&self) -> u64 {
        self.integer_bits * 30_103 / 100_000
    }
}

fn granted_cpus() -> usize {
    let number = |name: &str| std::env::var(name).ok()?.parse().ok().filter(|count| *count > 0);
    // Slurm sets the first only if it was asked for; the second is what the job got on this node.
    let from_slurm = number("SLURM_CPUS_PER_TASK").or_else(|| number("SLURM_CPUS_ON_NODE"));
    from_slurm.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
}

fn machine_memory() -> u64 {
    const ASSUMED: u64 = 4096 * MEBIBYTE;
    let Ok(mut system) = sysinfo::System::new() else { return ASSUMED };
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    let total = Some(system.total_memory()).filter(|bytes| *bytes > 0).unwrap_or(ASSUMED);
    let from_slurm = std::env::var("SLURM_MEM_PER_NODE").ok().and_then(|text| text.parse::<u64>().ok());
    let granted = [
        system.cgroup_limits().map(|limits| limits.total_memory),
        from_slurm.map(|size| size.saturating_mul(MEBIBYTE)),
    ];
    granted.into_iter().flatten().filter(|bytes| *bytes > 0).fold(total, u64::min)
}

#[cfg(unix)]
fn address_space_cap() -> u64 {
    let soft_limit = |resource: rlimit::Resource| resource.get_soft().unwrap_or(u64::MAX);
    soft_limit(rlimit::Resource::AS).min(soft_limit(rlimit::Resource::DATA)).max(16 * MEBIBYTE)
}

#[cfg(not(unix))]
fn address_space_cap() -> u64 {
    u64::MAX
}

pub fn size_text(bytes: u64) -> String {
    match bytes {
        _ if bytes >= 10 << 30 || bytes.is_multiple_of(1 << 30) => format!("{} GiB", bytes >> 30),
        _ if bytes >= MEBIBYTE => format!("{} MiB", bytes >> 20),
        _ => format!("{bytes} bytes"),
    }
}

#[cfg(test)]
#[test]
fn the_docs_state_the_limits() {
    let (limits, page) = (Limits::new(None, None, None), include_str!("../docs/limits.md").replace(',', ""));
    for stated in [
        format!("imports | {} |", size_text(limits.source_bytes as u64)),
        format!("blocks inside one another | {} |", limits.nesting),
        format!("Calls inside one another | {} |", limits.call_depth),
        format!("| {} bits about {} digits |", limits.integer_bits, limits.integer_digits()),
        format!("basis | {} |", limits.relations),
    ] {
        assert!(page.contains(&stated), "{stated}");
    }
}
