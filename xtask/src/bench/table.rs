//! Results as Markdown: a row for each case, and a column for each variant.

use super::baseline::Baseline;
use super::measurement::{Figure, Measurement};

#[derive(Default)]
struct Table<'a> {
    cases: Vec<&'a str>,
    variants: Vec<&'a str>,
}

fn push_new<'a>(list: &mut Vec<&'a str>, item: &'a str) {
    if !list.contains(&item) {
        list.push(item);
    }
}

/// Cases keep their order. One that shares no variant with the table so far starts the next.
fn group(results: &[Measurement]) -> Vec<Table<'_>> {
    let names = || results.iter().map(Measurement::case_and_variant);
    let mut cases = Vec::new();
    names().for_each(|(case, _)| push_new(&mut cases, case));

    let mut tables = Vec::<Table>::new();
    for case in cases {
        let variants = || names().filter(|name| name.0 == case).map(|name| name.1);
        let fits = |table: &mut Table| variants().any(|variant| table.variants.contains(&variant));
        let mut table = tables.pop_if(fits).unwrap_or_default();
        table.cases.push(case);
        variants().for_each(|variant| push_new(&mut table.variants, variant));
        // Peers are measured last, so this puts them to the right of all our columns.
        table.variants.sort_by_key(|&variant| names().position(|name| name.1 == variant));
        tables.push(table);
    }
    tables
}

pub(super) fn render(results: &[Measurement], baseline: Option<&Baseline>) -> String {
    let cell = |case: &str, variant: &str| {
        let result = results.iter().rfind(|result| result.case_and_variant() == (case, variant))?;
        let change = baseline.and_then(|baseline| baseline.ratio(result)).map(|ratio| {
            let what =
                if matches!(result.figure, Figure::Memory { .. }) { "memory" } else { "time" };
            format!(" ({:+.0}% {what})", (ratio - 1.0) * 100.0)
        });
        Some(format!("{}{}", result.figure, change.unwrap_or_default()))
    };
    let tables = group(results).into_iter().map(|Table { cases, variants }| {
        let header = ["case"].iter().chain(&variants).map(|name| name.to_string()).collect();
        let rows = cases.iter().map(|&case| {
            let cells = variants.iter().map(|variant| cell(case, variant).unwrap_or_default());
            [case.to_owned()].into_iter().chain(cells).collect()
        });
        aligned([header].into_iter().chain(rows).collect())
    });
    tables.collect::<Vec<_>>().join("\n")
}

/// Pads the cells, so that the table also reads well in a terminal.
fn aligned(mut rows: Vec<Vec<String>>) -> String {
    let width = |i: usize| rows.iter().map(|row| row[i].chars().count()).fold(3, usize::max);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let rule = |(i, &width)| if i == 0 { "-".repeat(width) } else { format!("{:->width$}", ":") };
    rows.insert(1, widths.iter().enumerate().map(rule).collect());
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(i, (cell, &width))| match i {
            0 => format!("| {cell:<width$} "),
            _ => format!("| {cell:>width$} "),
        });
        cells.collect::<String>() + "|\n"
    };
    rows.iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cases_without_a_common_variant_get_tables_of_their_own() {
        let second = Figure::Time { seconds: 1.0, bytes: None };
        let results = [
            ("rs/a/ours", second),
            ("rs/b/ours", second),
            ("rs/c/memory", Figure::Memory { bytes: 1 << 20 }),
            ("rs/a/peer", Figure::TimedOut { seconds: 30 }),
        ];
        let results = results.map(|(id, figure)| Measurement { id: id.into(), figure });
        let expected = "\
| case |   ours |      peer |
| ---- | -----: | --------: |
| a    | 1.00 s | over 30 s |
| b    | 1.00 s |           |

| case |   memory |
| ---- | -------: |
| c    | 1.00 MiB |
";
        assert_eq!(render(&results, None), expected);
    }
}
