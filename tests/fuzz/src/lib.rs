//! What the targets for the parsers share, and those for [`logs`].

pub mod logs;

use datalasso_certificates::problem::Problem;
use datalasso_certificates::source::{Source, Span};

/// Parses the bytes as a file with this name, for infinite and for finite words. What follows a byte 1 is the
/// claim. Nothing may panic, and each span must be a piece of the input, since messages quote it.
pub fn parse(name: &str, bytes: &[u8]) {
    let mut parts = bytes.splitn(2, |&byte| byte == 1);
    let mut read = || parts.next().map(|part| Source::read(name, part).expect("the input is small"));
    let sources: Vec<Source> = [read(), read()].into_iter().flatten().collect();
    let claim = sources.get(1).map(|claim| claim.text.as_str());
    for finite in [false, true] {
        let spans: Vec<Span> = match Problem::parse(&sources[..1], claim, finite) {
            Ok(problem) => {
                let statements = problem.statements.iter().chain(&problem.claim).map(|statement| statement.span);
                statements.chain(problem.names.iter().filter_map(|name| name.span)).collect()
            }
            Err(error) => error.span.into_iter().collect(),
        };
        for span in spans {
            assert!(sources[span.source as usize].text.get(span.range()).is_some(), "{span:?}");
        }
    }
}
