use liftcode_rs::gf::{AnyField, FieldVisitor, SmallField};
use liftcode_rs::{Candidate, ReedSolomon};
use serde_json::Value;

struct Case(Value);

impl FieldVisitor for Case {
    type Output = ();

    fn visit<F: SmallField>(self, field: F) {
        let count = |value: &Value| value.as_u64().unwrap() as usize;
        let word = |value: &Value| -> Vec<_> {
            let labels = value.as_array().unwrap().iter();
            labels.map(|label| field.element(label.as_u64().unwrap()).unwrap()).collect()
        };
        let dimension = count(&self.0["d"]) + 1;
        let code = match &self.0["points"] {
            Value::Null => ReedSolomon::full(field.clone(), dimension),
            points => ReedSolomon::new(field.clone(), &word(points), dimension),
        };
        let decoder = code.unwrap().list_decoder(count(&self.0["errors"])).unwrap();
        let entry =
            |entry: &Value| Candidate::new(word(&entry["codeword"]), count(&entry["distance"]));
        let expected: Vec<_> = self.0["list"].as_array().unwrap().iter().map(entry).collect();
        assert_eq!(decoder.decode(&word(&self.0["received"])).unwrap(), expected, "{}", self.0);
    }
}

#[test]
fn lists_equal_those_of_sagemath() {
    let lines: Vec<_> = include_str!("../data/rs_lists.jsonl").lines().collect();
    assert_eq!(lines.len(), 51);
    for line in lines {
        let case: Value = serde_json::from_str(line).unwrap();
        AnyField::new(case["q"].as_u64().unwrap().into()).unwrap().visit(Case(case));
    }
}
