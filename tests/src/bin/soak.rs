//! Solves many random problems, verifies each answer, and compares it with the oracles.

use std::collections::BTreeMap;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use datalasso_tests::judge::{Agreed, Fault, judge, shrink};
use datalasso_tests::product::generous;
use datalasso_tests::random::{Kind, planted, seeded};

/// Solves random problems of every kind in turn. Prints each one that gets a wrong answer, an error or no answer,
/// and then a summary. The exit code is 1 if there was any.
#[derive(Parser)]
struct Options {
    /// How many problems to solve
    #[arg(default_value_t = 1000)]
    count: u32,
    /// The same seed gives the same problems
    #[arg(default_value_t = 1)]
    seed: u32,
    /// The time limit for each problem, in seconds
    #[arg(long, default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// Also print the problems that take longer than this, in seconds
    #[arg(long, value_parser = seconds)]
    slow: Option<Duration>,
    /// The number of the first problem
    #[arg(long, default_value_t = 0)]
    from: u32,
    /// Only this kind, as the summary names it
    #[arg(long, value_parser = known_kind)]
    kind: Option<String>,
    /// Shrink each failing problem before it is printed
    #[arg(long)]
    shrink: bool,
}

fn seconds(text: &str) -> Result<Duration, Box<dyn std::error::Error + Send + Sync>> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

/// `None` stands for planted problems.
fn kinds() -> impl Iterator<Item = Option<Kind>> + Clone {
    Kind::ALL.into_iter().map(Some).chain([None])
}

fn name(kind: Option<Kind>) -> String {
    kind.map_or("planted".into(), |kind| format!("{kind:?}").to_lowercase())
}

fn known_kind(text: &str) -> Result<String, String> {
    let names: Vec<_> = kinds().map(name).collect();
    if names.iter().any(|name| name == text) {
        Ok(text.into())
    } else {
        Err(format!("the kinds are {}", names.join(", ")))
    }
}

const COLUMNS: [&str; 7] = ["model", "no model", "replayed", "in paper", "unknown", "error", "wrong"];

/// One row of the summary.
#[derive(Default)]
struct Row {
    counts: BTreeMap<&'static str, usize>,
    total: Duration,
    longest: Duration,
}

impl Row {
    fn add(&mut self, outcome: &Result<Agreed, Fault>, time: Duration) {
        let mut count = |column| *self.counts.entry(column).or_default() += 1;
        count(match outcome {
            Ok(Agreed { has_model: true, .. }) => "model",
            Ok(Agreed { has_model: false, .. }) => "no model",
            Err(Fault::Unknown(_)) => "unknown",
            Err(Fault::Refused(_) | Fault::Panicked | Fault::Rejected(_)) => "error",
            Err(Fault::NotAModel(_) | Fault::Misshown(_) | Fault::HasModel(_) | Fault::AgainstPaper) => "wrong",
        });
        if let Ok(Agreed { is_replayed: true, .. }) = outcome {
            count("replayed");
        }
        if let Ok(Agreed { is_in_paper: true, .. }) = outcome {
            count("in paper");
        }
        self.total += time;
        self.longest = self.longest.max(time);
    }

    fn print(&self, name: &str) {
        let counts = COLUMNS.map(|column| format!("{:>10}", self.counts.get(column).unwrap_or(&0))).concat();
        println!("{name:<12}{counts}{:>10.1}{:>10.2}", self.total.as_secs_f64(), self.longest.as_secs_f64());
    }
}

fn main() -> ExitCode {
    let options = Options::parse();
    let (mut rows, mut all) = (BTreeMap::<_, Row>::new(), Row::default());
    let mut is_clean = true;
    let numbered = (0..=u32::MAX).zip(kinds().cycle()).skip(options.from as usize);
    let wanted = numbered.filter(|(_, kind)| options.kind.iter().all(|wanted| *wanted == name(*kind)));
    for (number, kind) in wanted.take(options.count as usize) {
        let dice = &mut seeded(options.seed, number);
        let (problem, model) = match kind {
            Some(kind) => (kind.draw(dice), None),
            None => {
                let (problem, model) = planted(dice);
                (problem, Some(model))
            }
        };
        let check = |problem: &_| judge(problem, model.as_ref(), &generous().time(options.timeout));
        let start = Instant::now();
        let outcome = check(&problem);
        let time = start.elapsed();
        rows.entry(kind).or_default().add(&outcome, time);
        all.add(&outcome, time);

        let heading = format!("# {} problem {number} of seed {}", name(kind), options.seed);
        match outcome {
            Ok(Agreed { has_model, .. }) if options.slow.is_some_and(|slow| time > slow) => {
                println!("{heading}: SLOW: {time:.1?}, {}\n{problem}", if has_model { "model" } else { "no model" });
            }
            Ok(_) => {}
            Err(fault) => {
                is_clean = false;
                let (problem, fault) = if options.shrink {
                    shrink(problem, fault, |smaller| check(smaller).err())
                } else {
                    (problem, fault)
                };
                println!("{heading}: {fault}\n{problem}");
            }
        }
    }
    println!(
        "{:<12}{}{:>10}{:>10}",
        "kind",
        COLUMNS.map(|column| format!("{column:>10}")).concat(),
        "seconds",
        "longest"
    );
    rows.iter().for_each(|(kind, row)| row.print(&name(*kind)));
    all.print("all");
    if is_clean { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
