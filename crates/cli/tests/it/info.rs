//! `info`.

use serde_json::{Value, json};

use crate::support::{Sandbox, check};

fn info(code: &str) -> Value {
    Sandbox::new().run(&format!("info --json {code}")).exits(0).json()
}

#[test]
fn parameters_of_known_codes() {
    let keys = [
        "length",
        "dimension",
        "reed_muller_dimension",
        "univariate_degree",
        "min_distance",
        "unique_radius",
        "list_radius",
    ];
    for (code, expected) in [
        ("-q 16 -d 8", json!([256, 46, 45, 136, 120, 59, 69])),
        ("-q 16 -d 11 -m 3", json!([4096, 434, 364, 2944, 1152, 575, 623])),
        ("-q 2^8 -d 239", json!([65536, 40000, 28920, 61408, 4128, 2063, 2097])),
        ("--field-size 256 --degree 63 --variables 1", json!([256, 64, null, 63, 193, 96, 129])),
    ] {
        let report = info(code);
        assert_eq!(Value::from_iter(keys.map(|key| report[key].clone())), expected, "{code}");
        let radius = |key: &str| report[key].as_u64().unwrap();
        assert!(
            (radius("unique_radius")..=radius("list_radius")).contains(&radius("cheap_radius"))
        );
    }
    assert_eq!(info("-q 16 -d 8")["rate"], 46.0 / 256.0);
}

#[test]
fn huge_codes_are_described() {
    assert_eq!(info("-q 2^13 -d 8190 --curve-degree 5")["dimension"], 11_926_435);
    assert_eq!(info("-q 2^16 -d 60000 -m 3")["length"], 1u64 << 48);
    assert_eq!(info("-q 18446744073709551557 -d 9 -m 1")["dimension"], 10);
    assert_eq!(info("-q 2^16 -m 3")["rows"][31]["degree"], 65534);
}

#[test]
fn a_modulus_has_several_spellings() {
    for modulus in ["0x11b", "283", "x^8+x^4+x^3+x+1"] {
        let report = info(&format!("-q 256 -d 3 --modulus {modulus}"));
        assert_eq!(report["modulus"], json!([1, 1, 0, 1, 1, 0, 0, 0, 1]));
    }
    assert_eq!(info("-q 9 -d 3 --modulus x^2+1")["modulus"], json!([1, 0, 1]));
}

#[test]
fn text_for_people() {
    let sandbox = Sandbox::new();
    let mut runs = [
        "info -q 16 -d 8",
        "info -q 256 -d 191,223..254:16",
        "info -q 7 -m 1",
        "info -q 4 -d 1..2 --json",
    ]
    .map(|arguments| sandbox.run(arguments));
    // What is cheap follows the estimates of cost, which may be refined.
    let text = runs[0].text();
    let (description, radii) = text.split_once("radius").unwrap();
    assert!(radii.contains("cheap (the default)") && radii.contains("Johnson radius           69"));
    runs[0].stdout = description.into();
    check("info", &runs);
}
