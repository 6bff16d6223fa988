//! Command-line arguments, taken out one by one: options first, then what is positional.

use crate::Result;

pub(crate) struct Args(Vec<String>);

impl Args {
    pub(crate) fn new(words: Vec<String>) -> Self {
        Self(words)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The arguments that are left, quoted as for a shell.
    pub(crate) fn quoted(&self) -> String {
        let is_plain = |word: &str| word.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c));
        let quote = |word: &String| match is_plain(word) {
            true => format!(" {word}"),
            false => format!(" '{}'", word.replace('\'', r"'\''")),
        };
        self.0.iter().map(quote).collect()
    }

    pub(crate) fn flag(&mut self, name: &str) -> bool {
        let before = self.0.len();
        self.0.retain(|word| word != name);
        self.0.len() < before
    }

    pub(crate) fn value(&mut self, name: &str) -> Result<Option<String>> {
        let Some(index) = self.0.iter().position(|word| word == name) else { return Ok(None) };
        self.0.remove(index);
        match self.0.get(index) {
            Some(value) if !value.starts_with('-') => Ok(Some(self.0.remove(index))),
            _ => Err(format!("{name} needs a value").into()),
        }
    }

    pub(crate) fn positional(&mut self) -> Option<String> {
        self.0.first().is_some_and(|word| !word.starts_with('-')).then(|| self.0.remove(0))
    }

    /// Refuses whatever was not taken.
    pub(crate) fn finish(self) -> Result {
        match self.0.first() {
            Some(word) => Err(format!("unexpected {word:?}; see `cargo xtask --help`").into()),
            None => Ok(()),
        }
    }
}
