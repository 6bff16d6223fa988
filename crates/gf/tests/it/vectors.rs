//! The reference vectors from SageMath.

use liftcode_gf::{AnyField, FieldVisitor, SmallField};
use serde_json::{Value, from_value};

/// a, b, a + b, a · b and 1/a.
struct Rows(Vec<[u64; 5]>);

impl FieldVisitor for Rows {
    type Output = ();

    fn visit<F: SmallField>(self, field: F) {
        for row in self.0 {
            let [a, b, sum, product, inverse] = row.map(|label| field.element(label).unwrap());
            let found = (field.add(a, b), field.mul(a, b), field.inv(a));
            assert_eq!(found, (sum, product, Some(inverse)), "{field:?}: {row:?}");
        }
    }
}

#[test]
fn fields_agree_with_sagemath() {
    let lines: Vec<&str> = include_str!("../data/fields.jsonl").lines().collect();
    assert_eq!(lines.len(), 27);
    for line in lines {
        let mut vector: Value = serde_json::from_str(line).unwrap();
        let field = AnyField::new(vector["q"].as_u64().unwrap().into()).unwrap();
        let modulus: Option<Vec<u64>> = from_value(vector["modulus"].take()).unwrap();
        assert_eq!(field.modulus(), modulus.unwrap_or(vec![0, 1]));
        field.visit(Rows(from_value(vector["a_b_sum_product_inverse"].take()).unwrap()));
    }
}
