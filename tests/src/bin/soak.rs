//! Solves many random problems, verifies each answer, and compares it with the oracles.

use std::collections::BTreeMap;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::Parser;
use datalasso_tests::judge::{Agreed, Fault, judge, shrink};
use datalasso_tests::patience::{Patience, Stopwatch};
use datalasso_tests::random::{Suite, seeded};

/// Solves random problems of each kind of a suite in turn. Prints each one that gets a wrong answer, an error or no
/// answer, and then a summary. The exit code is 1 if there was any. A problem with order may stay without an answer.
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
    /// Search on one thread, and count processor time, so that the load of the machine does not matter
    #[arg(long)]
    one_thread: bool,
    /// Also print the problems that take longer than this, in seconds
    #[arg(long, value_parser = seconds)]
    slow: Option<Duration>,
    /// The number of the first problem
    #[arg(long, default_value_t = 0)]
    from: u32,
    /// The suite (basic, models or order), or one kind, as the summary names it
    #[arg(long, default_value = "basic", value_parser = Suite::named)]
    kind: Suite,
    /// Also print the problems with order that stay without an answer
    #[arg(long)]
    unknown: bool,
    /// Also shrink the problems without an answer, which is slow. Other failing problems are always shrunk
    #[arg(long)]
    shrink: bool,
}

fn seconds(text: &str) -> Result<Duration, Box<dyn std::error::Error + Send + Sync>> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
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
    let patience = if options.one_thread { Patience::Processor } else { Patience::Clock }(options.timeout);
    let turns = options.kind.turns().skip_while(|(number, _)| *number < options.from);
    for (number, kind) in turns.take(options.count as usize) {
        let (problem, model) = kind.draw_with_model(&mut seeded(options.seed, number));
        let check = |problem: &_| judge(problem, model.as_ref(), patience);
        let (clock, processor) = (Instant::now(), Stopwatch::start());
        let outcome = check(&problem);
        let time = if options.one_thread { processor.elapsed() } else { clock.elapsed() };
        rows.entry(kind).or_default().add(&outcome, time);
        all.add(&outcome, time);

        let heading = format!("# {kind} problem {number} of seed {}", options.seed);
        match outcome {
            Ok(Agreed { has_model, .. }) if options.slow.is_some_and(|slow| time > slow) => {
                println!("{heading}: SLOW: {time:.1?}, {}\n{problem}", if has_model { "model" } else { "no model" });
            }
            Ok(_) => {}
            Err(fault) if fault.is_allowed(&problem) && !options.unknown => {}
            Err(fault) => {
                is_clean &= fault.is_allowed(&problem);
                let (problem, fault) = if options.shrink || !matches!(fault, Fault::Unknown(_)) {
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
    rows.iter().for_each(|(kind, row)| row.print(&kind.to_string()));
    all.print("all");
    let unknown = all.counts.get("unknown").copied().unwrap_or(0);
    println!("{:.2}% stay UNKNOWN", 100.0 * unknown as f64 / f64::from(options.count.max(1)));
    if is_clean { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
