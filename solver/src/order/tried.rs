//! How far each search has come, for the message that goes with `UNKNOWN`.

use std::fmt;

use crate::engine::Gauge;

#[derive(Default)]
pub(super) struct Tried {
    /// The most slots.
    pub slots: Gauge,
    /// The most states of the search on numbers.
    pub states: Gauge,
    /// The most marked classes in one set of lemmas.
    pub marks: Gauge,
    /// The most places whose tokens were counted.
    pub places: Gauge,
}

impl fmt::Display for Tried {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [slots, states, marks, places] = [&self.slots, &self.states, &self.marks, &self.places].map(Gauge::get);
        write!(
            out,
            "it tried models with few values in use at a time (up to {slots}) and with many ({states} states), and \
             proofs that follow single values (up to {marks}) or count them (places: {places})"
        )
    }
}
