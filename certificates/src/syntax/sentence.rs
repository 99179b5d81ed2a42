//! The grammar of first-order sentences.

use super::lexer::Token::{Number, Quoted, Sign, Word};
use super::postfix::{Binding, Postfix};
use super::statement::Parser;
use super::temporal::{connective, constant, prefix};
use super::{FirstOrder, Parsed, Relation, Sentence, Variable};
use crate::source::{Diagnostic, quoted};

impl<'a> Parser<'_, 'a> {
    /// A sentence of two-variable logic, with its leading set quantifiers.
    pub(super) fn sentence(&mut self) -> Parsed<Sentence> {
        let (mut sets, mut items, mut variables) = (Vec::new(), Vec::new(), Vec::new());
        self.lexer.is_in_sentence = true;
        while self.lexer.token == Word("exists") && self.lexer.peek() == Word("set") {
            self.lexer.advance()?;
            self.lexer.advance()?;
            sets.extend(self.list(|parser| parser.symbol("the name of a set"))?);
            self.lexer.expect(Sign("."), "`,` or `.`")?;
        }
        let mut postfix = Postfix::new(&mut items);
        loop {
            self.first_order_operand(&mut postfix, &mut variables)?;
            while self.lexer.token == Sign(")") && postfix.close().is_some() {
                self.lexer.advance()?;
            }
            let Some(connective) = connective(self.lexer.token) else { break };
            postfix.infix(FirstOrder::Connective(connective), connective.binding(), self.lexer.span)?;
            self.lexer.advance()?;
        }
        postfix.finish(|| self.lexer.unexpected("an operator or `)`"))?;
        self.lexer.is_in_sentence = false;
        Ok(Sentence { sets, variables: variables.into_iter().map(quoted).collect(), items })
    }

    fn first_order_operand(&mut self, postfix: &mut Postfix<FirstOrder>, variables: &mut Vec<&'a str>) -> Parsed<()> {
        loop {
            let (token, span) = (self.lexer.token, self.lexer.span);
            if self.lexer.eat(Sign("("))? {
                postfix.open(span)?;
            } else if self.lexer.eat(Sign("!"))? || self.lexer.eat(Sign("~"))? {
                postfix.prefix(FirstOrder::Not, Binding::Prefix, span)?;
            } else if self.lexer.eat(Word("forall"))? || self.lexer.eat(Word("exists"))? {
                if self.lexer.token == Word("set") && matches!(self.lexer.peek(), Word(_) | Quoted(_)) {
                    let help = "sets may only be chosen at the start of a sentence, with `exists set`; with nested or universal set quantifiers the logic is undecidable";
                    return Err(Diagnostic::at(span, "this set quantifier is not allowed").with_help(help.to_owned()));
                }
                let quantifier = if token == Word("forall") { FirstOrder::Forall } else { FirstOrder::Exists };
                for variable in self.list(|parser| parser.variable(variables))? {
                    postfix.prefix(quantifier(variable), Binding::Quantifier, span)?;
                }
                self.lexer.expect(Sign("."), "`,` or `.`")?;
            } else {
                let (atom, is_positive) = self.first_order_atom(variables)?;
                postfix.output.push((atom, self.since(span)));
                postfix.output.extend((!is_positive).then_some((FirstOrder::Not, span)));
                return Ok(());
            }
        }
    }

    /// An atom, and whether it is meant as it stands or negated.
    fn first_order_atom(&mut self, variables: &mut Vec<&'a str>) -> Parsed<(FirstOrder, bool)> {
        if let Some(value) = constant(self.lexer.token) {
            self.lexer.advance()?;
            return Ok((FirstOrder::Constant(value), true));
        }
        let is_predicate = self.lexer.peek() == Sign("(") || matches!(self.lexer.token, Sign("@") | Quoted(_));
        if !is_predicate {
            let is_relation =
                matches!(self.lexer.peek(), Sign("=" | "!=" | "~" | "∼" | "≁" | "!" | "+" | "<" | "<=" | ">" | ">="));
            if !is_relation && prefix(self.lexer.token).is_some() {
                let message = "a sentence cannot use a temporal operator";
                let help = "say it with `succ` and `~`, or in an `ltl` statement".to_owned();
                return Err(Diagnostic::at(self.lexer.span, message).with_help(help));
            }
            if !is_relation && let Word(_) = self.lexer.token {
                self.lexer.advance()?;
                return Err(self.lexer.unexpected("an argument such as `(x)`, or a relation such as `~`"));
            }
            return self.relation(variables);
        }
        let may_be_successor = self.lexer.token == Word("succ");
        let predicate = self.atom()?;
        self.lexer.expect(Sign("("), "`(`")?;
        let variable = self.variable(variables)?;
        let atom = if may_be_successor && self.lexer.eat(Sign(","))? {
            FirstOrder::Relation(Relation::Successor, variable, self.variable(variables)?)
        } else {
            FirstOrder::Holds(predicate, variable)
        };
        self.lexer.expect(Sign(")"), "`)`")?;
        Ok((atom, true))
    }

    fn relation(&mut self, variables: &mut Vec<&'a str>) -> Parsed<(FirstOrder, bool)> {
        let start = self.lexer.span;
        let (left, left_shifted) = (self.variable(variables)?, self.plus_one()?);
        let is_negated = self.lexer.eat(Sign("!"))?;
        let (is_equality, is_positive) = match (is_negated, self.lexer.token) {
            (false, Sign(sign @ ("=" | "!="))) => (true, sign == "="),
            (false, Sign("≁")) => (false, false),
            (_, Sign("~" | "∼")) => (false, !is_negated),
            (false, Sign("<" | "<=" | ">" | ">=")) => {
                let help = "positions are related only by `succ` and `=`; with the order, satisfiability is as hard as reachability in Petri nets";
                return Err(Diagnostic::at(self.lexer.span, "the order on positions is not supported")
                    .with_help(help.to_owned()));
            }
            _ => return Err(self.lexer.unexpected("`~`, `!~`, `=` or `!=`")),
        };
        self.lexer.advance()?;
        let (right, right_shifted) = (self.variable(variables)?, self.plus_one()?);
        let atom = match (is_equality, left_shifted, right_shifted) {
            (false, false, false) => FirstOrder::Relation(Relation::SameValue, left, right),
            (false, ..) => {
                return Err(Diagnostic::at(self.since(start), "`+ 1` goes only with `=` and `!=`"));
            }
            (true, true, false) => FirstOrder::Relation(Relation::Successor, left, right),
            (true, false, true) => FirstOrder::Relation(Relation::Successor, right, left),
            (true, ..) => FirstOrder::Relation(Relation::Equal, left, right),
        };
        Ok((atom, is_positive))
    }

    fn plus_one(&mut self) -> Parsed<bool> {
        let is_shifted = self.lexer.eat(Sign("+"))?;
        if is_shifted {
            self.lexer.expect(Number("1"), "`1`")?;
        }
        Ok(is_shifted)
    }

    fn variable(&mut self, variables: &mut Vec<&'a str>) -> Parsed<Variable> {
        let Word(name) = self.lexer.token else { return Err(self.lexer.unexpected("a variable")) };
        if !variables.contains(&name) {
            variables.push(name);
        }
        if let [first, second, _] = variables[..] {
            let help = format!(
                "with three variables the logic is undecidable; quantify {} or {} again instead",
                quoted(first),
                quoted(second)
            );
            return Err(
                Diagnostic::at(self.lexer.span, format!("{} is a third variable", quoted(name))).with_help(help)
            );
        }
        self.lexer.advance()?;
        Ok(if name == variables[0] { Variable::First } else { Variable::Second })
    }
}
