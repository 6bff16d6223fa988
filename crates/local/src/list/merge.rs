//! Grouping the candidates that stand for the same codeword.

use liftcode_gf::SmallField;

use super::candidate::Candidate;
use super::route::Search;
use crate::Result;
use crate::random::Generator;
use crate::reader::Source;
use crate::statistics::sample_size;

/// Candidates that rarely both answer are compared on at most this many times the usual points.
const MAX_ROUNDS: usize = 16;

/// Splits the candidates into groups that agree, each with its best member first.
///
/// Distinct codewords differ on a fraction `distance` of the points, and a plane oracle is rarely
/// wrong where it answers. So two candidates belong together if they differ on less than a third
/// of that fraction, at random points where both answer.
pub(super) fn group<'w, F: SmallField>(
    mut candidates: Vec<Candidate<'w, F>>,
    search: &Search<F>,
    distance: f64,
    rng: &mut Generator,
) -> Result<Vec<Vec<Candidate<'w, F>>>> {
    let threshold = distance / 3.0;
    let level = search.failure_probability / (4 * candidates.len().max(1)) as f64;
    let needed = (sample_size(distance, threshold, level) as usize).max(12);
    // All pairs share the points, so that each advice line decodes their planes once.
    let points: Vec<_> =
        (0..needed * MAX_ROUNDS).map(|_| search.space.random_position(rng)).collect();
    let agree = |a: &Candidate<F>, b: &Candidate<F>| {
        let (mut compared, mut differing, mut rest) = (0, 0, &points[..]);
        while compared < needed && !rest.is_empty() {
            let batch;
            (batch, rest) = rest.split_at((needed - compared).min(rest.len()));
            for pair in a.fetch(batch)?.into_iter().zip(b.fetch(batch)?) {
                if let (Some(a), Some(b)) = pair {
                    compared += 1;
                    differing += usize::from(a != b);
                }
            }
        }
        Result::Ok((differing as f64) < threshold * compared as f64)
    };

    candidates.sort_by_key(|candidate| std::cmp::Reverse(candidate.quality()));
    let mut groups: Vec<Vec<_>> = Vec::new();
    'candidates: for candidate in candidates {
        for group in &mut groups {
            if agree(&group[0], &candidate)? {
                group.push(candidate);
                continue 'candidates;
            }
        }
        groups.push(vec![candidate]);
    }
    Ok(groups)
}
