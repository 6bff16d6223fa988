//! Transforms of many polynomials, which are interleaved to fill the vector kernels.

use std::ops::Range;

use liftcode_gf::Field;

use super::Transform;
use super::forward::working_rows;
use crate::entries::Entries;
use crate::parallel;
use crate::tuning::by_width;

impl<F: Field> Transform<F> {
    /// For each polynomial in turn, its values on `slots`.
    pub(crate) fn evaluate(
        &self,
        polys: Entries<'_, F::Element>,
        slots: Range<usize>,
    ) -> Vec<F::Element> {
        let rows = working_rows(polys.len, &slots);
        self.interleaved(polys, rows, slots.len(), &|data, lanes| {
            self.forward(data, lanes, polys.len, &slots)
        })
    }

    /// For each list of values on the first slots, the first `len` coefficients of the polynomial
    /// that has them.
    pub(crate) fn interpolate(
        &self,
        values: Entries<'_, F::Element>,
        len: usize,
    ) -> Vec<F::Element> {
        self.interleaved(values, values.len.next_power_of_two(), len, &|data, lanes| {
            self.inverse(data, lanes, values.len);
            &data[..len * lanes]
        })
    }

    /// [`evaluate`](Self::evaluate) on the first `count` slots, for polynomials that are already
    /// interleaved. The values replace them.
    pub(crate) fn evaluate_lanes(&self, data: &mut Vec<F::Element>, lanes: usize, count: usize) {
        let len = data.len() / lanes;
        data.resize(working_rows(len, &(0..count)) * lanes, self.field.zero());
        self.forward(data, lanes, len, &(0..count));
        data.truncate(count * lanes);
    }

    /// Undoes [`evaluate_lanes`](Self::evaluate_lanes).
    pub(crate) fn interpolate_lanes(&self, data: &mut Vec<F::Element>, lanes: usize) {
        let count = data.len() / lanes;
        data.resize(count.next_power_of_two() * lanes, self.field.zero());
        self.inverse(data, lanes, count);
        data.truncate(count * lanes);
    }

    /// Runs `job` on groups of `inputs`, interleaved and filled up to `rows` rows, and collects
    /// `len` outputs for each.
    fn interleaved(
        &self,
        inputs: Entries<'_, F::Element>,
        rows: usize,
        len: usize,
        job: &Job<'_, F::Element>,
    ) -> Vec<F::Element> {
        let (field, widest) = (&self.field, by_width::<F::Element>([64, 32, 16, 1]));
        let mut outputs = vec![field.zero(); inputs.count * len];
        parallel::for_each_chunk(
            inputs.count * rows,
            &mut outputs,
            widest * len,
            &|index, outputs| {
                let (mut done, mut data) = (0, Vec::new());
                while done * len < outputs.len() {
                    let left = outputs.len() / len - done;
                    let lanes = 1 << (left + left / 3).min(widest).ilog2();
                    let count = left.min(lanes);
                    let source = &inputs.data[(index * widest + done) * inputs.stride..];
                    let target = &mut outputs[done * len..];
                    data.clear();
                    data.resize(rows * lanes, field.zero());
                    if lanes == 1 {
                        data[..inputs.len].copy_from_slice(&source[..inputs.len]);
                        target[..len].copy_from_slice(job(&mut data, 1));
                    } else {
                        field.transpose(
                            &mut data,
                            lanes,
                            source,
                            inputs.stride,
                            [count, inputs.len],
                        );
                        field.transpose(target, len, job(&mut data, lanes), lanes, [len, count]);
                    }
                    done += count;
                }
            },
        );
        outputs
    }
}

/// Transforms data of some number of lanes, and returns the rows that hold the result.
type Job<'a, E> = dyn Fn(&mut [E], usize) -> &[E] + Sync + 'a;
