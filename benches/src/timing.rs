//! Timing that stands up to a busy machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use nix::time::ClockId;

/// A job more than twice as slow as the runner-up runs in only one round out of this many.
const STRAGGLER_PERIOD: usize = 4;

/// Times one call. Its result is dropped after the clock stops.
///
/// Both clocks can only overstate: the wall clock when another process takes the core, and the
/// thread's by the microsecond that it takes to read.
fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let cpu_before = thread_cpu_time();
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().min(thread_cpu_time() - cpu_before)
}

fn thread_cpu_time() -> Duration {
    let now = ClockId::CLOCK_THREAD_CPUTIME_ID.now();
    now.expect("the thread has a clock").into()
}

/// The processor time of all the processes that this one has waited for.
pub fn children_cpu_time() -> Duration {
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).expect("the request is valid");
    let total = usage.user_time() + usage.system_time();
    Duration::from_micros(total.num_microseconds().unsigned_abs())
}

/// The least time that `work` takes on each job, over at least `rounds` rounds and `budget`.
///
/// Noise only adds time, so the minimum is the steadiest estimate. Each round takes the jobs in a
/// new order, so that none always inherits the same caches and heap.
pub fn least_times<Job, T>(
    jobs: &[Job],
    rounds: usize,
    budget: Duration,
    work: impl Fn(&Job) -> T,
) -> Vec<Duration> {
    let mut least = vec![Duration::MAX; jobs.len()];
    let mut order: Vec<usize> = (0..jobs.len()).collect();
    let mut rng = fastrand::Rng::with_seed(0);
    let start = Instant::now();
    for round in (0..).take_while(|&round| round < rounds || start.elapsed() < budget) {
        let limit = straggler_limit(&least);
        rng.shuffle(&mut order);
        for &job in &order {
            if round % STRAGGLER_PERIOD == 0 || least[job] <= limit {
                least[job] = least[job].min(time(|| work(black_box(&jobs[job]))));
            }
        }
    }
    least
}

/// The budget is better spent on the jobs that decide a ratio.
fn straggler_limit(times: &[Duration]) -> Duration {
    let mut sorted = times.to_vec();
    sorted.sort();
    sorted.get(1).map_or(Duration::MAX, |t| t.saturating_mul(2))
}
