//! Prints statements and formulas, in several styles that must all mean the same.

use super::{Binary, Comparison, Connective, Formula, Quantifier, Relation, Sentence, Statement, Unary};

/// One way to write formulas.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// Whether every operand is in parentheses, or only those that precedence calls for.
    parenthesised: bool,
    /// By [`Connective`].
    connectives: [&'static str; 4],
    not: &'static str,
    finally: &'static str,
    globally: &'static str,
    /// False, then true.
    constants: [&'static str; 2],
    /// Whether the successor is `y = x + 1`, and like quantifiers are merged to `forall x, y.`
    abbreviated: bool,
    variables: [&'static str; 2],
}

/// Levels of precedence, after the four of the connectives.
const BINARY: u8 = 4;
const PREFIX: u8 = 5;

impl Style {
    pub const PLAIN: Self = Self {
        parenthesised: false,
        connectives: ["<->", "->", "|", "&"],
        not: "!",
        finally: "F ",
        globally: "G ",
        constants: ["false", "true"],
        abbreviated: false,
        variables: ["x", "y"],
    };

    /// Full parentheses, other tools' spellings, and the paper's symbols.
    pub const OTHERS: [Self; 4] = [
        Self { parenthesised: true, ..Self::PLAIN },
        Self {
            connectives: ["<=>", "=>", "||", "&&"],
            not: "~",
            finally: "<>",
            globally: "[]",
            constants: ["False", "True"],
            abbreviated: true,
            ..Self::PLAIN
        },
        Self { connectives: ["<->", "->", "\\/", "/\\"], constants: ["FALSE", "TRUE"], ..Self::PLAIN },
        Self { connectives: ["↔", "→", "∨", "∧"], not: "¬", variables: ["u", "pos"], ..Self::PLAIN },
    ];

    pub fn statement(self, statement: &Statement) -> String {
        match statement {
            Statement::Key(p) => format!("key {}", self.formula(p)),
            Statement::Include(p, q) => format!("include {} in {}", self.formula(p), self.formula(q)),
            Statement::Deny(p, q) => format!("deny {}, {}", self.formula(p), self.formula(q)),
            Statement::Ltl(formula) => format!("ltl {}", self.formula(formula)),
            Statement::EachLtl(formula) => format!("each ltl {}", self.formula(formula)),
            Statement::Fo(sets, body) if sets.is_empty() => format!("fo {}", self.sentence(body, true)),
            Statement::Fo(sets, body) => format!("fo exists set {}. {}", list(sets, ", "), self.sentence(body, true)),
        }
    }

    pub fn formula(self, formula: &Formula) -> String {
        match formula {
            Formula::Constant(truth) => self.constants[usize::from(*truth)].into(),
            Formula::Name(name) => name.to_string(),
            Formula::State(state) => format!("@q{state}"),
            Formula::Enters(number, state) => format!("@m{number}.s{state}"),
            Formula::First => "first".into(),
            Formula::SamePrev => "same_prev".into(),
            Formula::SameNext => "same_next".into(),
            Formula::Unary(operator, a) => format!("{}{}", self.unary(*operator), self.operand(a, PREFIX)),
            Formula::Connect(connective, a, b) => {
                let (left, right) = operand_levels(*connective);
                let symbol = self.connectives[*connective as usize];
                format!("{} {symbol} {}", self.operand(a, left), self.operand(b, right))
            }
            Formula::Binary(operator, a, b) => {
                let symbol = match operator {
                    Binary::Until => 'U',
                    Binary::Release => 'R',
                    Binary::WeakUntil => 'W',
                    Binary::StrongRelease => 'M',
                    Binary::Since => 'S',
                    Binary::Triggered => 'T',
                };
                format!("{} {symbol} {}", self.operand(a, PREFIX), self.operand(b, BINARY))
            }
            Formula::Count(a, comparison, bound) => format!("count({}) {} {bound}", self.formula(a), sign(*comparison)),
            Formula::Active(a, comparison, bound) => {
                format!("active({}) {} {bound}", self.formula(a), sign(*comparison))
            }
            Formula::Use(number, arguments) if arguments.is_empty() => format!("f{number}"),
            Formula::Use(number, arguments) => {
                format!("f{number}({})", list(arguments.iter().map(|argument| self.formula(argument)), ", "))
            }
        }
    }

    fn unary(self, operator: Unary) -> &'static str {
        match operator {
            Unary::Not => self.not,
            Unary::Next => "X ",
            Unary::WeakNext => "wX ",
            Unary::Finally => self.finally,
            Unary::Globally => self.globally,
            Unary::Yesterday => "Y ",
            Unary::WeakYesterday => "Z ",
            Unary::Once => "O ",
            Unary::Historically => "H ",
            Unary::NextSame => "X= ",
            Unary::NextDifferent => "X!= ",
            Unary::Somewhere => "some ",
            Unary::Another => "another ",
            Unary::Every => "every ",
            Unary::Elsewhere => "elsewhere ",
            Unary::Own => "own ",
            Unary::Whole => "whole ",
        }
    }

    /// A formula in a place that takes operators of level `least` and tighter ones.
    fn operand(self, formula: &Formula, least: u8) -> String {
        let is_looser = matches!(formula, Formula::Connect(connective, ..) if (*connective as u8) < least)
            || matches!(formula, Formula::Binary(..) if BINARY < least);
        if is_looser || self.parenthesised { format!("({})", self.formula(formula)) } else { self.formula(formula) }
    }

    /// `is_last` says that nothing follows which the body of a quantifier would swallow.
    fn sentence(self, sentence: &Sentence, is_last: bool) -> String {
        let name = |variable: &super::Variable| self.variables[*variable as usize];
        match sentence {
            Sentence::Constant(truth) => self.constants[usize::from(*truth)].into(),
            Sentence::Holds(predicate, x) => format!("{predicate}({})", name(x)),
            Sentence::Related(relation, x, y) => match (relation, name(x), name(y)) {
                (Relation::SameValue, x, y) => format!("{x} ~ {y}"),
                (Relation::OtherValue, x, y) => format!("{x} !~ {y}"),
                (Relation::Equal, x, y) => format!("{x} = {y}"),
                (Relation::Unequal, x, y) => format!("{x} != {y}"),
                (Relation::Successor, x, y) if self.abbreviated => format!("{y} = {x} + 1"),
                (Relation::Successor, x, y) => format!("succ({x}, {y})"),
            },
            Sentence::Not(a) => format!("{}{}", self.not, self.part(a, PREFIX, is_last)),
            Sentence::Connect(connective, a, b) => {
                let (left, right) = operand_levels(*connective);
                let symbol = self.connectives[*connective as usize];
                format!("{} {symbol} {}", self.part(a, left, false), self.part(b, right, is_last))
            }
            Sentence::Quantified(quantifier, x, body) => {
                let word = if *quantifier == Quantifier::Exists { "exists" } else { "forall" };
                if let Sentence::Quantified(inner, y, body) = &**body
                    && self.abbreviated
                    && inner == quantifier
                    && x != y
                {
                    return format!("{word} {}, {}. {}", name(x), name(y), self.part(body, 0, true));
                }
                format!("{word} {}. {}", name(x), self.part(body, 0, true))
            }
        }
    }

    fn part(self, sentence: &Sentence, least: u8, is_last: bool) -> String {
        let is_looser = matches!(sentence, Sentence::Connect(connective, ..) if (*connective as u8) < least)
            || matches!(sentence, Sentence::Quantified(..) if !is_last);
        if is_looser || self.parenthesised {
            format!("({})", self.sentence(sentence, true))
        } else {
            self.sentence(sentence, is_last)
        }
    }
}

fn sign(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::AtLeast => ">=",
        Comparison::AtMost => "<=",
        Comparison::Exactly => "=",
        Comparison::MoreThan => ">",
        Comparison::FewerThan => "<",
        Comparison::OtherThan => "!=",
    }
}

/// The loosest operators that the left and the right operand may have without parentheses.
fn operand_levels(connective: Connective) -> (u8, u8) {
    let level = connective as u8;
    match connective {
        Connective::Iff => (level + 1, level + 1),
        Connective::Implies => (level + 1, level),
        Connective::Or | Connective::And => (level, level + 1),
    }
}

pub(super) fn list(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
