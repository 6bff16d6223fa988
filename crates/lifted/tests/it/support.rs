//! What the tests share. Every field is a [`Labels`], so that the crate is compiled for one type.

use std::cmp::Ordering;

use liftcode_lifted::gf::{AnyField, Binary8, Field, FieldVisitor, SmallField};
use liftcode_lifted::{Candidate, LiftedCode};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
