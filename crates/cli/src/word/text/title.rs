//! Title and header lines above the labels.

use super::polynomial::Polynomial;
use super::{ERASURES, QUOTES, is_constructor, starts_with_assignment};

/// Whether a line above the first label is prose or column names. It must start with a word and
/// have no more numbers than words, so that a row with a typing error is refused, not dropped.
pub(super) fn is_title(ahead: &[char], hex: bool) -> bool {
    let line: String = ahead.iter().take_while(|&&c| c != '\n' && c != '#').collect();
    let line = line.trim_start();
    let opens_data = line.starts_with(['[', '(', '{'])
        || line.split_once('(').is_some_and(|(name, _)| is_constructor(name))
        || starts_with_assignment(ahead).is_some();
    let cells: Vec<&str> = line
        .split(|c: char| c.is_whitespace() || c == ',' || c == ';' || QUOTES.contains(&c))
        .filter(|cell| !cell.is_empty() && *cell != "+")
        .collect();
    let is_number = |cell: &str| {
        cell.starts_with(|c: char| c.is_ascii_digit() || "+-.?".contains(c))
            || ERASURES.contains(&cell)
            || (hex && cell.chars().all(|c| c.is_ascii_hexdigit()))
    };
    if opens_data || cells.first().is_none_or(|cell| is_number(cell)) || line.contains('\0') {
        return false;
    }
    let words: Vec<&str> = cells.iter().copied().filter(|cell| !is_number(cell)).collect();
    let variable = |cell| Polynomial::parse(cell).map(|polynomial| polynomial.variable());
    let first = variable(words[0]).filter(|_| !hex);
    let are_elements = first.is_some() && words.iter().all(|&cell| variable(cell) == first);
    !are_elements && 2 * words.len() >= cells.len()
}
