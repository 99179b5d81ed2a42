//! Shares a time limit among several searches, so that a hard one starves no easy one.
//!
//! The open searches take turns in rounds, and each turn starts anew. A search's *share* is the time that is left,
//! divided by the number of searches that are still to have their turn in this round. Early rounds give short
//! slices that grow eightfold, as long as they are small beside the share; then a turn is the whole share. What quick
//! searches leave over goes to the others in one more round.
//!
//! With 60 s for three searches that need 0.1 s, 1 s and for ever: round 0 gives each 0.25 s and ends the first,
//! round 1 gives 2 s and ends the second, and the third has all the rest.

use std::time::Duration;

const FIRST_SLICE: Duration = Duration::from_millis(250);
const GROWTH: u32 = 8;
/// A slice is at most this part of the share.
const SMALL: u32 = 4;

/// Calls `turn` with the number of a search and its time, or `None` for all that is left, until it has returned
/// `true` for each search or no search could get more than it had. `left` is the time that is left, if it is limited.
pub(crate) fn share<E>(
    count: usize,
    left: impl Fn() -> Option<Duration>,
    mut turn: impl FnMut(usize, Option<Duration>) -> Result<bool, E>,
) -> Result<(), E> {
    // Each open search, with its longest turn so far.
    let mut open: Vec<(usize, Duration)> = (0..count).map(|search| (search, Duration::ZERO)).collect();
    let mut slice = FIRST_SLICE;
    while !open.is_empty() {
        let small = left().map_or(FIRST_SLICE, |left| left / count_of(open.len()) / SMALL);
        let mut next = Vec::new();
        for (place, &(search, had)) in open.iter().enumerate() {
            let waiting = count_of(open.len() - place);
            let time = match left() {
                Some(left) if left <= had => continue,
                _ if waiting == 1 && next.is_empty() => None,
                _ if had.is_zero() || slice <= small => Some(slice.min(small).max(Duration::from_nanos(1))),
                Some(left) if left / waiting > had => Some(left / waiting),
                _ => None,
            };
            if !turn(search, time)? {
                next.extend(time.map(|time| (search, time)));
            }
        }
        (open, slice) = (next, slice.saturating_mul(GROWTH));
    }
    Ok(())
}

fn count_of(searches: usize) -> u32 {
    u32::try_from(searches).unwrap_or(u32::MAX)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// Which searches end, if each needs so many seconds. The clock is simulated.
    fn ended(limit: Option<f64>, needs: &[f64]) -> Vec<bool> {
        let (left, mut has_ended) = (Cell::new(limit.map(Duration::from_secs_f64)), vec![false; needs.len()]);
        let turn = |search: usize, time: Option<Duration>| {
            let needed = Duration::from_secs_f64(needs[search]);
            let taken = time.into_iter().chain(left.get()).fold(needed, Duration::min);
            left.set(left.get().map(|left| left - taken));
            assert!(
                !std::mem::replace(&mut has_ended[search], taken == needed),
                "a search that has ended is not repeated"
            );
            Ok::<_, ()>(taken == needed)
        };
        share(needs.len(), || left.get(), turn).unwrap();
        has_ended
    }

    #[test]
    fn a_search_that_needs_half_its_share_ends_wherever_it_stands() {
        for (limit, count) in [(0.1, 2), (1.0, 3), (10.0, 2), (10.0, 9), (60.0, 3), (3600.0, 50)] {
            for place in 0..count {
                let mut needs = vec![1e9; count];
                needs[place] = limit / count as f64 / 2.0;
                assert_eq!(ended(Some(limit), &needs), Vec::from_iter((0..count).map(|search| search == place)));
            }
        }
    }

    #[test]
    fn what_quick_searches_leave_goes_to_a_slow_one() {
        assert_eq!(ended(Some(10.0), &[9.0, 0.1, 0.1, 0.1]), [true; 4]);
        assert_eq!(ended(Some(10.0), &[4.0, 0.5, 0.5, 0.5]), [true; 4]);
        assert_eq!(ended(Some(10.0), &[9.99]), [true]);
    }

    #[test]
    fn without_a_limit_each_search_ends() {
        assert_eq!(ended(None, &[1e6, 0.1, 1e3]), [true; 3]);
        assert_eq!(ended(Some(0.0), &[0.1, 0.1]), [false; 2]);
    }
}
