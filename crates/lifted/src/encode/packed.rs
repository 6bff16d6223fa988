//! The parity of many messages at once, for codes of length 2^16 in characteristic 2.
//!
//! Encoding is F_q-linear, so m messages are packed into one message M over F_{q^m}. A codeword
//! M + x^K·r vanishes wherever Λ = x·h does not. That gives r at as many points as it has
//! coefficients, and finding the others is erasure decoding: r·Λ is known everywhere, and
//! r = (r·Λ)′/Λ′ at the roots of Λ. In all it takes about three additive FFTs on the big field.

use std::sync::Mutex;

use super::cantor;
use crate::gf::{Binary16, Extension, Field, SmallField};
use crate::subspace::{Subspace, span};
use crate::word::element;
use crate::{LiftedCode, Result};

/// The length of the codes that are encoded this way.
pub(super) const LENGTH: usize = 1 << 16;

/// The packed messages that are transformed together: two AVX2 vectors.
const LANES: usize = 32;

/// A prepared encoder for groups of up to m·[`LANES`] messages.
pub(super) struct Packed {
    big: Binary16,
    subspace: Subspace<Binary16>,
    packing: Packing,
    dimension: usize,
    /// For each point z, z^(−K)·Λ(z).
    to_product: Vec<u16>,
    /// For each point of the least subspace that determines r: z^(−K), or 1/Λ′(z) at a root of Λ.
    to_parity: Vec<u16>,
    /// Work space from earlier calls, which saves faulting in fresh pages each time.
    spare: Mutex<Vec<Vec<u16>>>,
}

impl Packed {
    /// Prepares a code of length [`LENGTH`] and dimension at most n − 2, from its check polynomial.
    pub(super) fn new<F: SmallField>(code: &LiftedCode<F>, check: &[F::Element]) -> Result<Self> {
        let extension = code.extension()?;
        let modulus = extension.big().modulus();
        let big = Binary16::with_modulus(modulus.iter().rfold(0, |bits, &c| bits << 1 | c).into())?;
        let basis = cantor::basis(&big);
        let subspace = Subspace::new(&big, &basis);

        // Λ and Λ′, side by side.
        let mut locator = vec![0; 2 * LENGTH];
        for (i, &c) in check.iter().enumerate() {
            let c = extension.embed(code.field().label(c))? as u16;
            locator[2 * (i + 1)] = c;
            locator[2 * i + 1] = if i % 2 == 0 { c } else { 0 };
        }
        cantor::expand(&big, &mut locator, 2, 2 * LENGTH);
        subspace.evaluate(&mut locator, 2, 0);

        let dimension = code.dimension() as usize;
        let powers: Vec<u16> = basis_powers(&big, &basis, (LENGTH - 1 - dimension) as u64);
        let values = || locator.chunks(2).zip(&powers);
        let to_product = values().map(|(at, &power)| big.mul(power, at[0])).collect();
        let to_parity = (values().take((LENGTH - dimension).next_power_of_two()))
            .map(|(at, &power)| if at[0] == 0 { big.inv(at[1]).unwrap_or(0) } else { power })
            .collect();
        let packing = Packing::new(extension, code.shape().s)?;
        Ok(Self {
            big,
            subspace,
            packing,
            dimension,
            to_product,
            to_parity,
            spare: Mutex::default(),
        })
    }

    /// The most messages in a group.
    pub(super) fn group(&self) -> usize {
        self.packing.inputs.len() * LANES
    }

    /// The parity rows of `count` interleaved messages. Rows of both are `stride` apart.
    pub(super) fn parity<F: SmallField>(
        &self,
        field: &F,
        messages: &[F::Element],
        parity: &mut [F::Element],
        [count, stride]: [usize; 2],
    ) {
        let mut space =
            self.spare.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_default();
        space.resize((LENGTH + self.to_parity.len()) * LANES, 0);
        let (work, result) = space.split_at_mut(LENGTH * LANES);

        let (filled, padding) = work.split_at_mut(self.dimension * LANES);
        for (lanes, row) in filled.as_chunks_mut().0.iter_mut().zip(messages.chunks(stride)) {
            self.packing.pack(field, &row[..count], lanes);
        }
        padding.fill(0);
        self.solve(work, result);
        for (lanes, row) in result.as_chunks().0.iter().zip(parity.chunks_mut(stride)) {
            self.packing.unpack(field, lanes, &mut row[..count]);
        }

        if let Ok(mut spare) = self.spare.lock() {
            spare.push(space);
        }
    }

    /// From the coefficients of M in `work` to those of r in `result`, followed by the origin.
    fn solve(&self, work: &mut [u16], result: &mut [u16]) {
        let (big, len) = (&self.big, result.len());
        cantor::expand(big, work, LANES, self.dimension * LANES);
        self.subspace.evaluate(work, LANES, 0);
        // The symbols of a codeword add up to zero, so that at the origin is M(1) + r(1).
        let mut origin = work[LANES..2 * LANES].to_vec();

        result.fill(0);
        for (z, (row, &factor)) in work.chunks_mut(LANES).zip(&self.to_product).enumerate() {
            if factor == 0 {
                row.fill(0);
                continue;
            }
            if let Some(&to_parity) = self.to_parity.get(z) {
                big.mul_add(&mut result[z * LANES..][..LANES], row, to_parity);
            }
            big.scale(row, factor);
        }
        self.subspace.interpolate(work, LANES, 0);
        cantor::add_derivative(big, work, LANES, len);
        self.subspace.evaluate(&mut work[..len], LANES, 0);
        for (z, (row, values)) in result.chunks_mut(LANES).zip(work.chunks(LANES)).enumerate() {
            if self.to_product[z] == 0 {
                big.mul_add(row, values, self.to_parity[z]);
            }
        }
        big.add_slice(&mut origin, &result[LANES..2 * LANES]);

        let used = (LENGTH - 1 - self.dimension) * LANES;
        self.subspace.interpolate(result, LANES, 0);
        cantor::collect(big, result, LANES, used);
        result[used..][..LANES].copy_from_slice(&origin);
    }
}

/// z^`exponent` for each point z of the span of `basis`.
fn basis_powers(big: &Binary16, basis: &[u16], exponent: u64) -> Vec<u16> {
    let points = span(big, basis.iter().copied());
    let mut powers = vec![1; points.len()];
    // Squaring is additive, so z^(2^i) is the same point of the span of the squared basis.
    let mut squares = basis.to_vec();
    for bit in 0..16 {
        if exponent >> bit & 1 == 1 {
            big.mul_pointwise(&mut powers, &span(big, squares.iter().copied()));
        }
        squares.iter_mut().for_each(|v| *v = big.mul(*v, *v));
    }
    powers
}

/// The F_q-linear bijection φ between m symbols and one element of the big field.
struct Packing {
    /// For each coordinate from the last, and each label there, its share of φ⁻¹.
    inputs: Vec<Vec<u16>>,
    /// φ of the low and of the high byte.
    outputs: [[u16; 256]; 2],
    bits: u32,
}

impl Packing {
    fn new(extension: &Extension, bits: u32) -> Result<Self> {
        let input = |coordinate: u32| -> Result<Vec<u16>> {
            let share =
                |label: u64| Ok(extension.phi_inverse(label << (coordinate * bits))? as u16);
            (0..1 << bits).map(share).collect()
        };
        let mut outputs = [[0; 256]; 2];
        for byte in 0..256 {
            outputs[0][byte] = extension.phi(byte as u64)? as u16;
            outputs[1][byte] = extension.phi((byte as u64) << 8)? as u16;
        }
        Ok(Self { inputs: (0..16 / bits).map(input).collect::<Result<_>>()?, outputs, bits })
    }

    fn pack<F: SmallField>(&self, field: &F, symbols: &[F::Element], lanes: &mut [u16; LANES]) {
        *lanes = [0; LANES];
        for (symbols, table) in symbols.chunks(LANES).zip(&self.inputs) {
            for (lane, &symbol) in lanes.iter_mut().zip(symbols) {
                *lane ^= table[field.label(symbol) as usize];
            }
        }
    }

    fn unpack<F: SmallField>(&self, field: &F, lanes: &[u16; LANES], symbols: &mut [F::Element]) {
        let [low, high] = &self.outputs;
        let points = lanes.map(|z| low[usize::from(z & 0xff)] ^ high[usize::from(z >> 8)]);
        let mask = u16::MAX >> (16 - self.bits);
        for (coordinate, symbols) in (0..).zip(symbols.chunks_mut(LANES)) {
            for (symbol, point) in symbols.iter_mut().zip(points) {
                *symbol = element(field, (point >> (coordinate * self.bits) & mask).into());
            }
        }
    }
}
