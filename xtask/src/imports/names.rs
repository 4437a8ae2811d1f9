//! In one crate, a type's name means one thing.

use std::collections::BTreeMap;

use super::scan::Path;
use super::sources::{Sources, shown};

/// `run_time_face` names the modules in which a public type may have a namesake.
pub fn faults(sources: &Sources, run_time_face: &[&str]) -> Vec<String> {
    // Two definitions in one module are alternatives under `cfg`, and count once.
    let mut homes: BTreeMap<&str, BTreeMap<&Path, bool>> = BTreeMap::new();
    for (path, module) in &sources.modules {
        for defined in module.types.iter().filter(|defined| defined.name != "Error") {
            homes.entry(&defined.name).or_default().insert(path, defined.is_public);
        }
    }

    let on_face = |path: &Path| path.first().is_some_and(|top| run_time_face.contains(&&**top));
    let mut faults = Vec::new();
    for (name, homes) in homes {
        let has_public = homes.iter().any(|(path, &is_public)| is_public && !on_face(path));
        let has_namesake = has_public && homes.keys().any(|path| on_face(path));
        if homes.len() > 1 + usize::from(has_namesake) {
            let modules: Vec<String> = homes.keys().map(|path| shown(path)).collect();
            faults.push(format!("`{name}` is a type in each of {}", modules.join(", ")));
        }
    }
    faults
}
