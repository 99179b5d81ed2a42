//! How other tools write temporal formulas. A dialect is a table for the one lexer and the one parser.

use serde::{Deserialize, Serialize};

use Grouping::{Left, Refused, Right};

/// Whose rules a lone formula and a claim are read by. Files of statements are always read by ours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Dialect {
    /// Our own.
    #[default]
    Datalasso,
    /// Spot's.
    Spot,
    /// That of Spin's `ltl { … }` blocks.
    Spin,
    /// NuSMV's.
    Nusmv,
    /// That of BLACK's manual.
    Black,
    /// LTLf2DFA's, which takes finite words.
    Ltlf,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::Datalasso, Self::Spot, Self::Spin, Self::Nusmv, Self::Black, Self::Ltlf];

    /// The name in a certificate and on the command line.
    pub fn name(self) -> &'static str {
        self.grammar().name
    }

    /// The dialect with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|dialect| dialect.name() == name)
    }

    pub(crate) fn grammar(self) -> &'static Grammar {
        [&OURS, &SPOT, &SPIN, &NUSMV, &BLACK, &LTLF][self as usize]
    }
}

/// How a chain of operators of one level is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grouping {
    Left,
    Right,
    Refused,
}

/// The texts hold spellings with spaces between them. A spelling that is in none of them is a name.
pub(crate) struct Grammar {
    name: &'static str,
    /// The binary operators, from the loosest to the tightest.
    pub levels: &'static [(&'static str, Grouping)],
    /// The constants, and the prefix operators, which bind tighter than any binary one.
    pub words: &'static str,
    /// The operators that may take bounds, as in `F[1:3]`.
    pub bounded: &'static str,
    /// The operators that are split from the start of a word, and before which characters.
    pub glued: (&'static [&'static str], fn(char) -> bool),
    /// The words that may be in any case.
    pub any_case: &'static [&'static str],
    /// The characters that a name may hold beside letters, digits and `_`.
    pub name_signs: &'static str,
    /// If not, a name ends at a capital.
    pub has_capitals_in_names: bool,
    /// `{any text}` is a name.
    pub has_braces: bool,
    /// `a=1` is `a`, and both `a=0` and `a` with an overline are `!a`.
    pub has_suffixes: bool,
    /// `X`, and each step of a bound, holds at the last position unless it is marked with `!`.
    pub is_next_weak: bool,
}

const OURS: Grammar = Grammar {
    name: "datalasso",
    levels: &[
        ("<-> iff", Left),
        ("-> implies", Right),
        ("| or", Left),
        ("xor", Left),
        ("& and", Left),
        ("U R V W M S T", Right),
    ],
    words: "! ~ ∼ not X wX WX F G Y Z O H some another every elsewhere own whole count active \
            true True TRUE 1 false False FALSE 0 first same_prev same_next",
    bounded: "X F G O H",
    glued: (&[], |_| false),
    any_case: &[],
    name_signs: "",
    has_capitals_in_names: true,
    has_braces: false,
    has_suffixes: false,
    is_next_weak: false,
};

const SPOT: Grammar = Grammar {
    name: "spot",
    levels: &[("-> <->", Right), ("| +", Left), ("xor ^", Left), ("& *", Left), ("U R V W M", Right)],
    words: "! ~ X F G true 1 false 0",
    bounded: "X F G",
    glued: (&["F", "G", "X"], |next| !next.is_ascii_digit()),
    any_case: &["true", "false"],
    has_suffixes: true,
    is_next_weak: true,
    ..OURS
};

const SPIN: Grammar = Grammar {
    name: "spin",
    levels: &[
        ("-> <-> implies equivalent", Left),
        ("|| \\/ ∨", Left),
        ("&& /\\ ∧", Left),
        ("U V W until stronguntil weakuntil release", Left),
        ("|", Left),
        ("&", Left),
    ],
    words: "! X F G next always eventually true 1 false 0",
    bounded: "",
    ..OURS
};

const NUSMV: Grammar = Grammar {
    name: "nusmv",
    levels: &[("->", Right), ("<->", Left), ("| xor xnor", Left), ("&", Left), ("U V S T", Left)],
    words: "! X F G Y Z O H TRUE ⊤ FALSE ⊥",
    bounded: "F G O H",
    name_signs: "$#-",
    ..OURS
};

const BLACK: Grammar = Grammar {
    name: "black",
    levels: &[("| OR", Left), ("& AND", Left), ("-> <-> THEN IFF", Left), ("U R V W M S T", Left)],
    words: "! ~ NOT X wX F G Y Z O H True ⊤ False ⊥",
    bounded: "",
    has_braces: true,
    ..OURS
};

/// LTLf2DFA reads `a <-> b <-> c` as "all three are equal", which no grouping means.
const LTLF: Grammar = Grammar {
    name: "ltlf",
    levels: &[("<->", Refused), ("->", Left), ("|", Left), ("&", Left), ("U", Right), ("R", Right)],
    words: "! ~ X WX F G true false last",
    bounded: "",
    glued: (&["F", "G", "X", "WX", "U", "R"], char::is_uppercase),
    any_case: &["true", "false", "last"],
    has_capitals_in_names: false,
    ..OURS
};
