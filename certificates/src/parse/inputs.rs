//! Chooses the grammar for each input.

use super::parser::{Parser, starts_statement};
use super::{declare, hoa};
use crate::dialect::Dialect;
use crate::limits::TEXT_BYTES;
use crate::source::{Diagnostic, Parsed, Source};
use crate::syntax::Syntax;
use crate::tokens::Lexer;

impl<'a> Syntax<'a> {
    /// Parses all inputs of a problem. The dialect is that of the claim, and of each source that is one formula.
    pub fn parse(sources: &'a [Source], claim: Option<&'a str>, finite: bool, dialect: Dialect) -> Parsed<Self> {
        if sources.iter().map(|source| source.text.len()).sum::<usize>() + claim.map_or(0, str::len) > TEXT_BYTES {
            return Err(Diagnostic::general(format!("the input is larger than the limit of {} MiB", TEXT_BYTES >> 20)));
        }
        let mut syntax = Self { is_finite: finite || dialect == Dialect::Ltlf, ..Self::default() };
        for (position, source) in (0..).zip(sources) {
            syntax.add(position, source, dialect)?;
        }
        if let Some(text) = claim {
            syntax.claim = Some(Parser::new(&mut syntax, sources.len() as u32, text, dialect)?.lone_claim()?);
        }
        Ok(syntax)
    }

    fn add(&mut self, position: u32, Source { name, text }: &'a Source, dialect: Dialect) -> Parsed<()> {
        let file = name.rsplit(['/', '\\']).next().unwrap_or_default();
        let (stem, extension) = file.rsplit_once('.').unwrap_or((file, ""));
        let statements = |syntax: &mut Self| Parser::new(syntax, position, text, Dialect::Datalasso)?.file();
        let is_formula = match (name.as_str(), extension.to_lowercase().as_str()) {
            ("-f", _) => true,
            (_, extension) if extension == "hoa" || hoa::is_hoa(text) => return hoa::parse(self, position, stem, text),
            ("-", _) => !Lexer::new(position, text, Dialect::Datalasso).is_ok_and(starts_statement),
            (_, "ltl" | "pltl") => true,
            // Statements may be in a file of any other name, these two included.
            (_, "decl") if statements(&mut Self::default()).is_err() => return declare::parse(self, position, text),
            (_, "ltlf") if statements(&mut Self::default()).is_err() => {
                self.is_finite = true;
                true
            }
            _ => false,
        };
        if is_formula { Parser::new(self, position, text, dialect)?.lone_formula() } else { statements(self) }
    }
}
