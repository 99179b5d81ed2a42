//! The grammar of first-order sentences.

use super::parser::Parser;
use super::postfix::{PREFIX, Postfix, QUANTIFIER};
use crate::source::{Diagnostic, Fault, Parsed, quoted};
use crate::syntax::{FirstOrder, Infix, Operation, Relation, Role, Sentence, Variable};
use crate::tokens::Token::{Number, Quoted, Sign, Word};

impl<'a> Parser<'_, 'a> {
    /// A sentence of two-variable logic, with its leading set quantifiers.
    pub(super) fn sentence(&mut self) -> Parsed<Sentence> {
        let (mut sets, mut variables) = (Vec::new(), Vec::new());
        while self.lexer.token == Word("exists") && self.lexer.peek() == Word("set") {
            self.lexer.advance()?;
            self.lexer.advance()?;
            sets.extend(self.list(|parser| parser.symbol("the name of a set"))?);
            self.lexer.expect(Sign("."), "`,` or `.`")?;
        }
        let mut postfix = Postfix::new();
        loop {
            self.first_order_operand(&mut postfix, &mut variables)?;
            while self.lexer.token == Sign(")") && postfix.close().is_some() {
                self.lexer.advance()?;
            }
            let Some((Infix::Connective(connective), level)) = self.infix() else { break };
            postfix.infix(FirstOrder::Connective(connective), level, self.lexer.span)?;
            self.lexer.advance()?;
        }
        let items = postfix.finish(|| self.lexer.unexpected("an operator or `)`"))?;
        Ok(Sentence { sets, variables: variables.into_iter().map(quoted).collect(), items })
    }

    fn first_order_operand(&mut self, postfix: &mut Postfix<FirstOrder>, variables: &mut Vec<&'a str>) -> Parsed<()> {
        loop {
            let (token, span) = (self.lexer.token, self.lexer.span);
            if self.lexer.eat(Sign("("))? {
                postfix.open(span)?;
            } else if matches!(token, Sign("!" | "~")) || self.is_at_not() {
                self.lexer.advance()?;
                postfix.prefix(FirstOrder::Not, PREFIX, span)?;
            } else if self.lexer.eat(Word("forall"))? || self.lexer.eat(Word("exists"))? {
                let quantifier = if token == Word("forall") { FirstOrder::Forall } else { FirstOrder::Exists };
                for variable in self.list(|parser| parser.variable(variables))? {
                    postfix.prefix(quantifier(variable), QUANTIFIER, span)?;
                }
                self.lexer.expect(Sign("."), "`,` or `.`")?;
            } else {
                let (atom, is_positive) = self.first_order_atom(variables)?;
                postfix.output.push((atom, self.lexer.since(span)));
                postfix.output.extend((!is_positive).then_some((FirstOrder::Not, span)));
                return Ok(());
            }
        }
    }

    /// The word `not` negates, but for the predicate in `not(x)` and the variable in `not ~ y`.
    fn is_at_not(&self) -> bool {
        let next = self.lexer.ahead();
        let is_group = next.token == Sign("(") && next.ahead().peek() != Sign(")");
        self.lexer.token == Word("not") && (is_group || matches!(next.token, Word(_) | Quoted(_) | Sign("@")))
    }

    /// An atom, and whether it is meant as it stands or negated.
    fn first_order_atom(&mut self, variables: &mut Vec<&'a str>) -> Parsed<(FirstOrder, bool)> {
        if let (Word(_), Some(Operation::Constant(value))) = (self.lexer.token, self.operation()) {
            self.lexer.advance()?;
            return Ok((FirstOrder::Constant(value), true));
        }
        let is_predicate =
            matches!(self.lexer.peek(), Sign("(" | "." | "[")) || matches!(self.lexer.token, Sign("@") | Quoted(_));
        if !is_predicate {
            let is_relation =
                matches!(self.lexer.peek(), Sign("=" | "!=" | "~" | "∼" | "≁" | "!" | "+" | "<" | "<=" | ">" | ">="));
            if !is_relation && let Word(_) = self.lexer.token {
                self.lexer.advance()?;
                return Err(self.lexer.unexpected("an argument such as `(x)`, or a relation such as `~`"));
            }
            return self.relation(variables);
        }
        let may_be_successor = self.lexer.token == Word("succ");
        let (start, atom) = (self.lexer.span, self.atom()?);
        let span = self.lexer.since(start);
        self.lexer.expect(Sign("("), "`(`")?;
        let variable = self.variable(variables)?;
        let atom = if may_be_successor && self.lexer.eat(Sign(","))? {
            FirstOrder::Relation(Relation::Successor, variable, self.variable(variables)?)
        } else {
            FirstOrder::Holds(self.syntax.add_expression(&[(atom, span)], Role::Deferred, span), variable)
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
            _ => return Err(self.lexer.unexpected("`~`, `!~`, `=` or `!=`")),
        };
        self.lexer.advance()?;
        let (right, right_shifted) = (self.variable(variables)?, self.plus_one()?);
        let atom = match (is_equality, left_shifted, right_shifted) {
            (false, false, false) => FirstOrder::Relation(Relation::SameValue, left, right),
            (false, ..) => return Err(Diagnostic::at(self.lexer.since(start), "`+ 1` goes only with `=` and `!=`")),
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
            let [name, first, second] = [name, first, second].map(quoted);
            let message = format!("{name} is a third variable, beside {first} and {second}");
            return Err(Diagnostic::at(self.lexer.span, message).of(Fault::ThirdVariable));
        }
        self.lexer.advance()?;
        Ok(if name == variables[0] { Variable::First } else { Variable::Second })
    }
}
