//! From options to a code: the one place that matches on the kind of field.

use std::path::Path;

use liftcode_gf::{AnyField, FieldVisitor, SmallField};

use super::Code;
use crate::error::{About, Result, Status, refuse};
use crate::options::number::parse_power;
use crate::options::{CodeOptions, Global};
use crate::word::{Alphabet, Expected, Format, Input, Labels, Polynomial};

/// A command that works on a code. `run` is compiled for each type of field, so keep it short.
pub(crate) trait CodeCommand {
    fn run<F: SmallField>(self, code: Code<F>, global: &Global) -> Result<Status>;
}

impl CodeOptions {
    pub(crate) fn dispatch(&self, global: &Global, command: impl CodeCommand) -> Result<Status> {
        let (field, points) = self.field_and_points(global)?;
        field.visit(Dispatch { options: self, points, global, command })
    }

    fn field_and_points(&self, global: &Global) -> Result<(AnyField, Option<Labels>)> {
        let space = &self.space;
        if space.points.is_some() && space.variables != 1 {
            refuse!("--points is for Reed-Solomon codes; add -m 1");
        }
        if space.curve_degree != 1 && space.variables == 1 {
            refuse!("--curve-degree needs -m 2 or more; leave it out for a Reed-Solomon code");
        }
        let mut field = AnyField::new(space.field_size)?;
        let alphabet = Alphabet { characteristic: field.characteristic(), degree: field.degree() };
        if let Some(modulus) = &space.modulus {
            field = AnyField::with_modulus(space.field_size, &parse_modulus(modulus, alphabet)?)?;
        }
        let points = space.points.as_deref().map(|path| read_points(path, alphabet, global));
        Ok((field, points.transpose()?))
    }
}

struct Dispatch<'a, C> {
    options: &'a CodeOptions,
    points: Option<Labels>,
    global: &'a Global,
    command: C,
}

impl<C: CodeCommand> FieldVisitor for Dispatch<'_, C> {
    type Output = Result<Status>;

    fn visit<F: SmallField>(self, field: F) -> Result<Status> {
        let CodeOptions { space, degree } = self.options;
        let code = if space.variables == 1 {
            let points = self.points.map(|points| points.into_elements(&field));
            Code::new_reed_solomon(field, *degree, points)?
        } else {
            Code::new_lifted(field, *degree, space.variables, space.curve_degree)?
        };
        self.command.run(code, self.global)
    }
}

/// The coefficients, low degree first, of a polynomial given as such or by its value at p.
fn parse_modulus(text: &str, alphabet: Alphabet) -> Result<Vec<u64>> {
    let p = u128::from(alphabet.characteristic);
    if let Ok(value) = parse_power(text) {
        let quotients = std::iter::successors(Some(value), |&rest| (rest >= p).then_some(rest / p));
        return Ok(quotients.map(|rest| (rest % p) as u64).collect());
    }
    let compact: String = text.split_whitespace().collect();
    match Polynomial::parse(&compact) {
        Some(polynomial) if polynomial.degree() == alphabet.degree => Ok(polynomial.coefficients()),
        _ => refuse!(
            "the modulus must be a polynomial of degree {}, written like x^8+x^4+x^3+x+1 or 0x11b \
             with no minus signs, but it is {text}",
            alphabet.degree
        ),
    }
}

fn read_points(path: &Path, alphabet: Alphabet, global: &Global) -> Result<Labels> {
    let points = Input::open(path)?.read(Format::Text, Expected::points(alphabet), global)?.labels;
    check_distinct(&points).about(path.display())?;
    Ok(points)
}

fn check_distinct(points: &Labels) -> Result<()> {
    let mut sorted: Vec<u64> = points.iter().collect();
    sorted.sort_unstable();
    if let Some(&[point, _]) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        let positions: Vec<usize> = (0..points.len()).filter(|&i| points.get(i) == point).collect();
        let (first, second) = (positions[0], positions[1]);
        refuse!(
            "the point {point} is at positions {first} and {second}; give each point only once"
        );
    }
    Ok(())
}
