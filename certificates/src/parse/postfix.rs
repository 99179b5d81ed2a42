//! Operator precedence, with a stack on the heap so that depth costs no call stack.

use crate::dialect::Grouping;
use crate::limits::NESTING;
use crate::source::{Diagnostic, Parsed, Span};

/// How tightly an operator binds: 0 is for quantifiers, then come the levels of binary operators.
pub(super) type Binding = u8;
pub(super) const QUANTIFIER: Binding = 0;
pub(super) const PREFIX: Binding = Binding::MAX;

/// Turns infix order into postfix order.
pub(super) struct Postfix<T> {
    pub output: Vec<(T, Span)>,
    /// Operators that wait for their right operand, and (as `None`) open parentheses.
    waiting: Vec<(Option<(T, Binding)>, Span)>,
    parentheses: usize,
}

impl<T: Copy> Postfix<T> {
    pub fn new() -> Self {
        Self { output: Vec::new(), waiting: Vec::new(), parentheses: 0 }
    }

    fn wait(&mut self, entry: Option<(T, Binding)>, span: Span) -> Parsed<()> {
        if self.waiting.len() >= NESTING {
            return Err(Diagnostic::at(span, format!("this is nested deeper than the limit of {NESTING}")));
        }
        self.waiting.push((entry, span));
        Ok(())
    }

    fn release(&mut self, is_complete: impl Fn(Binding) -> bool) {
        while let Some(&(Some((item, binding)), span)) = self.waiting.last()
            && is_complete(binding)
        {
            self.waiting.pop();
            self.output.push((item, span));
        }
    }

    pub fn prefix(&mut self, item: T, binding: Binding, span: Span) -> Parsed<()> {
        self.wait(Some((item, binding)), span)
    }

    pub fn infix(&mut self, item: T, (binding, grouping): (Binding, Grouping), span: Span) -> Parsed<()> {
        self.release(|earlier| earlier > binding || (earlier == binding && grouping == Grouping::Left));
        if grouping == Grouping::Refused
            && matches!(self.waiting.last(), Some((Some((_, last)), _)) if *last == binding)
        {
            return Err(Diagnostic::at(span, "in this syntax, a chain of this operator needs parentheses"));
        }
        self.wait(Some((item, binding)), span)
    }

    pub fn open(&mut self, span: Span) -> Parsed<()> {
        self.parentheses += 1;
        self.wait(None, span)
    }

    /// Closes the innermost parenthesis, and returns where it was opened.
    pub fn close(&mut self) -> Option<Span> {
        self.parentheses = self.parentheses.checked_sub(1)?;
        self.release(|_| true);
        self.waiting.pop().map(|(_, span)| span)
    }

    /// Ends the formula. It is an error, which `unclosed` makes, if a parenthesis is open.
    pub fn finish(mut self, unclosed: impl FnOnce() -> Diagnostic) -> Parsed<Vec<(T, Span)>> {
        self.release(|_| true);
        if self.parentheses > 0 { Err(unclosed()) } else { Ok(self.output) }
    }
}
