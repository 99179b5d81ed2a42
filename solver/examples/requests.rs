//! Checks two claims about a small protocol: `cargo run --example requests`.

use std::error::Error;
use std::time::Duration;

use datalasso::{Input, Limits, Source};

const PROTOCOL: &str = "
    labels request, reply
    fresh:    key request
    answered: ltl G (request -> X= reply)
    busy:     ltl G F request
";

fn main() -> Result<(), Box<dyn Error>> {
    let limits = Limits::new().time(Duration::from_secs(10)).memory(1 << 30);
    for claim in ["include request in reply", "key reply"] {
        let problem = Input::new().source(Source::new("protocol.dw", PROTOCOL)).claim(claim).parse()?;
        let answer = problem.solve(&limits)?;
        println!("{claim}: {}", answer.verdict());

        if let Some(counterexample) = answer.witness() {
            for position in counterexample.unroll().take(6) {
                println!("  {} {}", position.holds().collect::<String>(), position.value());
            }
        }
        if let Some(explanation) = answer.explain(&limits)? {
            explanation.statements.iter().for_each(|statement| println!("  because {}", statement.text));
        }

        let mut certificate = Vec::new();
        answer.write_certificate(&mut certificate)?;
        println!("  verified: {}", datalasso::verify(&certificate)?.verdict);
    }
    Ok(())
}
