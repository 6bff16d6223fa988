//! What users store, and what the decoders return. A change here breaks stored codewords.

use liftcode_lifted::LiftedCode;
use liftcode_lifted::gf::{Binary8, Binary16, Binary64, SmallField};

use crate::support::{binary_code, order, with_field};

pub(crate) fn check(name: &str, lines: &[String]) {
    insta::with_settings!({ omit_expression => true }, {
        insta::assert_snapshot!(name, lines.join("\n"));
    });
}

fn name(code: &LiftedCode<impl SmallField>) -> String {
    format!("({}, {}, {})", order(code.field()), code.degree(), code.variables())
}

fn text<F: SmallField>(field: &F, word: &[F::Element]) -> String {
    word.iter().map(|&c| format!("{:x}", field.label(c))).collect()
}

/// The codeword of the message whose labels are i·(i + 1)/2 + `offset`·i modulo q, for i from 1.
fn sample<F: SmallField>(code: &LiftedCode<F>, offset: u64) -> Vec<F::Element> {
    let symbol = |i: u64| {
        code.field().element((i * (i + 1) / 2 + offset * i) % order(code.field())).unwrap()
    };
    code.encode(&(1..=code.dimension()).map(symbol).collect::<Vec<_>>()).unwrap()
}

#[test]
fn message_positions() {
    fn line(field: impl SmallField, degree: u64, variables: u32) -> String {
        let code = LiftedCode::new(field, degree, variables).unwrap();
        let position = |index| code.message_position(index).unwrap();
        let first: Vec<u64> = (0..code.dimension().min(6)).map(position).collect();
        format!("{}: {first:?}, last {}", name(&code), position(code.dimension() - 1))
    }
    let codes = [(4, 3, 2), (16, 8, 2), (16, 3, 12), (256, 239, 2), (256, 245, 1), (256, 239, 7)];
    let odd = [(9, 7, 2), (7, 3, 3), (257, 100, 1), (65537, 9, 3)];
    let mut lines = Vec::from_iter(
        codes.into_iter().chain(odd).map(|(q, d, m)| with_field!(q, |field| line(field, d, m))),
    );
    lines.push(line(Binary16::new(14).unwrap(), 16382, 2));
    lines.push(line(Binary64::new(31).unwrap(), 1000, 2));
    lines.push(line(Binary8::with_modulus(0x11b).unwrap(), 239, 2) + " with the modulus 0x11b");
    check("message_positions", &lines);
}

#[test]
fn codewords() {
    let lines =
        [(4, 2, 2), (4, 2, 3), (8, 6, 2), (9, 7, 2), (5, 2, 2), (16, 5, 1)].map(|(q, d, m)| {
            with_field!(q, |field| {
                let code = LiftedCode::new(field.clone(), d, m).unwrap();
                format!("{}: {}", name(&code), text(&field, &sample(&code, 0)))
            })
        });
    check("codewords", &lines);
}

#[test]
fn decoder_outputs() {
    let mut lines = Vec::new();
    for (code, errors, radius) in [(binary_code(8, 2, 2), 28, 30), (binary_code(8, 4, 2), 12, 14)] {
        let (mut word, other) = (sample(&code, 0), sample(&code, 1));
        let differing = word.iter_mut().zip(other).filter(|(symbol, other)| *symbol != other);
        differing.take(errors).for_each(|(symbol, other)| *symbol = other);
        lines.push(format!("{} word     {}", name(&code), text(code.field(), &word)));
        let list = code.list_decoder(radius).unwrap().decode(&word).unwrap();
        let unique = code.unique_decoder().unwrap().decode_with_erasures(&word, &[0, 1, 2, 3]);
        let listed = list.into_iter().map(|found| ("list  ", found));
        for (method, found) in listed.chain(unique.unwrap().map(|found| ("unique", found))) {
            let codeword = text(code.field(), found.codeword());
            lines.push(format!("  {method} at {:2}:     {codeword}", found.distance()));
        }
    }
    check("decoder_outputs", &lines);
}
