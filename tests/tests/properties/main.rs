//! Properties of the product on random problems, and the verdicts of the fixed cases.

mod answers;
mod explanations;
mod fixed_cases;
mod laws;
mod lemmas;
mod meaning;
mod models;
mod oracles;
mod order;
mod printing;
mod queues;
mod sentences;
mod traces;
mod written;

use datalasso_tests::random::seeded;
use quickcheck::Gen;

/// A generator for each case of a property. `DATALASSO_SEED` draws other cases, and `DATALASSO_SCALE` more.
fn cases(count: u32) -> impl Iterator<Item = Gen> {
    let setting = |name| std::env::var(name).map_or(1, |text| text.parse::<u32>().expect(name).max(1));
    let seed = setting("DATALASSO_SEED");
    (0..count * setting("DATALASSO_SCALE")).map(move |number| seeded(seed, number))
}
