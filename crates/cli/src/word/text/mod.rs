//! Reads labels from text, as people, spreadsheets, Python, NumPy, galois and SageMath write it.
//!
//! Brackets and line breaks carry no meaning: the labels count in the order in which they stand.
//! The text is streamed, so memory goes to the labels alone.

mod characters;
mod number;
mod polynomial;
mod symbol;
mod title;

use std::io::Read;

pub(super) use characters::Characters;
pub(crate) use polynomial::Polynomial;

use self::characters::Place;
use self::symbol::Symbols;
use super::{Expected, Format, Word};
use crate::error::{About, Error, Result, refuse};
use crate::options::number::parse_power;

const MAX_NESTING: usize = 64;
const MAX_TITLE_LINES: usize = 8;
const MAX_TOKEN_CHARACTERS: usize = 2048;
/// A text may have this many bytes, and [`MAX_BYTES_A_SYMBOL`] more for each symbol.
const MAX_SPARE_BYTES: u64 = 16 << 20;
const MAX_BYTES_A_SYMBOL: u64 = 1024;

const ERASURES: [&str; 3] = ["?", "null", "None"];
const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

pub(super) fn parse(input: &mut dyn Read, format: Format, expected: Expected) -> Result<Word> {
    let limit = expected.length.saturating_mul(MAX_BYTES_A_SYMBOL).saturating_add(MAX_SPARE_BYTES);
    let hex = format == Format::Hex;
    let mut parser = Parser {
        characters: Characters::new(input, limit)?,
        symbols: Symbols::new(expected, hex),
        token: String::new(),
        brackets: Vec::new(),
        cell_is_filled: false,
        empty_cell: None,
        possible_gap: None,
    };
    let title = parser.skip_preamble(hex)?;
    while let Some(character) = parser.characters.peek() {
        let place = parser.characters.place();
        let step = parser.step(character, place);
        step.map_err(|Placed(other, error)| error.about(other.unwrap_or(place)))?;
    }
    parser.finish(title)
}

/// An error, with its place if that is not where the current token starts.
struct Placed(Option<Place>, Error);

impl From<Error> for Placed {
    fn from(error: Error) -> Self {
        Self(None, error)
    }
}

struct Parser<'a> {
    characters: Characters<'a>,
    symbols: Symbols,
    token: String,
    /// The closing bracket that each open one waits for.
    brackets: Vec<(char, Place)>,
    /// Whether anything stands between the last comma, or the start of the row, and here.
    cell_is_filled: bool,
    /// An empty cell in this row. It is harmless unless a label follows.
    empty_cell: Option<Place>,
    /// The first place where a symbol may have been left out, to explain a short word.
    possible_gap: Option<Place>,
}

const EMPTY_CELL: &str = "an empty cell is ambiguous; write ? for an erasure, or a label";

impl Parser<'_> {
    /// Skips what may stand before the labels, and returns the line of the last title.
    fn skip_preamble(&mut self, hex: bool) -> Result<Option<u64>> {
        let (mut titles, mut last_title) = (0, None);
        loop {
            let ahead = self.characters.ahead();
            let first = ahead.iter().find(|&&c| c == '\n' || !is_blank(c) && !",;\"".contains(c));
            if titles < MAX_TITLE_LINES && title::is_title(ahead, hex) {
                titles += 1;
                last_title = Some(self.characters.place().line);
            } else if !matches!(first, Some('\n' | '#')) {
                let name = starts_with_assignment(ahead).unwrap_or(0);
                self.characters.advance(name)?;
                return Ok(last_title);
            }
            self.characters.skip_while(|c| c != '\n')?;
            self.characters.advance(self.characters.peek().map_or(0, |_| 1))?;
        }
    }

    fn step(&mut self, character: char, place: Place) -> std::result::Result<(), Placed> {
        match character {
            '#' => return Ok(self.characters.skip_while(|c| c != '\n')?),
            '\n' if self.brackets.is_empty() => self.end_row(),
            '\t' if self.characters.ahead().get(1) == Some(&'\t') && self.cell_is_filled => {
                self.possible_gap.get_or_insert(place);
            }
            ',' | ';' => self.end_cell(place),
            '[' | '(' | '{' => self.open(character, place)?,
            ']' | ')' | '}' => self.close(character)?,
            _ if character.is_whitespace() => {}
            _ if QUOTES.contains(&character) => return self.quoted(),
            _ => {
                self.check_no_empty_cell()?;
                return Ok(self.token()?);
            }
        }
        Ok(self.characters.advance(1)?)
    }

    fn end_cell(&mut self, place: Place) {
        let ends_row = self.characters.ahead().get(1).is_none_or(|&next| next == '\n');
        if !self.cell_is_filled {
            self.empty_cell.get_or_insert(place);
        } else if self.brackets.is_empty()
            && (ends_row || self.characters.ahead()[1] == self.characters.ahead()[0])
        {
            self.possible_gap.get_or_insert(place);
        }
        self.cell_is_filled = false;
    }

    fn end_row(&mut self) {
        self.cell_is_filled = false;
        self.empty_cell = None;
    }

    fn check_no_empty_cell(&self) -> std::result::Result<(), Placed> {
        self.empty_cell.map_or(Ok(()), |place| Err(Placed(Some(place), Error::new(EMPTY_CELL))))
    }

    fn open(&mut self, bracket: char, place: Place) -> Result<()> {
        if self.brackets.len() == MAX_NESTING {
            refuse!("brackets may nest at most {MAX_NESTING} deep; a flat list works");
        }
        let closing = match bracket {
            '[' => ']',
            '(' => ')',
            _ => '}',
        };
        self.brackets.push((closing, place));
        self.cell_is_filled = false;
        Ok(())
    }

    fn close(&mut self, bracket: char) -> std::result::Result<(), Placed> {
        self.check_no_empty_cell()?;
        self.cell_is_filled = true;
        let cause = match self.brackets.pop() {
            Some((closing, _)) if closing == bracket => return Ok(()),
            Some((closing, opened)) => format!("expected {closing} for the bracket at {opened}"),
            None => format!("this {bracket} closes no bracket; is the start of the word missing?"),
        };
        Err(Error::new(cause).into())
    }

    /// A cell in quotes, which holds one symbol or nothing.
    fn quoted(&mut self) -> std::result::Result<(), Placed> {
        let ahead = &self.characters.ahead()[1..];
        let end = ahead.iter().take(MAX_TOKEN_CHARACTERS).position(|c| QUOTES.contains(c));
        let end = end.ok_or_else(|| Error::new("this quote is not closed after one label"))?;
        let cell: String = ahead[..end].iter().collect();
        if !cell.trim().is_empty() {
            self.check_no_empty_cell()?;
            self.symbols.push(&cell.split('+').map(str::trim).collect::<Vec<_>>().join("+"))?;
            self.cell_is_filled = true;
        }
        Ok(self.characters.advance(end + 2)?)
    }

    /// A symbol, or a part of a call such as `array(…, dtype=uint8)`.
    fn token(&mut self) -> Result<()> {
        let ahead = self.characters.ahead();
        let length = read_token(ahead, &mut self.token)?;
        let next = ahead.get(length).copied();
        self.cell_is_filled = true;
        if next == Some('=') && !self.brackets.is_empty() {
            self.characters.advance(length + 1)?;
            return self.keyword_argument();
        }
        if !(next == Some('(') && is_constructor(&self.token)) {
            self.token.extend(next.filter(|_| length == 0));
            self.symbols.push(&self.token)?;
        }
        self.characters.advance(length)
    }

    /// Skips the value of `dtype=` or `shape=`, and checks that of galois's `order=`.
    fn keyword_argument(&mut self) -> Result<()> {
        let mut depth = 0;
        let ahead = self.characters.ahead().iter().take(MAX_TOKEN_CHARACTERS);
        let value: Vec<char> = ahead
            .copied()
            .take_while(|&c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth > 0 || (depth == 0 && c != ',')
            })
            .collect();
        let (text, order) = (String::from_iter(&value), self.symbols.alphabet().order());
        match self.token.as_str() {
            "order" if parse_power(&text) != Ok(order) => {
                refuse!("the file says order={text}, but -q is {order}; make them agree")
            }
            "order" | "dtype" | "shape" => self.characters.advance(value.len()),
            other => refuse!("{other}= is not understood; save the labels alone"),
        }
    }

    fn finish(self, title: Option<u64>) -> Result<Word> {
        if let Some((closing, place)) = self.brackets.last() {
            let cause = format!("this bracket has no {closing}; is the end of the word missing?");
            return Err(Error::new(cause)).about(place);
        }
        let gap = self.possible_gap.filter(|_| self.symbols.is_short());
        self.symbols.finish().map_err(|error| match (gap, title) {
            (Some(place), _) => Error::new(format!("{error} (an empty cell follows {place})")),
            (None, Some(line)) => Error::new(format!("{error} (line {line} was taken as a title)")),
            (None, None) => error,
        })
    }
}

/// Copies the token at the start of `ahead`, less the spaces around a polynomial's `+`, and
/// returns the characters that it takes up.
fn read_token(ahead: &[char], token: &mut String) -> Result<usize> {
    token.clear();
    let mut length = 0;
    while let Some(&character) = ahead.get(length) {
        if character.is_ascii_alphanumeric() || !ends_token(character) {
            token.push(character);
            length += 1;
        } else if ahead[length..].starts_with(&[' ', '+', ' ']) {
            token.push('+');
            length += 3;
        } else {
            break;
        }
        if length > MAX_TOKEN_CHARACTERS {
            symbol::refuse_binary(token)?;
            refuse!(
                "a label has at most {MAX_TOKEN_CHARACTERS} characters; put spaces between labels"
            );
        }
    }
    Ok(length)
}

fn ends_token(character: char) -> bool {
    matches!(character, ',' | ';' | '[' | ']' | '(' | ')' | '{' | '}' | '#' | '=')
        || character.is_whitespace()
        || QUOTES.contains(&character)
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() && character != '\n'
}

/// Whether `name(` only wraps labels, as `array(`, `GF(` and `np.uint8(` do.
fn is_constructor(name: &str) -> bool {
    let name =
        name.rsplit('.').next().unwrap_or(name).trim_end_matches(|c: char| c.is_ascii_digit());
    ["array", "matrix", "vector", "tensor", "GF", "int", "uint", "float"].contains(&name)
}

/// The length of `word = ` where a list or a call follows it.
fn starts_with_assignment(ahead: &[char]) -> Option<usize> {
    let start: String = ahead.iter().take(100).take_while(|&&c| c != '\n').collect();
    let (name, value) = start.split_once('=')?;
    let is_name = name.trim().chars().all(|c| c.is_alphanumeric() || c == '_');
    let callee = value[..value.find(['[', '('])?].trim();
    let is_assignment = is_name && name.trim().starts_with(char::is_alphabetic);
    (is_assignment && (callee.is_empty() || is_constructor(callee)))
        .then(|| name.chars().count() + 1)
}
