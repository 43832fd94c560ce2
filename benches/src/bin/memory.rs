//! The memory table of `scaling`. It is a binary apart because counting slows every allocation.

use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn peak_bytes(work: &dyn Fn()) -> usize {
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    work();
    HEAP.peak_usage() - before
}

fn main() {
    naur_benches::scaling::memory::print(peak_bytes);
}
