//! The rules for the folders of `listdecode`.

use super::scan::{Module, Path};
use super::sources::{Import, Sources, shown};

/// Each imports only those before it.
const LAYERS: [&str; 13] = [
    "types", "plan", "job", "algebra", "methods", "run", "decoder", "scored", "soft", "bulk",
    "sharing", "runtime", "typed",
];

/// The folders that hold the run-time face's types.
pub const RUN_TIME_FACE: [&str; 6] = ["decoder", "scored", "soft", "bulk", "sharing", "runtime"];

pub fn faults(sources: &Sources) -> Vec<String> {
    let mut faults = Vec::new();
    for (path, module) in &sources.modules {
        faults.extend(module_faults(path, module));
    }
    faults.extend(sources.imports().iter().filter_map(import_fault));
    faults
}

fn module_faults(path: &Path, module: &Module) -> Vec<String> {
    let (name, mut faults) = (shown(path), Vec::new());
    if path.len() == 1 && layer(path).is_none() {
        faults.push(format!("{name} is not one of the layers"));
    }
    if !lies_in(path, &["typed"]) && module.paths().flatten().any(|name| is_arkworks(name)) {
        faults.push(format!("{name} names arkworks, which only typed may"));
    }
    if lies_in(path, &["plan", "methods"]) && module.has_wildcard_arm {
        faults.push(format!("{name} has a `_ =>` arm, which would take in a new method unseen"));
    }
    faults
}

fn import_fault(import: &Import) -> Option<String> {
    let (from, to) = import.siblings()?;
    let rule = if from.len() == 2 && lies_in(from, &["methods"]) {
        "no method may import another"
    } else if from.len() == 1 && layer(from)? < layer(to)? {
        "a layer may import only those before it"
    } else {
        return None;
    };
    Some(format!("{} imports {}, but {rule}", shown(&import.from), shown(&import.to)))
}

fn layer(module: &[String]) -> Option<usize> {
    LAYERS.iter().position(|&layer| lies_in(module, &[layer]))
}

fn lies_in(module: &[String], folder: &[&str]) -> bool {
    module.get(..folder.len()).is_some_and(|start| start == folder)
}

fn is_arkworks(name: &str) -> bool {
    name == "arkworks" || name.starts_with("ark_")
}
