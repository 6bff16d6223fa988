use liftcode_rs::gf::{Binary8, Prime32};
use liftcode_rs::{ReedSolomon, SoftDecoder};

pub(crate) fn check(name: &str, text: String) {
    insta::assert_snapshot!(name, text);
}

fn lines<T: std::fmt::Debug>(list: &[T]) -> String {
    list.iter().map(|entry| format!("{entry:?}\n")).collect()
}

#[test]
fn a_list_of_four() {
    let code = ReedSolomon::full(Prime32::new(11).unwrap(), 2).unwrap();
    let list = code.list_decoder(7).unwrap().decode(&[0, 6, 7, 7, 0, 1, 8, 0, 5, 10, 0]).unwrap();
    check("list", lines(&list));
}

#[test]
fn a_systematic_codeword() {
    let code = ReedSolomon::full(Binary8::new(4).unwrap(), 5).unwrap();
    check("codeword", format!("{:?}", code.encode(&[3, 1, 4, 1, 5]).unwrap()));
}

#[test]
fn kotter_vardy_multiplicities_and_list() {
    let code = ReedSolomon::full(Prime32::new(7).unwrap(), 2).unwrap();
    let weights: Vec<_> = (0..7).map(|x| vec![(x, 0.6), ((2 * x + 1) % 7, 0.4)]).take(6).collect();
    let weights = [weights, vec![vec![(6, 1.0)]]].concat();
    let list = SoftDecoder::new(&code).decode_weights(&weights).unwrap();
    let (multiplicities, entries) = (lines(list.multiplicities()), lines(list.entries()));
    check("soft", format!("{multiplicities}threshold {}\n{entries}", list.threshold()));
}
