//! `verify`: checks a certificate and says what it shows.

mod expected;
mod reading;
mod report;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};
use std::thread;
use std::time::Duration;

use clap::Parser;
use datalasso_certificates::limits::CERTIFICATE_BYTES;
use datalasso_certificates::source::printable;
use datalasso_verifier::{Limit, Source, Verified, accept, read};
use expected::Expected;
use serde_json::json;

const EXAMPLES: &str = "\
Examples:
  verify cert.json
  verify cert.json --problem system.hoa rules.dw
  verify cert.json --problem rules.dw --prove 'key ack'

Exit codes: 0 VERIFIED, 1 REJECTED, 2 not a readable certificate or out of memory.";

/// Checks a certificate that `solve --certify` wrote
#[derive(Parser)]
#[command(name = "verify", version, after_help = EXAMPLES)]
struct Arguments {
    /// The certificate, or - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Give up when the resident memory passes this many units of 2^20 bytes
    #[arg(long, value_name = "MB", default_value_t = 8192)]
    memory: usize,
    #[command(flatten)]
    expected: Expected,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    thread::spawn(move || watch_memory(arguments.memory));
    let (report, code) = match run(&arguments) {
        Ok(Ok(verified)) => (report::accepted(&verified, arguments.json), 0),
        Ok(Err((place, reason))) if arguments.json => {
            (report::json(&json!({"result": "rejected", "place": place, "reason": reason})), 1)
        }
        Ok(Err((place, reason))) => (format!("REJECTED\n{place}: {reason}"), 1),
        Err(message) => fail(&message),
    };
    match writeln!(io::stdout(), "{report}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => fail(&format!("cannot write the answer: {error}")),
        _ => ExitCode::from(code),
    }
}

fn fail(message: &str) -> ! {
    // If even standard error is closed, the exit code is all that is left.
    let _ = writeln!(io::stderr(), "error: {}", printable(message));
    process::exit(2)
}

/// Memory is linear in the file, but a file of tiny tables takes many times its size.
fn watch_memory(megabytes: usize) {
    while let Some(usage) = memory_stats::memory_stats() {
        if usage.physical_mem >> 20 >= megabytes {
            fail(&format!("the check needs more than {megabytes} MB of memory; `--memory` allows more"));
        }
        thread::sleep(Duration::from_millis(10));
    }
}

/// The outer error is an unreadable file. The inner one is a rejection, with its place and its reason.
fn run(
    Arguments { certificate: path, expected, .. }: &Arguments,
) -> Result<Result<Verified, (String, String)>, String> {
    let unreadable = |path: &Path, error: io::Error| format!("cannot read {}: {error}", path.display());
    let read_source = |path: &PathBuf| {
        open(path).and_then(|file| Source::read(path.to_string_lossy(), file)).map_err(|error| unreadable(path, error))
    };
    let mut sources = expected.problem.iter().map(read_source).collect::<Result<Vec<_>, _>>()?;
    sources.extend(expected.formula.iter().map(Source::formula));
    let file = read_certificate(path).map_err(|error| unreadable(path, error))?;
    let mut certificate = read(&file).map_err(|error| format!("{} is {error}", path.display()))?;
    drop(file);
    let compared = expected::compare_sources(&mut certificate.sources, &sources);
    let compared = compared.and_then(|()| expected.compare_options(&certificate));
    Ok(compared.and_then(|()| accept(certificate).map_err(|rejection| (rejection.place, rejection.reason.to_string()))))
}

/// A file that is too large is refused unread. Of a stream, one byte past the limit is enough for the refusal.
fn read_certificate(path: &Path) -> io::Result<Vec<u8>> {
    let (most, mut bytes) = (CERTIFICATE_BYTES as u64, Vec::new());
    if path.metadata().is_ok_and(|file| file.len() > most) {
        return Err(io::Error::other(Limit::FileSize));
    }
    open(path)?.take(most + 1).read_to_end(&mut bytes).map(|_| bytes)
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}
