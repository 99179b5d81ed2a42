//! Offers the verifier many mutants of real certificates.

use std::process::ExitCode;

use clap::Parser;
use datalasso_tests::mutation::Campaign;
use datalasso_tests::random::Suite;

/// Mutates the certificates of random problems of each kind of a suite. Prints each mutant that verifies a false verdict
/// or causes a panic, and then a summary. The exit code is 1 if there was any.
#[derive(Parser)]
struct Options {
    /// How many mutants to try
    #[arg(default_value_t = 200_000)]
    count: usize,
    /// The same seed gives the same problems
    #[arg(default_value_t = 1)]
    seed: u32,
    /// The suite (basic, models or order), or one kind
    #[arg(long, default_value = "basic", value_parser = Suite::named)]
    kind: Suite,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let Campaign { mutants, tally, faults, undecided } = Campaign::run(&options.kind, options.count, options.seed);
    undecided.iter().for_each(|input| println!("left undecided: {input:?}"));
    faults.iter().for_each(|fault| println!("{fault}"));
    tally.iter().for_each(|(event, count)| println!("{count:>9} {event}"));
    println!("{mutants} mutants, {} faults, {} problems left undecided", faults.len(), undecided.len());
    if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
