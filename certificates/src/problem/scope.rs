//! Resolves the names of the input, and numbers them in the order in which they come up.

use std::cell::OnceCell;

use super::{Name, NameKind, StateId};
use crate::formula::NameId;
use crate::index::{Index, Map, OrderedMap, Set, push, range};
use crate::limits::WARNINGS;
use crate::source::{Diagnostic, Span, quoted};
use crate::syntax::{self, Atom, Parsed, Symbol, Syntax, add_spaces, did_you_mean};

pub(super) struct Scope<'s> {
    pub syntax: &'s Syntax<'s>,
    pub names: Vec<Name>,
    /// Whether an undeclared name is a proposition.
    pub is_open: bool,
    /// The name `@q` of each state that is mentioned.
    pub entered: OrderedMap<StateId, NameId>,
    pub warnings: Vec<Diagnostic>,
    texts: Set<String>,
    declared: Map<Symbol, NameId>,
    /// Names that plain formulas brought in. Other statements do not see them.
    implicit: Map<Symbol, NameId>,
    /// The sets of the sentence at hand.
    sets: Map<Symbol, NameId>,
    states: OnceCell<Map<&'s str, StateId>>,
}

impl<'s> Scope<'s> {
    pub fn new(syntax: &'s Syntax<'s>) -> Self {
        Self {
            syntax,
            names: Vec::new(),
            is_open: false,
            entered: OrderedMap::default(),
            warnings: Vec::new(),
            texts: Set::default(),
            declared: Map::default(),
            implicit: Map::default(),
            sets: Map::default(),
            states: OnceCell::new(),
        }
    }

    /// A new name. If its text is taken, a prime and its number tell the two apart.
    pub fn fresh(&mut self, text: &str, kind: NameKind) -> NameId {
        let mut text = text.to_owned();
        while !self.texts.insert(text.clone()) {
            text = format!("{text}'{}", self.names.len());
        }
        push(&mut self.names, Name { text, kind })
    }

    /// Declares the names of `labels`, `props` and `AP:`, and returns the labels.
    pub fn declare(&mut self) -> Parsed<Vec<NameId>> {
        let mut labels = Vec::new();
        for declaration in &self.syntax.declarations {
            let (text, is_label) = (&self.syntax.symbols[declaration.symbol], declaration.is_label);
            let kind = if is_label { NameKind::Label } else { NameKind::Proposition };
            if let Some(earlier) = self.declared.get(&declaration.symbol) {
                if self.names[earlier.index()].kind != kind {
                    return Err(Diagnostic::at(
                        declaration.span,
                        format!("{} is both a label and a proposition", quoted(text)),
                    ));
                }
                continue;
            }
            let name = self.fresh(text, kind);
            self.declared.insert(declaration.symbol, name);
            labels.extend(is_label.then_some(name));
        }
        for atom in self.syntax.automaton.iter().flat_map(|automaton| &automaton.propositions) {
            if let Atom::Name(symbol) = *atom
                && !self.declared.contains_key(&symbol)
            {
                let name = self.fresh(&self.syntax.symbols[symbol], NameKind::Proposition);
                self.declared.insert(symbol, name);
            }
        }
        Ok(labels)
    }

    /// Gives these sets new names, which hide all others until the next call.
    pub fn choose_sets(&mut self, sets: &[Symbol]) {
        self.sets = sets.iter().map(|&set| (set, self.fresh(&self.syntax.symbols[set], NameKind::Set))).collect();
    }

    pub fn name(&mut self, symbol: Symbol, span: Span) -> Parsed<NameId> {
        let implicit = self.implicit.get(&symbol).filter(|_| self.is_open);
        if let Some(&name) = self.sets.get(&symbol).or(self.declared.get(&symbol)).or(implicit) {
            return Ok(name);
        }
        let text = &self.syntax.symbols[symbol];
        let is_quoted = span.range().len() != text.len();
        let spaced = add_spaces(text, |rest| self.syntax.symbols.find(rest).is_some()).filter(|_| !is_quoted);
        if self.is_open {
            let hint = spaced.or_else(|| self.near_miss(text)).filter(|_| self.warnings.len() < WARNINGS);
            self.warnings.extend(hint.map(|hint| Diagnostic::at(span, hint)));
            let name = self.fresh(text, NameKind::Proposition);
            self.implicit.insert(symbol, name);
            return Ok(name);
        }
        let known = self.names.iter().map(|name| name.text.as_str()).chain(syntax::RESERVED.iter().copied());
        let help = spaced.or_else(|| did_you_mean(text, known)).unwrap_or("declare it with `labels` or `props`".into());
        Err(Diagnostic::at(span, format!("{} is not declared", quoted(text))).with_help(help))
    }

    /// The warning for a new proposition that is close to a declared name. Only the first few are compared.
    fn near_miss(&self, text: &str) -> Option<String> {
        let declared = self.names[..self.declared.len()].iter().map(|name| name.text.as_str());
        let hint = (self.implicit.len() < WARNINGS).then(|| did_you_mean(text, declared))??;
        Some(format!("{} is a new proposition; {hint}", quoted(text)))
    }

    pub fn entered(&mut self, symbol: Symbol, span: Span) -> Parsed<NameId> {
        let (syntax, text) = (self.syntax, &self.syntax.symbols[symbol]);
        let automaton = syntax.automaton.as_ref();
        let automaton =
            automaton.ok_or_else(|| Diagnostic::at(span, "this names a state, but there is no automaton"))?;
        let states = self.states.get_or_init(|| {
            let nicknames = automaton.nicknames.iter().rev().map(|&(symbol, state)| (&*syntax.symbols[symbol], state));
            nicknames.chain(automaton.states.iter().map(String::as_str).zip(range(automaton.states.len()))).collect()
        });
        let Some(&state) = states.get(&**text) else {
            let help = did_you_mean(text, automaton.states.iter().map(String::as_str));
            return Err(Diagnostic::at(span, format!("the automaton has no state {}", quoted(text))).with_help(help));
        };
        if !self.entered.contains_key(&state) {
            let name = self.fresh(&format!("@{}", automaton.states[state.index()]), NameKind::State);
            self.entered.insert(state, name);
        }
        Ok(self.entered[&state])
    }
}
