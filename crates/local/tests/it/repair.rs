//! Repair groups.

use liftcode_local::RepairGroups;
use liftcode_local::gf::SmallField;
use liftcode_local::lifted::LiftedCode;

use crate::support::*;

fn groups_partition_the_word_and_each_repairs<F: SmallField>(code: &LiftedCode<F>, count: u64) {
    let (groups, codeword) = (RepairGroups::new(code).unwrap(), codeword(code, 1));
    assert_eq!(groups.count(), count);
    for position in [0, 5, code.length() - 1] {
        let mut covered = vec![position];
        for group in 0..count {
            let members = groups.positions(position, group).unwrap();
            let mut word = vec![None; codeword.len()];
            members.iter().for_each(|&at| word[at as usize] = Some(codeword[at as usize]));
            let symbol = groups.repair(&word, position, group).unwrap();
            assert_eq!(symbol.value(), Some(codeword[position as usize]));
            assert_eq!(symbol.queries(), order(code) - 1);
            covered.extend(members);
        }
        covered.sort_unstable();
        assert!(covered.into_iter().eq(0..code.length()));
    }
    assert!(groups.positions(0, count).is_err() && groups.positions(code.length(), 0).is_err());
}

#[test]
fn groups_are_disjoint_and_any_one_repairs() {
    groups_partition_the_word_and_each_repairs(&binary(16, 14, 2), 17);
    groups_partition_the_word_and_each_repairs(&binary(16, 5, 1), 1);
    groups_partition_the_word_and_each_repairs(&ternary(9, 6, 3), 91);
}

#[test]
fn a_group_takes_damage_up_to_its_checks_and_then_fails() {
    let code = binary(16, 10, 2);
    let (groups, codeword) = (RepairGroups::new(&code).unwrap(), codeword(&code, 1));
    let members = groups.positions(77, 4).unwrap();
    for (errors, erasures, repairs) in [(2, 0, true), (1, 2, true), (0, 4, true), (0, 5, false)] {
        let mut word: Vec<_> = codeword.iter().copied().map(Some).collect();
        for (turn, &at) in members[..errors + erasures].iter().enumerate() {
            word[at as usize] = (turn < errors).then_some(codeword[at as usize] ^ 1);
        }
        assert_eq!(groups.repair(&word, 77, 4).unwrap().value(), repairs.then_some(codeword[77]));
    }
}
