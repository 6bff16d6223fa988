//! The patterns of errors that `corrupt` and `simulate` put into a word.

use clap::ValueEnum;
use liftcode_gf::SmallField;
use serde::{Deserialize, Serialize};

use crate::code::{Code, Parameters};
use crate::error::{Result, refuse};
use crate::random::{Generator, below};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Pattern {
    /// At uniformly random positions
    #[default]
    Random,
    /// At consecutive positions
    Burst,
    /// On whole random lines, the last of them in part
    #[value(alias = "line")]
    Lines,
    /// Toward a nearby other codeword, whose symbols they take
    #[value(alias = "towards", alias = "codeword")]
    Toward,
}

/// Exactly `errors` changed symbols, and `erasures` erased ones at random positions elsewhere.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Damage {
    pub(crate) errors: u64,
    pub(crate) erasures: u64,
    pub(crate) pattern: Pattern,
}

impl Damage {
    /// Damages `word`, and returns the erased positions, which rise. Their symbols become zero.
    pub(crate) fn apply<F: SmallField>(
        self,
        code: &Code<F>,
        word: &mut [F::Element],
        rng: &mut Generator,
    ) -> Result<Vec<usize>> {
        self.apply_beside(&[], code, word, rng)
    }

    /// Like [`apply`](Self::apply), for a word in which `erased` are erased already and stay so.
    pub(crate) fn apply_beside<F: SmallField>(
        self,
        erased: &[usize],
        code: &Code<F>,
        word: &mut [F::Element],
        rng: &mut Generator,
    ) -> Result<Vec<usize>> {
        let field = code.field();
        let mut free = FreePositions::new(word.len(), erased);
        self.check_room(free.count)?;
        let mut errors = self.errors as usize;
        if self.pattern == Pattern::Toward {
            let step = light_codeword(code, rng)?;
            let support = |position: usize| step[position] != field.zero();
            for position in free.take_among(errors, &support, rng) {
                word[position] = field.add(word[position], step[position]);
                errors -= 1;
            }
        }
        let positions = match self.pattern {
            Pattern::Random | Pattern::Toward => free.take_random(errors, rng),
            Pattern::Burst => free.take_burst(errors, rng),
            Pattern::Lines => {
                code.lifted()?;
                free.take_groups(errors, &mut || random_line(code, rng))
            }
        };
        for position in positions {
            word[position] = field.add(word[position], nonzero(field, rng));
        }
        let mut erasures = [erased, &free.take_random(self.erasures as usize, rng)].concat();
        erasures.sort_unstable();
        erasures.iter().for_each(|&position| word[position] = field.zero());
        Ok(erasures)
    }

    /// The word with a copy or a light codeword, a mark for each position, and the damaged positions.
    pub(crate) fn memory_bytes(self, code: &Parameters) -> u128 {
        let positions = self.errors.saturating_add(self.erasures).min(code.length);
        2 * code.word_bytes() + u128::from(code.length) + 16 * u128::from(positions)
    }

    fn check_room(self, symbols: usize) -> Result<()> {
        let Self { errors, erasures, .. } = self;
        if errors.saturating_add(erasures) > symbols as u64 {
            refuse!(
                "{errors} errors and {erasures} erasures do not fit; together they may be {symbols}"
            );
        }
        Ok(())
    }
}

fn nonzero<F: SmallField>(field: &F, rng: &mut Generator) -> F::Element {
    loop {
        let element = field.random(rng);
        if element != field.zero() {
            return element;
        }
    }
}

/// A uniform non-zero vector of F_q^m.
fn random_direction<F: SmallField>(code: &Code<F>, rng: &mut Generator) -> Vec<F::Element> {
    let (field, variables) = (code.field(), code.parameters().variables);
    loop {
        let direction: Vec<_> = (0..variables).map(|_| field.random(rng)).collect();
        if direction.iter().any(|&coordinate| coordinate != field.zero()) {
            return direction;
        }
    }
}

fn elements<F: SmallField>(field: &F) -> impl Iterator<Item = F::Element> {
    (0..).map_while(|label| field.element(label))
}

fn random_line<F: SmallField>(code: &Code<F>, rng: &mut Generator) -> Vec<usize> {
    let (field, q) = (code.field(), code.parameters().word_layout().row_length());
    let mut positions = vec![0; q];
    for slope in random_direction(code, rng) {
        let start = field.random(rng);
        for (position, t) in positions.iter_mut().zip(elements(field)) {
            *position = *position * q + field.label(field.add(start, field.mul(t, slope))) as usize;
        }
    }
    positions
}

/// A random codeword of low weight. For Reed-Solomon codes it has the least weight. Otherwise it is
/// g(ℓ(x)), for such a word g of degree ⌊d/C⌋ and an affine form ℓ: it lives on parallel hyperplanes.
fn light_codeword<F: SmallField>(code: &Code<F>, rng: &mut Generator) -> Result<Vec<F::Element>> {
    let (field, parameters) = (code.field(), code.parameters());
    let dimension = parameters.degree / u64::from(parameters.curve_degree) + 1;
    let mut message = vec![field.zero(); dimension as usize];
    message[below(dimension, rng) as usize] = nonzero(field, rng);
    let univariate = code.reed_solomon(dimension)?.encode(&message)?;
    if parameters.variables == 1 {
        return Ok(univariate);
    }
    let mut form = vec![field.random(rng)];
    for slope in random_direction(code, rng) {
        let extend = |&value| elements(field).map(move |x| field.add(value, field.mul(slope, x)));
        form = form.iter().flat_map(extend).collect();
    }
    form.iter_mut().for_each(|value| *value = univariate[field.label(*value) as usize]);
    Ok(form)
}

/// The positions that are not damaged yet. No method is asked for more than there are.
struct FreePositions {
    is_free: Vec<bool>,
    count: usize,
}

impl FreePositions {
    fn new(length: usize, taken: &[usize]) -> Self {
        let mut free = Self { is_free: vec![true; length], count: length };
        for &position in taken {
            free.take(position);
        }
        free
    }

    /// Whether `position` was free.
    fn take(&mut self, position: usize) -> bool {
        let was_free = std::mem::take(&mut self.is_free[position]);
        self.count -= usize::from(was_free);
        was_free
    }

    fn take_random(&mut self, count: usize, rng: &mut Generator) -> Vec<usize> {
        let length = self.is_free.len();
        // Drawing until a free position comes up is quick only while most are free.
        if self.count - count < length / 2 {
            return self.take_among(count, &|_| true, rng);
        }
        let draws = std::iter::repeat_with(|| below(length as u64, rng) as usize);
        draws.filter(|&position| self.take(position)).take(count).collect()
    }

    /// A uniform subset of the allowed positions, or all if there are fewer than `count`.
    fn take_among(
        &mut self,
        count: usize,
        allowed: &dyn Fn(usize) -> bool,
        rng: &mut Generator,
    ) -> Vec<usize> {
        let positions = 0..self.is_free.len();
        let mut left = positions.clone().filter(|&i| self.is_free[i] && allowed(i)).count();
        let mut taken = Vec::with_capacity(count.min(left));
        for position in positions {
            if taken.len() < count && self.is_free[position] && allowed(position) {
                if below(left as u64, rng) < (count - taken.len()) as u64 {
                    self.take(position);
                    taken.push(position);
                }
                left -= 1;
            }
        }
        taken
    }

    fn take_burst(&mut self, count: usize, rng: &mut Generator) -> Vec<usize> {
        let start = below((self.count - count + 1) as u64, rng) as usize;
        let free = (0..self.is_free.len()).filter(|&position| self.is_free[position]);
        let mut burst: Vec<usize> = free.skip(start).take(count).collect();
        burst.retain(|&position| self.take(position));
        burst
    }

    fn take_groups(&mut self, count: usize, group: &mut dyn FnMut() -> Vec<usize>) -> Vec<usize> {
        let positions = std::iter::repeat_with(group).flatten();
        positions.filter(|&position| self.take(position)).take(count).collect()
    }
}
