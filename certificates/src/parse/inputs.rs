//! Chooses the grammar for each input.

use super::parser::Parser;
use super::statement::starts_statement;
use super::{declare, hoa};
use crate::dialect::Dialect;
use crate::limits::TEXT_BYTES;
use crate::source::{Diagnostic, Parsed, Source};
use crate::syntax::Syntax;
use crate::tokens::Lexer;

/// What a source holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Declarations, statements and claims.
    Statements,
    /// One temporal formula, in the problem's dialect.
    Formula,
    /// An HOA automaton.
    Hoa,
    /// A Declare model.
    Declare,
}

impl Language {
    /// The name decides, but for HOA. Statements may also be in a `.ltlf` or a `.decl` file.
    pub fn of(source: &Source) -> Self {
        let (text, ours) = (&source.text, Dialect::Datalasso);
        let parsed = || Parser::new(&mut Syntax::default(), 0, text, ours)?.file();
        match (source.name.as_str(), source.stem_and_extension().1.as_str()) {
            ("-f", _) => Self::Formula,
            (_, extension) if extension == "hoa" || hoa::is_hoa(text) => Self::Hoa,
            (_, "ltl" | "pltl") => Self::Formula,
            ("-", _) | (_, "ltlf") if !Lexer::new(0, text, ours).is_ok_and(starts_statement) => Self::Formula,
            (_, "decl") if parsed().is_err() => Self::Declare,
            _ => Self::Statements,
        }
    }
}

impl<'a> Syntax<'a> {
    /// Parses all inputs of a problem. The dialect is that of the claim, and of each source that is one formula.
    pub fn parse(sources: &'a [Source], claim: Option<&'a str>, finite: bool, dialect: Dialect) -> Parsed<Self> {
        if sources.iter().map(|source| source.text.len()).sum::<usize>() + claim.map_or(0, str::len) > TEXT_BYTES {
            return Err(Diagnostic::general(format!("the input is larger than the limit of {} MiB", TEXT_BYTES >> 20)));
        }
        let mut syntax = Self { is_finite: finite || dialect == Dialect::Ltlf, ..Self::default() };
        for (position, source) in (0..).zip(sources) {
            let ((stem, extension), text) = (source.stem_and_extension(), &source.text);
            match Language::of(source) {
                Language::Statements => Parser::new(&mut syntax, position, text, Dialect::Datalasso)?.file()?,
                Language::Formula => {
                    syntax.is_finite |= extension == "ltlf";
                    Parser::new(&mut syntax, position, text, dialect)?.lone_formula()?;
                }
                Language::Hoa => hoa::parse(&mut syntax, position, stem, text)?,
                Language::Declare => declare::Reader { syntax: &mut syntax, source: position, text }.model()?,
            }
        }
        if let Some(text) = claim {
            let source = sources.len() as u32;
            syntax.claim = Some(match syntax.has_other_label && declare::starts_constraint(text) {
                true => declare::Reader { syntax: &mut syntax, source, text }.constraint(text, false)?,
                false => Parser::new(&mut syntax, source, text, dialect)?.lone_claim()?,
            });
        }
        Ok(syntax)
    }
}
