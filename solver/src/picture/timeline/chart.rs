//! What a timeline shows, before anything has a place. Its texts are cut to size and safe to show.

/// Characters of a name in a timeline.
pub const LONGEST_NAME: usize = 28;

pub struct Chart {
    /// Such as "Counterexample to safe".
    pub title: String,
    /// The claim or the rule, if there is one.
    pub subtitle: String,
    /// What the numbers of the events count.
    pub axis: &'static str,
    /// The title of each lane. If values do not matter, there is one lane.
    pub lanes: Vec<String>,
    pub has_values: bool,
    /// The automata that read the whole word.
    pub automata: Vec<String>,
    pub parts: Vec<Part>,
    /// The words under a marked event.
    pub mark: &'static str,
    /// Sentences about what is shown, and what is not.
    pub notes: Vec<String>,
}

/// The prefix, a round of the loop, or all of a finite word.
pub struct Part {
    pub title: String,
    pub is_loop: bool,
    pub columns: Vec<Column>,
}

pub enum Column {
    Event(Event),
    /// So many positions are left out.
    Gap(usize),
}

pub struct Event {
    pub number: u64,
    pub lane: usize,
    /// The lines of its box.
    pub names: Vec<String>,
    /// The states that its value enters.
    pub own_states: Vec<String>,
    /// The state of each of [`Chart::automata`].
    pub states: Vec<String>,
    /// Whether no earlier event has its value, shown or not.
    pub is_first: bool,
    /// Whether no later one has.
    pub is_last: bool,
    pub is_marked: bool,
    /// The names at greater length.
    pub tooltip: String,
}

impl Column {
    pub fn event(&self) -> Option<&Event> {
        match self {
            Self::Event(event) => Some(event),
            Self::Gap(_) => None,
        }
    }
}

impl Chart {
    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.parts.iter().flat_map(|part| &part.columns)
    }

    pub fn events(&self) -> impl Iterator<Item = &Event> {
        self.columns().filter_map(Column::event)
    }
}

/// The place of an item in the list, to which it is added if need be.
pub fn place<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|listed| *listed == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
