//! The archive of the binary, with its shell completions and man page.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::Path;

use super::{Checkout, LICENCES};
use crate::Result;
use crate::shell::{command, copy_into, empty_dir, output, run, rustc_field};

pub(super) fn build(checkout: &Checkout, version: &str, dist: &Path) -> Result {
    run(&mut checkout.cargo(&["build", "--release", "--locked", "--package", "liftcode-cli"]))?;
    let name = format!("liftcode-{version}-{}", rustc_field("host")?);
    let folder = dist.join(&name);
    empty_dir(&folder)?;

    let program = format!("liftcode{EXE_SUFFIX}");
    let binary = folder.join(&program);
    copy_into(&checkout.build_dir.join("release").join(&program), &folder)?;
    let reported = output(command(&binary).arg("--version"))?;
    if !reported.split_whitespace().any(|word| word == version) {
        return Err(format!("the binary says {:?}, not {version}", reported.trim()).into());
    }
    run(command(&binary).args(["generate", "all"]).arg(&folder))?;
    for file in LICENCES.into_iter().chain(["README.md"]) {
        copy_into(&checkout.tree.join(file), &folder)?;
    }
    run(command("tar").current_dir(dist).args(["-czf", &format!("{name}.tar.gz"), &name]))?;
    Ok(fs::remove_dir_all(folder)?)
}
