//! Reads from the place of a rejection how far the check got, so that a forgery can be mended where it fails.

/// The places of a refutation without their numbers, in the order of the check, with the tables that they point
/// into. Each `#` is one of the numbers.
const PLACES: [(&str, &str); 16] = [
    ("the lemmas", "/order"),
    ("tableau variable ", "/tableau/variables/#"),
    ("axiom ", "/tableau/axioms/#"),
    ("the tableau's nodes", "/tableau/nodes"),
    ("the tableau's counters", "/tableau/counters"),
    ("tableau step ", "/tableau/steps/#"),
    ("cover ", "/tableau/covers/#"),
    ("the product", "/tableau/covers"),
    ("token step ", "/order/steps/#"),
    ("stage , class atom ", "/stages/#/class_atoms/#"),
    ("stage , class step ", "/stages/#/class_steps/#"),
    ("stage , set ", "/stages/#/sets/#"),
    ("stage , cell ", "/stages/#/cells"),
    ("stage , atom ", "/stages/#/atoms/#"),
    ("stage , word step ", "/stages/#/steps/#"),
    ("stage ", "/stages/#"),
];

/// Where a check failed. A later place is greater.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Failure {
    /// The stage (none for the tableau), the kind of place, and its numbers.
    progress: (Option<usize>, usize, Vec<usize>),
    /// The JSON pointer to the part that failed, within the evidence.
    pub part: String,
}

impl Failure {
    pub fn at(place: &str) -> Self {
        let place = place.strip_prefix("claim ").and_then(|rest| rest.split_once(", ")).map_or(place, |it| it.1);
        let bare = place.replace(|c: char| c.is_ascii_digit(), "");
        let Some(kind) = PLACES.iter().position(|(known, _)| *known == bare) else { return Self::default() };
        let numbers: Vec<usize> = place.split([' ', ',']).filter_map(|word| word.parse().ok()).collect();
        let part = numbers.iter().fold(PLACES[kind].1.to_owned(), |part, n| part.replacen('#', &n.to_string(), 1));
        let stage = numbers.first().copied().filter(|_| bare.starts_with("stage"));
        Self { progress: (stage, kind, numbers), part: format!("/refutation{part}") }
    }
}
