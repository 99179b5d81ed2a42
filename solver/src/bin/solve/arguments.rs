//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PathBufValueParser, PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Parser};
use datalasso::Dialect;

const EXAMPLES: &str = "\
Examples:
  solve rules.dw                                do its claims hold? Without any, is there a model?
  solve rules.dw --claim safe                   only the claim with this name
  solve -f 'G F a & G (a -> !another a)'        has this formula a model?
  solve system.hoa rules.dw --prove 'key ack'   does every model satisfy the claim?
  solve rules.dw --explain                      which statements conflict?
  solve rules.dw --html report.html             the answer as a page, with timelines
  solve rules.dw --certify && verify cert.json  check the answer independently

The first line of output is the verdict. Exit codes: 0 SAT, UNSAT or HOLDS, 1 FAILS,
2 bad input or usage, 3 UNKNOWN (a limit was reached), 4 a bug in the solver.";

/// Decides automata, temporal logic and two-variable logic over data words, and certifies the answer
#[derive(Parser)]
#[command(name = "solve", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(override_usage = "solve [OPTIONS] [FILE]... [-f FORMULA] [--prove CLAIM]")]
#[command(group = ArgGroup::new("problem").required(true).multiple(true))]
pub struct Arguments {
    /// Inputs, which must all hold: .dw, .hoa, .decl, .ltl, .pltl or .ltlf, or - for standard input
    #[arg(value_name = "FILE", group = "problem")]
    pub files: Vec<PathBuf>,
    /// A temporal formula that must hold too
    #[arg(short = 'f', long = "formula", value_name = "FORMULA", group = "problem")]
    pub formulas: Vec<String>,
    /// Ask whether every model satisfies a formula or a statement
    #[arg(long, value_name = "CLAIM", group = "problem")]
    pub prove: Option<String>,
    /// Answer only this claim of the input; may be repeated
    #[arg(long, value_name = "NAME", conflicts_with_all = ["prove", "no_claims"])]
    pub claim: Vec<String>,
    /// Leave out the claims of the input: ask for a model, or check only the statements on a log
    #[arg(long)]
    pub no_claims: bool,
    /// Read formulas as this tool does
    #[arg(long, value_name = "TOOL", value_parser = dialects())]
    pub syntax: Option<Dialect>,
    /// Take finite words as models
    #[arg(long)]
    pub finite: bool,
    /// Write the certificate to cert.json
    #[arg(long)]
    certify: bool,
    /// Write the certificate to this file
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// After UNSAT or HOLDS, show a minimal set of statements that suffices
    #[arg(long)]
    pub explain: bool,
    /// Print the first N positions of the witness as CSV
    #[arg(long, value_name = "N")]
    pub unroll: Option<usize>,
    /// Write a report with timelines, as one self-contained HTML file
    #[arg(long, value_name = "PATH")]
    pub html: Option<PathBuf>,
    /// Write the timeline of the witness, or of a log's first offenders, as SVG
    #[arg(long, value_name = "PATH")]
    pub svg: Option<PathBuf>,
    /// Write the witness as a Graphviz file
    #[arg(long, value_name = "PATH", value_parser = PathBufValueParser::new().try_map(graphviz_file))]
    pub dot: Option<PathBuf>,
    /// Write the propositional part of a refutation to STEM.cnf and STEM.drat
    #[arg(long, value_name = "STEM")]
    drat: Option<PathBuf>,
    /// Answer UNKNOWN after this much wall-clock time
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub timeout: Option<Duration>,
    /// Answer UNKNOWN above this much resident memory
    #[arg(long, value_name = "MB", value_parser = megabytes, allow_negative_numbers = true)]
    pub memory: Option<usize>,
    /// Print no warnings about the input, and do not look for slips behind a claim
    #[arg(long)]
    pub no_warnings: bool,
    /// Look for slips for this long [default: 0.5, or as long as the claims took]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, conflicts_with = "no_warnings")]
    pub warning_time: Option<Duration>,
    /// Print sizes and times to standard error
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub log: crate::log::LogArguments,
}

impl Arguments {
    pub fn certificate_path(&self) -> Option<PathBuf> {
        self.output.clone().or_else(|| self.certify.then(|| "cert.json".into()))
    }

    pub fn output_paths(&self) -> Vec<PathBuf> {
        let drat_paths = self.drat_paths().into_iter().flatten();
        let named = [&self.html, &self.svg, &self.dot, &self.log.violations].into_iter().flatten().cloned();
        self.certificate_path().into_iter().chain(named).chain(drat_paths).collect()
    }

    pub fn input_paths(&self) -> Vec<PathBuf> {
        self.files.iter().chain(&self.log.log).cloned().collect()
    }

    /// The formula and the proof. A stem may have dots of its own.
    pub fn drat_paths(&self) -> Option<[PathBuf; 2]> {
        let stem = self.drat.as_ref()?;
        Some([".cnf", ".drat"].map(|extension| {
            let mut path = stem.clone().into_os_string();
            path.push(extension);
            path.into()
        }))
    }
}

fn dialects() -> impl TypedValueParser<Value = Dialect> {
    let named = |name: String| Dialect::named(&name).unwrap_or_default();
    PossibleValuesParser::new(Dialect::ALL.iter().map(|dialect| dialect.name())).map(named)
}

fn graphviz_file(path: PathBuf) -> Result<PathBuf, String> {
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("svg") => Err("this writes text; name it word.dot, or use --svg for a timeline".into()),
        Some(image @ ("png" | "pdf" | "jpg")) => {
            Err(format!("this writes text; name it word.dot, and then run `dot -T{image} -o word.{image} word.dot`"))
        }
        _ => Ok(path),
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("expected a number of seconds, such as 10 or 0.5")
}

/// In bytes.
fn megabytes(text: &str) -> Result<usize, &'static str> {
    let count = text.parse::<usize>().map_err(|_| "expected a whole number of megabytes, such as 2048")?;
    Ok(count.saturating_mul(1 << 20))
}
