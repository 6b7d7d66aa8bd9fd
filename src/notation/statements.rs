//! A text of several statements, in which the last is the order and the others name its parts.

use super::expression::Parser;
use super::grammar::{Origin, Recipe};
use super::token::Token;
use crate::error::Result;

/// The most statements in one text.
const MAX_STATEMENTS: usize = 16;

/// A recipe that an earlier statement has named.
pub struct Binding {
    name: String,
    recipe: Recipe,
    position: usize,
    used: bool,
}

/// The left side of an assignment.
struct Target {
    name: String,
    /// The `a` of `K.<a>`, `K<a>` or `K, a`.
    generators: Vec<String>,
    /// The number of its tokens, with the sign `=`.
    length: usize,
}

impl Parser<'_> {
    /// The whole text.
    pub fn recipe(mut self) -> Result<Recipe> {
        loop {
            let position = self.position();
            let target = self.target();
            self.at += target.as_ref().map_or(0, |target| target.length);
            let mut recipe = self.equation()?;
            if let Some(target) = target.as_ref().filter(|target| !target.generators.is_empty()) {
                recipe.name_generators(target.generators.clone());
            }
            let mut ended = self.starts_line(0);
            while self.eat(';') {
                ended = true;
            }
            match target {
                Some(Target { name, .. }) if ended && *self.peek(0) != Token::End => {
                    if self.bindings.len() + 1 == MAX_STATEMENTS {
                        let message = format!("a text may have at most {MAX_STATEMENTS} statements");
                        return Err(self.source.error(self.position(), message));
                    }
                    self.bindings.push(Binding { name, recipe, position, used: false });
                }
                _ => return self.finish().and_then(|()| self.check_all_used()).map(|()| recipe),
            }
        }
    }

    fn check_all_used(&self) -> Result<()> {
        let Some(Binding { name, position, .. }) = self.bindings.iter().find(|binding| !binding.used) else {
            return Ok(());
        };
        let message = format!(
            "the last statement is not built from {name} as a whole polynomial, algebra or order; \
             write the order as one expression"
        );
        Err(self.source.error(*position, message))
    }

    /// An order, which may be set equal to 0.
    fn equation(&mut self) -> Result<Recipe> {
        let recipe = self.order()?;
        if self.sees(0, '=') {
            if !self.sees_zero_at_the_end(1) {
                return Err(self.source.error(self.position(), "an equation must have 0 on its right side"));
            }
            self.at += 2;
        }
        Ok(recipe)
    }

    fn sees_zero_at_the_end(&self, ahead: usize) -> bool {
        *self.peek(ahead) == Token::Number(0.into())
            && matches!(self.peek(ahead + 1), Token::End | Token::Symbol(';' | ','))
    }

    pub fn sees_assignment(&self) -> bool {
        self.target().is_some()
    }

    fn target(&self) -> Option<Target> {
        let name = |ahead| if let Token::Name(name) = self.peek(ahead) { Some(name.clone()) } else { None };
        let mut target = Target { name: name(0)?, generators: Vec::new(), length: 1 };
        if self.sees(1, '(') && name(2).is_some() && self.sees(3, ')') {
            target.length = 4;
        } else if self.sees(1, ',') {
            target.generators.push(name(2)?);
            target.length = 3;
        } else if let Some(open) = [1, 2].into_iter().find(|&ahead| self.sees(ahead, '<')) {
            target.length = open;
            while target.generators.is_empty() || self.sees(target.length, ',') {
                target.generators.push(name(target.length + 1)?);
                target.length += 2;
            }
            target.length += usize::from(self.sees(target.length, '>'));
        }
        target.length += 1;
        (self.sees(target.length - 1, '=') && !self.sees_zero_at_the_end(target.length)).then_some(target)
    }

    /// The recipe that the next token names, if it stands by itself.
    pub fn bound(&mut self) -> Option<Recipe> {
        let alone = matches!(self.peek(1), Token::End | Token::Symbol(')' | ',' | ';' | '.'))
            || self.sees_word(1, &["with", "over"])
            || self.starts_line(1);
        let name = self.peek(0).clone();
        let binding =
            self.bindings.iter_mut().rfind(|binding| alone && name == Token::Name(binding.name.clone()))?;
        binding.used = true;
        self.at += 1;
        Some(binding.recipe.clone())
    }

    /// Whether `K(…)` comes next, for an earlier algebra K and one element that is not in coordinates.
    pub fn sees_coercion(&self) -> bool {
        let names_algebra = |Binding { name, recipe, .. }: &Binding| {
            self.sees_word(0, &[name]) && (recipe.is_whole_algebra || !recipe.origin.is_polynomial())
        };
        self.bindings.iter().any(names_algebra)
            && self.sees(1, '(')
            && !self.sees(2, '[')
            && !self.sees(3, ',')
    }

    /// The recipe of the previous statement.
    pub fn previous(&mut self) -> Option<Recipe> {
        let binding = self.bindings.last_mut()?;
        binding.used = true;
        Some(binding.recipe.clone())
    }
}

impl Recipe {
    /// Names the generators of the algebra. Those of an order are its basis, which is not known here.
    pub fn name_generators(&mut self, mut names: Vec<String>) {
        if !self.is_whole_algebra && (self.with.is_some() || !self.steps.is_empty()) {
            names.clear();
        }
        self.origin = Origin::Named(names, self.origin.clone().into());
    }
}
