//! The description of one code.

use std::fmt::{self, Display};

use serde::Serialize;

use super::Summary;
use crate::code::Parameters;
use crate::report::{Bytes, table};

#[derive(Serialize)]
pub(super) struct Description {
    #[serde(flatten)]
    summary: Summary,
    /// The field's defining polynomial, low degree first.
    modulus: Vec<u64>,
    /// What `decode` uses when it is given no radius.
    cheap_radius: u64,
    /// The largest radius within the memory budget, if there is one.
    affordable_radius: Option<u64>,
    #[serde(skip)]
    budget: u64,
}

impl Description {
    pub(super) fn new(summary: Summary, modulus: Vec<u64>, budget: u64) -> Self {
        let code = &summary.code;
        let largest = code.largest_radius(0, |plan| plan.memory_bytes() <= budget);
        let fits = code.plan(0, largest).is_some_and(|plan| plan.memory_bytes() <= budget);
        let cheap_radius = code.cheap_radius(0, budget) as u64;
        Self {
            summary,
            modulus,
            cheap_radius,
            affordable_radius: fits.then_some(largest as u64),
            budget,
        }
    }

    fn comparison(&self) -> String {
        let code = &self.summary.code;
        let column = |title: &str, degree: u64, dimension: u64, distance: String| {
            let rate = format!("{:.4}", dimension as f64 / code.length as f64);
            [
                title.into(),
                degree.to_string(),
                code.length.to_string(),
                dimension.to_string(),
                rate,
                distance,
            ]
        };
        let bound = if code.variables > 1 { "≥ " } else { "" };
        let mut columns = vec![
            ["", "degree", "length", "dimension", "rate", "distance"].map(String::from),
            column(
                "this code",
                code.degree,
                code.dimension,
                format!("{bound}{}", code.min_distance),
            ),
        ];
        if let (Some(q), Some(degree), Some(dimension)) =
            (code.line_length(), code.reed_muller_degree(), code.reed_muller_dimension)
        {
            let distance = (q - degree) * (code.length / q);
            columns.push(column("Reed-Muller", degree, dimension, distance.to_string()));
        }
        let row = |index: usize| columns.iter().map(|column| column[index].clone()).collect();
        table(&(0..columns[0].len()).map(row).collect::<Vec<_>>(), 1)
    }

    fn radii(&self) -> String {
        let code = &self.summary.code;
        let affordable = format!("the most within {}", Bytes(self.budget.into()));
        let mut rows = vec![
            ["radius", "errors", "share", "multiplicity", "list size", "memory"]
                .map(String::from)
                .into(),
            radius_row(code, "half the distance", code.unique_radius),
        ];
        if let Some(radius) = self.affordable_radius {
            rows.push(radius_row(code, "cheap (the default)", self.cheap_radius));
            if self.cheap_radius < radius && radius < code.list_radius {
                rows.push(radius_row(code, &affordable, radius));
            }
        }
        rows.push(radius_row(code, "Johnson radius", code.list_radius));
        table(&rows, 1)
    }
}

fn radius_row(code: &Parameters, name: &str, radius: u64) -> Vec<String> {
    let share = format!("{:.2}%", 100.0 * radius as f64 / code.length as f64);
    let mut row = vec![name.to_owned(), radius.to_string(), share];
    row.extend(match code.plan(0, radius as usize).filter(|plan| plan.memory_bytes() < u64::MAX) {
        Some(plan) => {
            let memory = Bytes(plan.memory_bytes().into()).to_string();
            [plan.multiplicity().to_string(), plan.list_size().to_string(), memory]
        }
        None => ["-", "-", "out of reach"].map(String::from),
    });
    row
}

fn polynomial(coefficients: &[u64]) -> String {
    let terms = coefficients.iter().enumerate().rev().filter(|&(_, &value)| value != 0);
    let term = |(power, &value): (usize, &u64)| {
        let factor = if value == 1 && power > 0 { String::new() } else { value.to_string() };
        match power {
            0 => factor,
            1 => format!("{factor}x"),
            _ => format!("{factor}x^{power}"),
        }
    };
    terms.map(term).collect::<Vec<_>>().join(" + ")
}

impl Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = &self.summary.code;
        writeln!(f, "{code}")?;
        if code.alphabet.degree > 1 {
            writeln!(f, "The field's modulus is {}.", polynomial(&self.modulus))?;
        }
        if let Some(q) = code.line_length() {
            let (variables, degree) = (code.variables, code.univariate_degree);
            writeln!(f, "Over GF({q}^{variables}) its codewords have degree at most {degree}.")?;
        }
        write!(f, "\n{}\n{}", self.comparison(), self.radii())?;
        if self.affordable_radius.is_none() {
            writeln!(
                f,
                "\nList decoding is over the memory budget of {}.",
                Bytes(self.budget.into())
            )?;
        }
        Ok(())
    }
}
