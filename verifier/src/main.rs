//! `verify`: checks a certificate and says what it shows.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};
use std::thread;
use std::time::Duration;

use clap::Parser;
use datalasso_certificates::limits::CERTIFICATE_BYTES;
use datalasso_certificates::source::printable;
use datalasso_verifier::{Error, Limit, Source, Verified, verify};
use serde_json::json;

const EXAMPLES: &str = "\
Examples:
  verify cert.json
  verify cert.json --problem system.hoa rules.dw

Exit codes: 0 VERIFIED, 1 REJECTED, 2 not a readable certificate or out of memory.";

/// Checks a certificate that `solve --certify` wrote
#[derive(Parser)]
#[command(name = "verify", version, after_help = EXAMPLES)]
struct Arguments {
    /// The certificate, or - for standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// Also check that the certificate is about exactly these files
    #[arg(long, value_name = "FILE", num_args = 1..)]
    problem: Vec<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Give up when the resident memory passes this many units of 2^20 bytes
    #[arg(long, value_name = "MB", default_value_t = 8192)]
    memory: usize,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    thread::spawn(move || watch_memory(arguments.memory));
    let (report, code) = match run(&arguments) {
        Ok(Ok(verified)) => (accepted(&verified, arguments.json), 0),
        Ok(Err((place, reason))) if arguments.json => {
            (json!({"result": "rejected", "place": place, "reason": reason}).to_string(), 1)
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
fn run(arguments: &Arguments) -> Result<Result<Verified, (String, String)>, String> {
    let unreadable = |path: &Path, error: io::Error| format!("cannot read {}: {error}", path.display());
    let read_source = |path: &PathBuf| {
        open(path).and_then(|file| Source::read(path.to_string_lossy(), file)).map_err(|error| unreadable(path, error))
    };
    let expected = arguments.problem.iter().map(read_source).collect::<Result<Vec<_>, _>>()?;
    let path = &arguments.certificate;
    match verify(&read_certificate(path).map_err(|error| unreadable(path, error))?) {
        Ok(verified) => {
            Ok(mismatch(&verified.sources, &expected).map_or(Ok(verified), |reason| Err(("--problem".into(), reason))))
        }
        Err(Error::Rejected(rejection)) => Ok(Err((rejection.place, rejection.reason.to_string()))),
        Err(other) => Err(format!("{} is {other}", path.display())),
    }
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

/// How the expected files, if there are any, differ from the certified ones. Order, file names and line endings
/// do not matter: no text is both a formula and a list of statements, so the text alone decides its meaning.
fn mismatch(certified: &[Source], expected: &[Source]) -> Option<String> {
    let lines = |source: &Source| source.text.replace("\r\n", "\n");
    let absent = |some: &[Source], others: &[Source]| {
        let texts: Vec<String> = others.iter().map(lines).collect();
        some.iter().find(|source| !texts.contains(&lines(source))).map(|source| printable(&source.name))
    };
    let extra = absent(certified, expected).filter(|_| !expected.is_empty());
    let missing = absent(expected, certified).map(|name| format!("the certificate is not about the text of {name}"));
    missing.or(extra.map(|name| format!("the certificate is also about {name}")))
}

fn accepted(verified: &Verified, as_json: bool) -> String {
    let Verified { verdict, sources, claim, finite, .. } = verified;
    if as_json {
        let names: Vec<&str> = sources.iter().map(|source| source.name.as_str()).collect();
        return json!({"result": "verified", "verdict": verdict, "sources": names, "claim": claim, "finite": finite})
            .to_string();
    }
    let describe = |source: &Source| match source.name.as_str() {
        "-f" => format!("formula: {}", printable(&source.text)),
        name => format!("problem: {} ({} bytes)", printable(name), source.text.len()),
    };
    let mut lines = vec![format!("VERIFIED {verdict}")];
    lines.extend(sources.iter().map(describe));
    lines.extend(claim.iter().map(|claim| format!("claim:   {}", printable(claim))));
    lines.push(format!("words:   {}", if *finite { "finite" } else { "infinite" }));
    lines.join("\n")
}
