//! A notation for refutations with order. Their formulas are written as text, and their tableau is exhaustive.

use datalasso_certificates::format::{Lemma, Reduction, Tableau};
use datalasso_certificates::formula::Order;
use datalasso_certificates::limits::{BASE_WORK, Budget};
use datalasso_certificates::order::{Flaw, Lemmas, Reduced};
use datalasso_certificates::problem::Problem;
use datalasso_verifier::{Reason, Source};
use serde_json::json;

use crate::exhaustive::{Table, tableau};
use crate::{Outcome, certificate, outcome, rejected};

#[derive(Clone)]
pub struct Proof {
    /// The problem, with a claim for each parameter. Those play no part in the verdict.
    text: String,
    pub reduction: Reduction,
}

/// Each part of the reduction is accepted, and a run is left.
pub fn not_refuted() -> Outcome {
    rejected("stage 1", Reason::NotRefuted)
}

pub fn flawed(place: &str, flaw: Flaw) -> Outcome {
    rejected(place, flaw.into())
}

fn parse(text: &str) -> Problem {
    Problem::parse(&[Source::new("test.dw", text)], None, false).unwrap()
}

impl Proof {
    /// It lists the statements, the lemmas and what the places need.
    pub fn new(problem: &str, marks: &[&str], lemmas: &[Lemma<&str>], places: &[&str]) -> Self {
        let mut texts = [marks, places].concat();
        lemmas.iter().for_each(|lemma| _ = lemma.map(|text| texts.push(text)));
        let claims = texts.iter().enumerate().map(|(number, text)| format!("\nclaim c{number}: ltl {text}"));
        let text = problem.to_owned() + &String::from_iter(claims);
        let problem = parse(&text);
        let parameters = Vec::from_iter(problem.claims.iter().filter_map(|claim| claim.statement.formula));
        let formula = |text: &str| parameters[texts.iter().position(|known| *known == text).unwrap()];

        let (mut formulas, budget) = (problem.formulas.clone(), &mut Budget::new(BASE_WORK, &|_| false));
        let takes = places.iter().map(|put| formulas.order(Order::Yesterday(formula(put)))).collect();
        // What does not fit is left for the verifier to find.
        let mut built = Lemmas::new(&problem, &mut formulas);
        marks.iter().for_each(|at| _ = built.focus(formula(at), budget));
        lemmas.iter().for_each(|lemma| _ = built.add(lemma.map(formula), budget));
        let roots = [built.required, problem.requirements(), parameters.clone(), takes].concat();

        let table = Table::new(&formulas, &roots);
        let literal = |text: &str| table.literal(formula(text));
        let reduction = Reduction {
            formulas: table.entries(&formulas),
            marks: marks.iter().copied().map(literal).collect(),
            lemmas: lemmas.iter().map(|lemma| lemma.map(literal)).collect(),
            places: places.iter().copied().map(literal).collect(),
            ..Reduction::default()
        };
        Self { text, reduction }
    }

    pub fn edited(&self, edit: impl FnOnce(&mut Reduction)) -> Self {
        let mut copy = self.clone();
        edit(&mut copy.reduction);
        copy
    }

    /// With these token steps, in JSON.
    pub fn with_steps(&self, steps: &str) -> Self {
        self.edited(|reduction| reduction.steps = serde_json::from_str(&format!("[{steps}]")).unwrap())
    }

    /// Its stages say that trimming leaves no edge.
    pub fn certificate(&self) -> String {
        let reduced = Reduced::new(&parse(&self.text), &self.reduction, &mut Budget::new(BASE_WORK, &|_| false));
        let tableau = reduced.map_or(Tableau::default(), |Reduced { problem, places }| {
            tableau(&problem, &Vec::from_iter(places.iter().flat_map(|place| [place.put, place.take])))
        });
        let stages = json!([{"then": "trim"}, {"then": "refuted"}]);
        let evidence = json!({"refutation": {"order": self.reduction, "tableau": tableau, "stages": stages}});
        certificate("unsat", &self.text, &evidence.to_string())
    }

    #[track_caller]
    pub fn outcome(&self) -> Outcome {
        outcome(&self.certificate())
    }
}
