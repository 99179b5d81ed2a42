//! The pages for an answer, for a report on several claims, and for a limit.

use maud::{Markup, html};

use super::details::Details;
use super::evidence;
use super::frame::{Page, warnings};
use super::words::{self, MOST_SECTIONS, code, header, link, name, place, prose, section};
use crate::location::Locator;
use crate::picture::text::{counted, grouped};
use crate::picture::timeline::word;
use crate::{Answer, ClaimKind, Explanation, Limit, Outcome, Problem, Report, Verdict, explain};

/// The rows in the table of a problem without claims.
const MOST_STATEMENTS: usize = 20;

/// The page for one answer.
pub fn answer(answer: &Answer, details: Details) -> Page {
    let (problem, verdict) = (answer.problem(), answer.verdict());
    if let Some(claim) = answer.claim() {
        return claims(problem, vec![Outcome { claim, verdict, answer: Ok(answer) }], details);
    }
    let (summary, heading) = match verdict {
        Verdict::Sat => ("The problem has a model. The verifier has checked it.", "Model"),
        Verdict::Unsat => {
            ("The problem has no model. The verifier has checked the refutation.", "Why there is no model")
        }
        Verdict::Fails => ("A model breaks the claim. The verifier has checked it.", "Counterexample"),
        _ => ("Every model satisfies the claim. The verifier has checked the proof.", "Why the claim holds"),
    };
    let body = html! {
        (question(problem, verdict))
        (warnings(details))
        @if let Some(body) = evidence(answer, details.explanations.first()) { (section(0, html! { (heading) }, body)) }
    };
    Page::new(verdict, &sources(problem), summary, details, body)
}

/// The page for several claims.
pub fn report(report: &Report, details: Details) -> Page {
    claims(report.problem(), report.outcomes().collect(), details)
}

/// The page for a search that a limit has ended, which may have been before the problem was parsed.
pub fn unknown(problem: Option<&Problem>, limit: &Limit, details: Details) -> Page {
    let body = html! { @if let Some(problem) = problem { (question(problem, Verdict::Unknown)) } (warnings(details)) };
    let sources = problem.map(sources).unwrap_or_default();
    Page::new(Verdict::Unknown, &sources, &format!("There is no verdict: {limit}."), details, body)
}

fn sources(problem: &Problem) -> Vec<&str> {
    problem.input().sources.iter().map(|source| source.name.as_str()).collect()
}

fn evidence(answer: &Answer, explanation: Option<&Option<Explanation>>) -> Option<Markup> {
    let explained = || Some(evidence::explanation(answer.verdict(), explanation?.as_ref()?));
    word::chart(answer).map(|chart| evidence::witness(&chart)).or_else(explained)
}

/// The table for a single question: its claim, or else the statements.
fn question(problem: &Problem, verdict: Verdict) -> Markup {
    let (input, statements) = (problem.input(), &problem.lowered().statements);
    let mut locator = Locator::new(input);
    html! {
        @if let Some(claim) = input.claim_text() {
            table { (header(&["Verdict", "Claim"])) tbody { tr { td.tight { (words::verdict(verdict)) } td { (code(claim)) } } } }
        } @else if !statements.is_empty() {
            table {
                (header(&["Statement", "Place"]))
                tbody {
                    @for statement in statements.iter().take(MOST_STATEMENTS) {
                        tr { td { (code(&explain::quote(statement, input))) } td.tight { (place(&locator.locate(statement.span))) } }
                    }
                }
            }
            @if statements.len() > MOST_STATEMENTS {
                p.aside { "These are the first " (MOST_STATEMENTS) " of " (counted(statements.len(), "statement")) "." }
            }
        }
        "\n"
    }
}

fn claims(problem: &Problem, outcomes: Vec<Outcome>, details: Details) -> Page {
    let explanation = |number: usize| details.explanations.get(number);
    let has_section = |&number: &usize| {
        let has_witness = outcomes[number].answer.is_ok_and(|answer| answer.refutation().is_none());
        has_witness || explanation(number).is_some_and(Option::is_some)
    };
    let mut sections: Vec<usize> = (0..outcomes.len()).filter(has_section).collect();
    sections.sort_by_key(|&number| outcomes[number].verdict != Verdict::Fails);
    let left_out = sections.split_off(sections.len().min(MOST_SECTIONS)).len();
    let body = html! {
        table.claims {
            (header(&["Verdict", "Name", "Kind", "Text"]))
            tbody {
                @for (number, Outcome { claim, verdict, answer }) in outcomes.iter().enumerate() {
                    tr {
                        td.tight { (words::verdict(verdict)) }
                        th scope="row" { (link(name(&claim.name), sections.contains(&number).then_some(number))) }
                        td.tight.aside { (claim.kind.keyword()) }
                        td { (code(&claim.text)) @if let Err(limit) = answer { p.aside { (prose(&limit.to_string())) } } }
                    }
                    "\n"
                }
            }
        }
        (warnings(details))
        @for &number in &sections { (claim_section(number, outcomes[number], explanation(number))) }
        @if left_out > 0 { p.aside { "Left out: what shows " (counted(left_out, "more verdict")) "." } }
    };
    let verdict = Verdict::of_all(outcomes.iter().map(|outcome| outcome.verdict));
    Page::new(verdict, &sources(problem), &summary(&outcomes), details, body)
}

fn claim_section(number: usize, outcome: Outcome, explanation: Option<&Option<Explanation>>) -> Markup {
    let Outcome { claim, verdict, answer } = outcome;
    let (before, after) = match (claim.kind, verdict) {
        (ClaimKind::Claim, Verdict::Fails) => ("Counterexample to ", ""),
        (ClaimKind::Claim, _) => ("Why ", " holds"),
        (ClaimKind::Possible, Verdict::Fails) => ("Why ", " is impossible"),
        (ClaimKind::Possible, _) => ("Example of ", ""),
    };
    let heading = html! { span { (before) code { (name(&claim.name)) } (after) } " " (words::verdict(verdict)) };
    let body = html! {
        p.asked { (code(&claim.text)) (place(&claim.location)) }
        (answer.ok().and_then(|answer| evidence(answer, explanation)).unwrap_or_default())
    };
    section(number, heading, body)
}

/// Such as "3 claims: 1 fails, 2 hold."
fn summary(outcomes: &[Outcome]) -> String {
    let verbs = [
        (Verdict::Fails, "fails", "fail"),
        (Verdict::Holds, "holds", "hold"),
        (Verdict::Unknown, "is undecided", "are undecided"),
    ];
    let counts = verbs.into_iter().filter_map(|(verdict, one, many)| {
        let count = outcomes.iter().filter(|outcome| outcome.verdict == verdict).count();
        (count > 0).then(|| format!("{} {}", grouped(count), if count == 1 { one } else { many }))
    });
    let checked = match outcomes.iter().filter(|outcome| outcome.answer.is_ok()).count() {
        0 => "",
        count if count == outcomes.len() => " The verifier has checked each verdict.",
        _ => " The verifier has checked those that are decided.",
    };
    format!("{}: {}.{checked}", counted(outcomes.len(), "claim"), counts.collect::<Vec<_>>().join(", "))
}
