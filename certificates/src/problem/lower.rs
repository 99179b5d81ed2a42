//! Resolves names, and lowers each statement to a formula.

use std::cell::OnceCell;

use super::logic::Logic;
use super::{Automaton, Condition, Mark, Name, NameKind, Problem, StateId, Statement, Transition, first_order};
use crate::formula::{Formula, Formulas, NameId, Operator};
use crate::index::{Index, Map, OrderedMap, Set, push, range};
use crate::limits::GRAPH_SIZE;
use crate::source::{Diagnostic, Span, quoted};
use crate::syntax::{
    self, Atom, Body, ExpressionId, Parsed, Prefix, Symbol, Syntax, Temporal, add_spaces, did_you_mean,
};

pub(super) fn lower(syntax: Syntax, claim: Option<syntax::Statement>) -> Parsed<Problem> {
    let mut logic = Logic { formulas: Formulas::default(), alive: Formula::TRUE };
    let mut scope = Scope::new(&syntax);
    let labels = scope.declare(&mut logic)?;
    let alive = syntax.finite.then(|| scope.fresh("<alive>", NameKind::Alive));
    let mut background = Formula::TRUE;
    if let Some(alive) = alive {
        logic.alive = logic.formulas.build(Operator::Name(alive));
        background = tail(&mut logic);
    }
    if !labels.is_empty() {
        let one_label = exactly_one(&mut logic, &labels);
        background = logic.formulas.and(background, one_label);
    }

    // An undeclared name is a proposition in a plain formula, and in the claim of a problem that declares nothing.
    let mut is_plain = vec![false; syntax.expression_count()];
    for statement in &syntax.statements {
        if let Body::Plain(expression) = statement.body {
            is_plain[expression.index()] = true;
        }
    }
    let is_claim_plain = syntax.declarations.is_empty() && syntax.automaton.is_none();
    let claim_source = claim.as_ref().map(|claim| claim.span.source).filter(|_| is_claim_plain);
    for id in range::<ExpressionId>(syntax.expression_count()) {
        let items = syntax.expression(id);
        scope.is_open = is_plain[id.index()] || Some(items[0].1.source) == claim_source;
        let formula = scope.expression(&mut logic, items)?;
        scope.lowered.push(formula);
    }
    scope.is_open = false;
    let statements =
        syntax.statements.iter().map(|statement| scope.statement(&mut logic, statement)).collect::<Parsed<_>>()?;
    scope.is_open = is_claim_plain;
    let claim = claim.map(|claim| scope.statement(&mut logic, &claim)).transpose()?;
    let automaton = match &syntax.automaton {
        Some(automaton) => scope.automaton(&mut logic, automaton)?,
        None => Automaton::universal(),
    };
    let warnings = syntax.warnings.iter().cloned().chain(scope.warnings).collect();
    Ok(Problem {
        formulas: logic.formulas,
        names: scope.names,
        automaton,
        statements,
        claim,
        background,
        alive,
        warnings,
    })
}

/// `alive` holds on a non-empty, finite start of the word.
fn tail(logic: &mut Logic) -> Formula {
    let (formulas, alive) = (&mut logic.formulas, logic.alive);
    let next = formulas.next(alive);
    let revives = formulas.and(!alive, next);
    let parts = [alive, !formulas.always(alive), formulas.always(!revives)];
    parts.into_iter().fold(Formula::TRUE, |all, part| formulas.and(all, part))
}

/// Of linear size: no label holds together with an earlier one, and some label holds.
fn exactly_one(logic: &mut Logic, labels: &[Formula]) -> Formula {
    let (mut any, mut clash) = (Formula::FALSE, Formula::FALSE);
    for &label in labels {
        let both = logic.formulas.and(any, label);
        (any, clash) = (logic.formulas.or(any, label), logic.formulas.or(clash, both));
    }
    let one = logic.formulas.and(any, !clash);
    logic.prefix(Prefix::Always, one)
}

struct Scope<'s> {
    syntax: &'s Syntax<'s>,
    names: Vec<Name>,
    texts: Set<String>,
    declared: Map<Symbol, NameId>,
    /// Names that plain formulas brought in. Other statements do not see them.
    implicit: Map<Symbol, NameId>,
    /// Whether an undeclared name is a proposition.
    is_open: bool,
    /// The sets of the sentence at hand.
    sets: Map<Symbol, NameId>,
    states: OnceCell<Map<&'s str, StateId>>,
    /// The name `@q` of each state that is mentioned.
    entered: OrderedMap<StateId, NameId>,
    lowered: Vec<Formula>,
    cases_formed: usize,
    warnings: Vec<Diagnostic>,
}

impl<'s> Scope<'s> {
    fn new(syntax: &'s Syntax<'s>) -> Self {
        Self {
            syntax,
            names: Vec::new(),
            texts: Set::default(),
            declared: Map::default(),
            implicit: Map::default(),
            is_open: false,
            sets: Map::default(),
            states: OnceCell::new(),
            entered: OrderedMap::default(),
            lowered: Vec::new(),
            cases_formed: 0,
            warnings: Vec::new(),
        }
    }

    /// A new name. If its text is taken, a prime and its number tell the two apart.
    fn fresh(&mut self, text: &str, kind: NameKind) -> NameId {
        let mut text = text.to_owned();
        while !self.texts.insert(text.clone()) {
            text = format!("{text}'{}", self.names.len());
        }
        push(&mut self.names, Name { text, kind })
    }

    /// Declares the names of `labels`, `props` and `AP:`, and returns the labels.
    fn declare(&mut self, logic: &mut Logic) -> Parsed<Vec<Formula>> {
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
            labels.extend(is_label.then(|| logic.formulas.build(Operator::Name(name))));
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

    fn name(&mut self, symbol: Symbol, span: Span) -> Parsed<NameId> {
        let implicit = self.implicit.get(&symbol).filter(|_| self.is_open);
        if let Some(&name) = self.sets.get(&symbol).or(self.declared.get(&symbol)).or(implicit) {
            return Ok(name);
        }
        let text = &self.syntax.symbols[symbol];
        let is_quoted = span.range().len() != text.len();
        let spaced = add_spaces(text, |rest| self.syntax.symbols.find(rest).is_some()).filter(|_| !is_quoted);
        if self.is_open {
            self.warnings.extend(spaced.filter(|_| self.warnings.len() < 10).map(|hint| Diagnostic::at(span, hint)));
            let name = self.fresh(text, NameKind::Proposition);
            self.implicit.insert(symbol, name);
            return Ok(name);
        }
        let known = self.names.iter().map(|name| name.text.as_str()).chain(syntax::RESERVED.iter().copied());
        let help = spaced.or_else(|| did_you_mean(text, known)).unwrap_or("declare it with `labels` or `props`".into());
        Err(Diagnostic::at(span, format!("{} is not declared", quoted(text))).with_help(help))
    }

    fn entered(&mut self, symbol: Symbol, span: Span) -> Parsed<NameId> {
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

    fn atom(&mut self, logic: &mut Logic, atom: Atom, span: Span) -> Parsed<Formula> {
        Ok(match atom {
            Atom::Constant(value) => Formula::TRUE.signed(value),
            Atom::Name(symbol) => logic.formulas.build(Operator::Name(self.name(symbol, span)?)),
            Atom::Enters(symbol) => logic.formulas.build(Operator::Name(self.entered(symbol, span)?)),
            Atom::Proposition(number) => {
                let listed =
                    self.syntax.automaton.as_ref().and_then(|automaton| automaton.propositions.get(number as usize));
                let atom =
                    listed.ok_or_else(|| Diagnostic::at(span, format!("`AP:` lists no proposition {number}")))?;
                self.atom(logic, *atom, span)?
            }
            Atom::Alias(expression) => self.lowered[expression.index()],
            Atom::First => logic.prefix(Prefix::WeakYesterday, Formula::FALSE),
            Atom::SamePrevious => logic.same_previous(),
            Atom::SameNext => logic.same_next(),
        })
    }

    fn expression(&mut self, logic: &mut Logic, items: &[(Temporal, Span)]) -> Parsed<Formula> {
        let mut stack = Vec::new();
        for &(item, span) in items {
            let mut operand = || stack.pop().expect("postfix order puts operands first");
            let formula = match item {
                Temporal::Atom(atom) => self.atom(logic, atom, span)?,
                Temporal::Not => std::ops::Not::not(operand()),
                Temporal::Prefix(prefix) => logic.prefix(prefix, operand()),
                Temporal::Connective(connective) => {
                    let right = operand();
                    logic.connective(connective, operand(), right)
                }
                Temporal::Infix(infix) => {
                    let right = operand();
                    logic.infix(infix, operand(), right)
                }
                Temporal::Count { least, below } => {
                    let counted = operand();
                    let enough = logic.count(counted, least);
                    let too_many = below.map_or(Formula::FALSE, |k| logic.count(counted, k));
                    logic.formulas.and(enough, !too_many)
                }
            };
            stack.push(formula);
        }
        Ok(stack[0])
    }

    fn statement(&mut self, logic: &mut Logic, statement: &syntax::Statement) -> Parsed<Statement> {
        // G (p -> count(q) >= k), or the same with fewer than k.
        let mut constraint = |p: &ExpressionId, q: &ExpressionId, k, is_reached| {
            let count = logic.count(self.lowered[q.index()], k);
            Some(logic.whenever(self.lowered[p.index()], count.signed(is_reached)))
        };
        let formula = match &statement.body {
            Body::Automaton => None,
            Body::Key(p) => constraint(p, p, 2, false),
            Body::Include(p, q) => constraint(p, q, 1, true),
            Body::Deny(p, q) => constraint(p, q, 1, false),
            Body::Ltl(formula) | Body::Plain(formula) => Some(self.lowered[formula.index()]),
            Body::Sentence(sentence) => {
                self.sets = sentence
                    .sets
                    .iter()
                    .map(|&set| (set, self.fresh(&self.syntax.symbols[set], NameKind::Set)))
                    .collect();
                let mut cases_formed = self.cases_formed;
                let predicate = |logic: &mut Logic, atom, span| self.atom(logic, atom, span);
                let formula = first_order::translate(logic, &sentence.items, &mut cases_formed, predicate)?;
                (self.sets, self.cases_formed) = (Map::default(), cases_formed);
                Some(formula)
            }
        };
        Ok(Statement { name: statement.name.clone(), span: statement.span, formula })
    }

    /// For each mentioned state, "it is entered and no other mentioned state is"; and "none of them is".
    fn entry_guards(&self, formulas: &mut Formulas) -> (Map<StateId, Formula>, Formula) {
        let names: Vec<Formula> = self.entered.values().map(|&name| formulas.build(Operator::Name(name))).collect();
        let mut none_after = vec![Formula::TRUE; names.len() + 1];
        for (i, &name) in names.iter().enumerate().rev() {
            none_after[i] = formulas.and(!name, none_after[i + 1]);
        }
        let (mut guards, mut none_before) = (Map::default(), Formula::TRUE);
        for (i, &state) in self.entered.keys().enumerate() {
            let no_other = formulas.and(none_before, none_after[i + 1]);
            guards.insert(state, formulas.and(names[i], no_other));
            none_before = formulas.and(none_before, !names[i]);
        }
        (guards, none_after[0])
    }

    fn automaton(&self, logic: &mut Logic, given: &syntax::Automaton) -> Parsed<Automaton> {
        let (states, initial, acceptance) = (given.states.clone(), given.initial.clone(), given.acceptance.clone());
        let mut automaton = Automaton {
            states,
            initial,
            acceptance,
            transitions: Vec::new(),
            is_given: true,
            ..Automaton::universal()
        };
        let (entry_guards, no_entry) = self.entry_guards(&mut logic.formulas);
        let (mut all_marks, mut mark_count) = (Vec::new(), 0);
        for &syntax::Transition { source, target, guard, marks } in &given.transitions {
            let guard =
                logic.formulas.and(self.lowered[guard.index()], *entry_guards.get(&target).unwrap_or(&no_entry));
            all_marks.clone_from(&given.marks[marks]);
            all_marks.extend(given.state_marks.get(&source).into_iter().flatten());
            mark_count += all_marks.len();
            if mark_count > GRAPH_SIZE {
                return Err(Diagnostic::at(
                    given.span,
                    format!("the transitions carry more than the limit of {GRAPH_SIZE} marks"),
                ));
            }
            all_marks.sort_unstable();
            all_marks.dedup();
            let marks = automaton.marks.find(&all_marks).unwrap_or_else(|| automaton.marks.intern(all_marks.clone()));
            automaton.transitions.push(Transition {
                source,
                target,
                guard: logic.formulas.and(guard, logic.alive),
                marks,
            });
        }
        if self.syntax.finite {
            end_in_sink(&mut automaton, given, logic.alive)?;
        }
        Ok(automaton)
    }
}

/// Lets the tail be read from each final state: one whose own marks, seen for ever, would be accepting.
fn end_in_sink(automaton: &mut Automaton, given: &syntax::Automaton, alive: Formula) -> Parsed<()> {
    if given.marks.len() > 1 {
        let help = "a finite run is judged by the state that it ends in, so put the marks on states".to_owned();
        return Err(Diagnostic::at(given.span, "marks on transitions mean nothing for finite words").with_help(help));
    }
    let sink = push(&mut automaton.states, String::new());
    let (marks, mut is_final) = (automaton.marks.intern(Vec::new()), Map::<&[Mark], bool>::default());
    for source in range::<StateId>(automaton.states.len()) {
        let own = given.state_marks.get(&source).map_or(&[][..], Vec::as_slice);
        let accepts = || {
            let own: Set<Mark> = own.iter().copied().collect();
            let recurs = |mark, is_marked| own.contains(&mark) == is_marked;
            Condition::holds(&given.acceptance, recurs, |mark, is_marked| !recurs(mark, is_marked))
        };
        if source == sink || *is_final.entry(own).or_insert_with(accepts) {
            automaton.transitions.push(Transition { source, target: sink, guard: !alive, marks });
        }
    }
    (automaton.sink, automaton.acceptance) = (Some(sink), vec![Condition::Constant(true)]);
    Ok(())
}
