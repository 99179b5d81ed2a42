//! Operator precedence, with a stack on the heap so that depth costs no call stack.

use super::{Connective, Parsed};
use crate::limits::NESTING;
use crate::source::{Diagnostic, Span};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Quantifier,
    Iff,
    Implies,
    Or,
    And,
    Temporal,
    Prefix,
}

impl Connective {
    pub(super) fn binding(self) -> Binding {
        match self {
            Self::Iff => Binding::Iff,
            Self::Implies => Binding::Implies,
            Self::Or => Binding::Or,
            Self::And => Binding::And,
        }
    }
}

/// Turns infix order into postfix order.
pub(super) struct Postfix<'o, T> {
    pub output: &'o mut Vec<(T, Span)>,
    /// Operators that wait for their right operand, and (as `None`) open parentheses.
    waiting: Vec<(Option<(T, Binding)>, Span)>,
    parentheses: usize,
}

impl<'o, T: Copy> Postfix<'o, T> {
    pub fn new(output: &'o mut Vec<(T, Span)>) -> Self {
        Self { output, waiting: Vec::new(), parentheses: 0 }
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

    pub fn infix(&mut self, item: T, binding: Binding, span: Span) -> Parsed<()> {
        let groups_right = matches!(binding, Binding::Implies | Binding::Temporal);
        self.release(|earlier| earlier > binding || (earlier == binding && !groups_right));
        self.wait(Some((item, binding)), span)
    }

    pub fn open(&mut self, span: Span) -> Parsed<()> {
        self.parentheses += 1;
        self.wait(None, span)
    }

    pub fn is_open(&self) -> bool {
        self.parentheses > 0
    }

    /// Closes the innermost parenthesis, and returns where it was opened.
    pub fn close(&mut self) -> Option<Span> {
        self.parentheses = self.parentheses.checked_sub(1)?;
        self.release(|_| true);
        self.waiting.pop().map(|(_, span)| span)
    }

    /// Ends the formula. It is an error, which `unclosed` makes, if a parenthesis is open.
    pub fn finish(mut self, unclosed: impl FnOnce() -> Diagnostic) -> Parsed<()> {
        self.release(|_| true);
        if self.is_open() { Err(unclosed()) } else { Ok(()) }
    }
}
