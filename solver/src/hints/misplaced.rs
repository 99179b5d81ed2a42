//! What to type instead of a token that the grammar has no place for.

use datalasso_certificates::dialect::Dialect;
use datalasso_certificates::parse::{Language, RESERVED, starts_statement, templates};
use datalasso_certificates::source::{Fault, Source, Span, quoted};
use datalasso_certificates::syntax::Syntax;
use datalasso_certificates::tokens::LINE_ENDS;
use datalasso_certificates::tokens::Token::{self, Number, Quoted, Sign, Word};

use super::context::{Context, STARTERS};
use super::spelling::{add_spaces, did_you_mean};
use super::texts::Texts;

/// The other words that have a meaning in some place.
#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "finite", "initial", "accepting", "ignore", "on", "in", "count", "active", "own", "whole", "forall", "exists", "set",
    "succ",
];

pub(super) fn misplaced(fault: Fault, span: Span, texts: Texts) -> Option<String> {
    let context = Context::new(span, texts);
    let (found, previous) = (texts.text(span), texts.text(context.spans[0]));
    let is_formula = texts.language(span.source) == Some(Language::Formula);
    if is_formula && texts.tokens(span.source).next().is_some_and(starts_statement) {
        return Some("this input is one temporal formula; statements go in a `.dw` file".to_owned());
    }
    let is_statement = fault == Fault::NoStatement;
    if is_statement && texts.text(context.spans[1]).eq_ignore_ascii_case("hoa") && previous == ":" {
        return Some("did you mean `HOA:`?".to_owned());
    }
    if is_statement && context.is_after_stray_comma() {
        return Some(format!("remove the comma before `{previous}`"));
    }
    // In a sentence, `x` is no misspelt `X`, and nor is the target of a transition.
    let operators = RESERVED.iter().filter(|_| !context.is_in("fo") && !context.is_after_target());
    let keywords = STARTERS.iter().chain(KEYWORDS).chain(operators).copied();
    let miscased = |word: &str| did_you_mean(word, keywords.clone().filter(|known| known.eq_ignore_ascii_case(word)));
    (is_statement.then(|| context.misspelt_starter()).flatten())
        .or_else(|| context.automaton_line())
        .or_else(|| is_statement.then(|| context.list_without_commas())?)
        .or_else(|| context.slip())
        .or_else(|| context.unnamed_claim())
        .or_else(|| add_spaces(previous, |_| false))
        .or_else(|| is_statement.then(|| context.bare_formula())?)
        .or_else(|| context.bare_sentence())
        .or_else(|| miscased(found))
        .or_else(|| miscased(previous))
        .or_else(|| other_dialect(texts))
}

/// Names a dialect in which the input can be read.
pub(super) fn other_dialect(texts: Texts) -> Option<String> {
    let mut others = Dialect::ALL.iter().filter(|_| texts.dialect == Dialect::default());
    let fit = others.find(|&&dialect| dialect != texts.dialect && Texts { dialect, ..texts }.parse().is_ok())?;
    Some(format!("`--syntax {}` reads this", fit.name()))
}

impl Context<'_> {
    /// `kye a` is a misspelt `key`, but `set -> a` is no misspelt `let`.
    fn misspelt_starter(&self) -> Option<String> {
        let is_operand = matches!(self.here?.peek(), Sign("&" | "|" | "->" | "<->") | Word("U" | "W" | "R"));
        did_you_mean(self.texts.text(self.span), STARTERS.iter().copied().filter(|_| !is_operand))
    }

    /// What newcomers carry over from other languages.
    fn slip(&self) -> Option<String> {
        let here = self.here?;
        Some(match (self.tokens[0], here.token) {
            (_, Sign(",")) if self.is_in("key") => self.keys()?,
            (_, Sign(",")) if self.is_after_target() => "a transition has one target; write a line for each".to_owned(),
            (_, Sign(",")) if self.is_in_automaton => "a guard is one formula; for either of two, write `a | b`".into(),
            (Word("automaton"), Word(name)) => {
                format!("the name comes first: {}", quoted(&format!("{name}: automaton {{ … }}")))
            }
            (Word("each"), _) if is_formula(self.line_from(self.span.start)) => {
                format!("write {}", quoted(&format!("each ltl {}", self.line_from(self.span.start))))
            }
            (Word(operator @ ("F" | "G" | "O" | "H" | "Y" | "Z" | "wX" | "U" | "W" | "S")), Sign("=" | "∼")) => {
                let is_binary = matches!(operator, "U" | "W" | "S");
                let example = if is_binary { format!("(a {operator} b)") } else { format!("{operator} a") };
                format!("only `X` takes `=`; to step through the positions with this value, write `own {example}`")
            }
            (Word(_) | Sign("]"), Sign("=" | "!=" | "<" | "<=" | ">" | ">="))
                if !self.is_in("fo") && matches!(here.peek(), Word(_) | Number(_) | Quoted(_)) =>
            {
                let (sign, value) = (here.text(here.span), here.text(here.ahead().span));
                let name = format!("{} {sign} {value}", self.since(self.name_start));
                let proposition = quoted(&format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")));
                format!("names have no values to compare; make the comparison a proposition: {proposition}")
            }
            (Word(_), Sign("[")) if self.texts.language(self.span.source).is_none() => {
                let template = self.since(0);
                let is_known = templates().any(|known| known == template);
                match is_known {
                    true => "a Declare constraint can be the claim only beside a `.decl` file".to_owned(),
                    false => did_you_mean(template, templates())?,
                }
            }
            _ => return None,
        })
    }

    /// For `labels a b c`.
    fn list_without_commas(&self) -> Option<String> {
        let (keyword @ ("labels" | "props"), _) = self.starter? else { return None };
        let names = Vec::from_iter(self.line_from(self.spans[0].start).split_whitespace());
        let is_name = |word: &&str| word.chars().all(|c| c.is_alphanumeric() || c == '_') && !RESERVED.contains(word);
        (names.len() > 1 && names.iter().all(is_name) && !self.is_after_stray_comma())
            .then(|| format!("commas separate the names of `{keyword}`: {}", quoted(&names.join(", "))))
    }

    /// For a sentence in the place of a temporal formula.
    fn bare_sentence(&self) -> Option<String> {
        let is_quantifier = matches!(self.tokens[0], Word("forall" | "exists")) && !self.is_in("fo");
        let line = self.line_from(self.spans[0].start);
        is_quantifier.then(|| format!("a sentence is a statement of its own: {}", quoted(&format!("fo {line}"))))
    }

    /// For `claim G a` and `claim: G a`.
    fn unnamed_claim(&self) -> Option<String> {
        let Word(word @ ("claim" | "possible")) = self.tokens[1] else { return None };
        let is_in_file = self.texts.language(self.span.source) == Some(Language::Statements);
        is_in_file.then(|| format!("a claim has a name of its own and a colon, as in `{word} safe: G a`"))
    }

    /// For `key a, b`.
    fn keys(&self) -> Option<String> {
        let others = self.line_from(self.span.end).split(',').map(str::trim);
        let keys: Vec<&str> = [self.since(self.starter?.1)].into_iter().chain(others).collect();
        let keys = if keys.iter().all(|key| is_formula(key)) { keys } else { vec!["a", "b"] };
        let (apart, together) = (format!("key {}", keys.join("  key ")), format!("key {}", keys.join(" | ")));
        Some(format!(
            "`key` takes one formula: {} keeps each apart, and {} all together",
            quoted(&apart),
            quoted(&together)
        ))
    }

    /// For a formula in the place of a statement. Within a line, a lone name is more likely a missing operator.
    fn bare_formula(&self) -> Option<String> {
        let (here, line) = (self.here?, self.line_from(self.span.start));
        let gap = self.texts.text(Span { start: self.spans[0].end, end: self.span.start, ..self.span });
        let is_apart = matches!(self.tokens[0], Token::End | Sign(":" | ";" | "}")) || gap.contains(LINE_ENDS);
        let is_after_declaration = ["labels", "props", "words"].iter().any(|keyword| self.is_in(keyword));
        let is_lone_name = line.len() <= self.span.range().len();
        if !is_apart && (is_lone_name || !is_after_declaration) {
            return None;
        }
        let (keyword, shown) = match here.token {
            Word("forall" | "exists") => ("fo", line.to_owned()),
            _ if is_formula(line) => ("ltl", line.to_owned()),
            Word("G" | "F" | "X") | Sign("(" | "!") => ("ltl", format!("{} …", here.text(here.span))),
            _ => return None,
        };
        Some(format!("a formula becomes a statement with `{keyword}`: {}", quoted(&format!("{keyword} {shown}"))))
    }
}

fn is_formula(text: &str) -> bool {
    Syntax::parse(&[Source::formula(text)], None, false, Dialect::default()).is_ok()
}
