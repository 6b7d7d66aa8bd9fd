//! The calls with which PARI/GP, Magma, Sage and Hecke make fields, algebras and orders.

use super::expression::{Expression, Form, Function, Parser};
use super::grammar::{Origin, Recipe, Step};
use super::token::Token;
use crate::error::Result;

#[derive(Clone, Copy)]
enum Constructor {
    NumberField,
    QuadraticField,
    CyclotomicField,
    QuaternionAlgebra,
    MatrixAlgebra,
    EquationOrder,
    MaximalOrder,
    GeneratedOrder,
}

impl Constructor {
    fn named(name: &str) -> Option<Constructor> {
        Some(match name {
            "NumberField" | "number_field" | "nfinit" | "bnfinit" | "EtaleAlgebra" => Self::NumberField,
            "QuadraticField" | "quadratic_field" => Self::QuadraticField,
            "CyclotomicField" | "cyclotomic_field" => Self::CyclotomicField,
            "QuaternionAlgebra" | "quaternion_algebra" => Self::QuaternionAlgebra,
            "MatrixAlgebra" | "MatrixRing" | "MatrixSpace" | "matrix_algebra" => Self::MatrixAlgebra,
            "EquationOrder" | "equation_order" => Self::EquationOrder,
            "MaximalOrder" | "maximal_order" | "RingOfIntegers" | "ring_of_integers" | "Integers"
            | "nfbasis" | "zk" => Self::MaximalOrder,
            "Order" | "order" | "QuaternionOrder" | "quaternion_order" => Self::GeneratedOrder,
            _ => return None,
        })
    }
}

/// Whether one of the systems makes an algebra or an order by this name.
pub fn is_constructor(name: &str) -> bool {
    Constructor::named(name).is_some()
}

impl Parser<'_> {
    /// The result of a constructor, if one comes next.
    pub fn constructor(&mut self) -> Result<Option<Recipe>> {
        let Some(constructor) = self.constructor_at(0) else { return Ok(None) };
        let close = match self.peek(1) {
            Token::Symbol('(') => ')',
            Token::Symbol('<') => '>',
            _ => return Ok(None),
        };
        self.at += 2;
        let recipe = self.arguments(constructor)?;
        self.expect(close).map(|()| Some(recipe))
    }

    fn constructor_at(&self, ahead: usize) -> Option<Constructor> {
        if let Token::Name(name) = self.peek(ahead) { Constructor::named(name) } else { None }
    }

    fn arguments(&mut self, constructor: Constructor) -> Result<Recipe> {
        match constructor {
            Constructor::NumberField => {
                let origin = self.polynomial()?;
                self.field(origin)
            }
            Constructor::QuadraticField => {
                let d = self.sum()?;
                self.field(if self.source.is_magma() {
                    Origin::ReducedSquareRoot(d)
                } else {
                    Origin::SquareRoot(d)
                })
            }
            Constructor::CyclotomicField => {
                let origin = self.cyclotomic()?;
                self.field(origin)
            }
            Constructor::QuaternionAlgebra => self.quaternion_algebra(),
            Constructor::MatrixAlgebra => {
                let over = self.scalars_argument()?;
                Ok(Recipe { over, ..Recipe::of(Origin::Matrices(self.sum()?)) })
            }
            Constructor::EquationOrder => {
                let algebra = self.order()?;
                let algebra = match algebra.clone().into_field().filter(|_| self.sees(0, ',')) {
                    Some(polynomial) => self.field(polynomial)?,
                    None => algebra,
                };
                Ok(Recipe { is_whole_algebra: false, ..algebra })
            }
            Constructor::MaximalOrder => Ok(self.order()?.then(Step::Maximal)),
            Constructor::GeneratedOrder if self.sees(0, '[') => {
                let algebra = self.previous().ok_or_else(|| self.missing("the algebra of these elements"))?;
                self.generated(algebra)
            }
            Constructor::GeneratedOrder => {
                let algebra = self.order()?;
                self.expect(',')?;
                self.generated(algebra)
            }
        }
    }

    /// Applies calls such as `.maximal_order()` to a `recipe`.
    pub fn methods(&mut self, mut recipe: Recipe) -> Result<Recipe> {
        while self.eat('.') {
            let method = self.constructor_at(0);
            let refusal = self.missing("maximal_order(), equation_order() or order(...) after the dot");
            self.at += usize::from(method.is_some());
            let has_brackets = self.eat('(');
            recipe = match method {
                Some(Constructor::MaximalOrder) => recipe.then(Step::Maximal),
                Some(Constructor::EquationOrder) => Recipe { is_whole_algebra: false, ..recipe },
                Some(Constructor::GeneratedOrder) if has_brackets => self.generated(recipe)?,
                _ => return Err(refusal),
            };
            if has_brackets {
                self.expect(')')?;
            }
        }
        Ok(recipe)
    }

    /// The n-th cyclotomic polynomial, whose root is called as in Sage.
    pub fn cyclotomic(&mut self) -> Result<Origin> {
        let n = self.factor()?;
        let name = if let Form::Number(n) = &n.form { format!("zeta{n}") } else { "zeta".into() };
        let call = Expression { span: n.span.clone(), form: Form::Call(Function::Cyclotomic, vec![n]) };
        Ok(Origin::Named(vec![name], Origin::Polynomial(call).into()))
    }

    /// A field with the arguments after its polynomial: a name for the root, and flags that change nothing.
    fn field(&mut self, origin: Origin) -> Result<Recipe> {
        let mut recipe = Recipe::field(origin);
        while self.eat(',') || self.eat(';') {
            if self.sees_word(0, &["cached", "check"]) && self.sees(1, '=') && *self.peek(2) != Token::End {
                self.at += 3;
                continue;
            }
            self.at += if self.sees_word(0, &["name", "names"]) && self.sees(1, '=') { 2 } else { 0 };
            self.eat(':');
            match self.peek(0).clone() {
                Token::Name(name) if !self.sees(1, '=') => recipe.name_generators(vec![name]),
                Token::Number(_) => {}
                _ => return Err(self.missing("the name of the generator")),
            }
            self.at += 1;
        }
        Ok(recipe)
    }

    fn quaternion_algebra(&mut self) -> Result<Recipe> {
        let over = self.scalars_argument()?;
        let a = self.sum()?;
        if !self.eat(',') {
            let message = "a quaternion algebra needs two parameters, not a discriminant, as the systems \
                           choose different bases; write quaternion(a, b) for i^2 = a and j^2 = b";
            return Err(self.source.error(a.span.start, message));
        }
        Ok(Recipe { over, ..Recipe::of(Origin::Quaternion(a, self.sum()?)) })
    }

    /// Reads a first argument that names the scalars, if there is one. Returns them unless they are Z or Q.
    fn scalars_argument(&mut self) -> Result<Option<Origin>> {
        let start = self.position();
        let field = if self.eat_rationals() {
            None
        } else if let Some(field) =
            self.bound().map_or_else(|| self.constructor(), |bound| Ok(Some(bound)))?
        {
            Some(field.into_field().ok_or_else(|| self.source.error(start, "the scalars must be a field"))?)
        } else {
            return Ok(None);
        };
        if self.eat(',') || self.eat('|') { Ok(field) } else { Err(self.missing("','")) }
    }

    /// Passes over a name of Z or Q.
    pub fn eat_rationals(&mut self) -> bool {
        let functions = ["Integers", "IntegerRing", "Rationals", "RationalField"];
        let length = match self.sees_word(0, &["ZZ", "QQ"]) {
            true => 1,
            false if self.sees_word(0, &functions) && self.sees(1, '(') && self.sees(2, ')') => 3,
            false => 0,
        };
        self.at += length;
        length > 0
    }
}
