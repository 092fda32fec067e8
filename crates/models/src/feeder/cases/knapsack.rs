//! The knapsack on a tree: which blocks a limited tie should feed.
//!
//! **Problem.** Choose blocks, each only together with its parent, whose load is the greatest that
//! stays within a capacity. Of equal loads, take the one with the most customers.
//!
//! **Method.** Go through the blocks in depth-first order with a list of the loads that the earlier
//! ones can add up to. Taking a block leads on to the next; leaving it skips all that hangs from it.
//!
//! **Why it is right.** What can still be added depends only on the position and on the load so
//! far. So of two choices with the same load, only the one with more customers need be kept.
//!
//! **Cost.** The number of blocks times the length of the list, which can double with each block.
//! A list that passes its limit is thinned to evenly spaced loads. The choice then still fits, but
//! may fall a little short of the best.

/// The limit of a list's length, among up to `MAX_WORK / MAX_SUMS` blocks.
pub const MAX_SUMS: usize = 4096;
/// Among more blocks the limit falls, so that the work does not pass this.
const MAX_WORK: usize = 1 << 17;
/// A feeder may need a knapsack for each of its devices, so those of a large one share this.
const MAX_WORK_OF_FEEDER: usize = 1 << 26;
const LEAST_WORK: usize = 1 << 11;
/// Loads that differ by less than this share of the capacity differ only by rounding.
pub const ROUNDING: f64 = 1e-10;

pub struct Block {
    pub kw: f64,
    pub customers: f64,
    /// The first block after all that hang from this one.
    pub end: usize,
}

pub struct Choice {
    pub blocks: Vec<usize>,
    pub is_thinned: bool,
    /// How many sums were made on the way.
    pub steps: usize,
}

#[derive(Clone, Copy, Default)]
struct Sum {
    kw: f64,
    customers: f64,
    /// Its last step, as a place in the list of steps.
    last: Option<u32>,
}

/// `blocks` is a forest in depth-first order, and `devices` is the number in their whole feeder.
pub fn best(blocks: &[Block], room_kw: f64, capacity_kw: f64, devices: usize) -> Choice {
    let margin = ROUNDING * capacity_kw;
    if blocks.iter().map(|block| block.kw).sum::<f64>() <= room_kw + margin {
        return Choice {
            blocks: (0..blocks.len()).collect(),
            is_thinned: false,
            steps: 0,
        };
    }
    let work = (MAX_WORK_OF_FEEDER / devices.max(1)).clamp(LEAST_WORK, MAX_WORK);
    let limit = (work / blocks.len().max(1)).min(MAX_SUMS);
    let mut is_thinned = false;
    // A step is a block that was taken, and the step before it.
    let mut steps: Vec<(u32, Option<u32>)> = Vec::new();
    let mut arriving = vec![Vec::new(); blocks.len() + 1];
    arriving[0].push(Sum::default());
    for (index, block) in blocks.iter().enumerate() {
        let mut sums = std::mem::take(&mut arriving[index]);
        if sums.len() > limit {
            thin(&mut sums, limit);
            is_thinned = true;
        }
        let fitting = sums.partition_point(|sum| sum.kw + block.kw <= room_kw + margin);
        let take = |sum: &Sum| {
            steps.push((index as u32, sum.last));
            Sum {
                kw: sum.kw + block.kw,
                customers: sum.customers + block.customers,
                last: Some(steps.len() as u32 - 1),
            }
        };
        let taken: Vec<Sum> = sums[..fitting].iter().map(take).collect();
        merge(&mut arriving[index + 1], taken, margin);
        // A block with no load is never left dark, though it may add no customers either.
        if block.kw > 0.0 {
            merge(&mut arriving[block.end], sums, margin);
        }
    }
    let last = arriving[blocks.len()].last().and_then(|sum| sum.last);
    let trail = std::iter::successors(last, |&step| steps[step as usize].1);
    Choice {
        blocks: trail.map(|step| steps[step as usize].0 as usize).collect(),
        is_thinned,
        steps: steps.len(),
    }
}

/// Both lists are in rising order of load, and so is the result.
fn merge(sums: &mut Vec<Sum>, more: Vec<Sum>, margin: f64) {
    if sums.is_empty() {
        *sums = more;
        return;
    }
    let mut merged = Vec::with_capacity(sums.len() + more.len());
    let (mut old, mut new) = (&sums[..], &more[..]);
    while let ([a, old_rest @ ..], [b, new_rest @ ..]) = (old, new) {
        if a.kw < b.kw - margin {
            merged.push(*a);
            old = old_rest;
        } else if b.kw < a.kw - margin {
            merged.push(*b);
            new = new_rest;
        } else {
            merged.push(if b.customers > a.customers { *b } else { *a });
            (old, new) = (old_rest, new_rest);
        }
    }
    merged.extend_from_slice(old);
    merged.extend_from_slice(new);
    *sums = merged;
}

/// Keeps the greatest sum, and the least in each of `limit` equal bands of load.
fn thin(sums: &mut Vec<Sum>, limit: usize) {
    let Some(greatest) = sums.pop() else { return };
    sums.dedup_by_key(|sum| (sum.kw / greatest.kw * limit as f64) as usize);
    sums.push(greatest);
}
