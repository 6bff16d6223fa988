//! A table of codes that differ in their degree.

use std::fmt::{self, Display};

use serde::Serialize;

use super::Summary;
use crate::report::table;

/// It has at least one row.
#[derive(Serialize)]
pub(super) struct Survey {
    pub(super) rows: Vec<Summary>,
}

impl Display for Survey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = &self.rows[0].code;
        let mut header =
            vec!["degree", "dimension", "rate", "distance", "unique radius", "list radius"];
        header.extend(code.line_length().map(|_| "Reed-Muller dimension"));
        let mut rows = vec![header.into_iter().map(String::from).collect()];
        rows.extend(self.rows.iter().map(|Summary { code, rate }| {
            let mut row =
                vec![code.degree.to_string(), code.dimension.to_string(), format!("{rate:.4}")];
            let numbers = [code.min_distance, code.unique_radius, code.list_radius];
            row.extend(numbers.iter().chain(&code.reed_muller_dimension).map(u64::to_string));
            row
        }));
        write!(f, "{}, length {}\n\n{}", code.family(), code.length, table(&rows, 0))
    }
}
