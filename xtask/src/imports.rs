//! `cargo xtask imports`: checks that the `use` lines between the source files of a crate have no cycle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Result, bail};
use xshell::Shell;

use crate::workspace::Workspace;

/// A path of modules from the crate's root.
type Module = Vec<String>;

pub fn run(shell: &Shell) -> Result<()> {
    let mut files = 0;
    for package in Workspace::read(shell)?.published() {
        let mut sources = BTreeMap::new();
        read_sources(shell, &package.directory().join("src"), &[], &mut sources)?;
        let graph = sources.iter().map(|(module, text)| (module, imports(module, text, &sources)));
        let graph: BTreeMap<_, _> = graph.collect();
        let mut finished = BTreeSet::new();
        for module in graph.keys() {
            visit(&package.name, &graph, module, &mut Vec::new(), &mut finished)?;
        }
        files += graph.len();
    }
    println!("{files} files import in one direction");
    Ok(())
}

fn read_sources(
    shell: &Shell,
    directory: &Path,
    parent: &[String],
    sources: &mut BTreeMap<Module, String>,
) -> Result<()> {
    for path in shell.read_dir(directory)? {
        let name = stem(&path);
        let child = [parent, std::slice::from_ref(&name)].concat();
        if path.is_dir() {
            read_sources(shell, &path, &child, sources)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") && name != "tests" {
            let module = if matches!(&*name, "lib" | "mod") { parent.to_vec() } else { child };
            sources.insert(module, shell.read_file(&path)?);
        }
    }
    Ok(())
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The other files that the `use` lines of one name.
fn imports<'a>(
    module: &Module,
    text: &str,
    sources: &'a BTreeMap<Module, String>,
) -> BTreeSet<&'a Module> {
    let code: String = text.lines().map(|line| line.split("//").next().unwrap_or("")).collect();
    let trees = code.split(';').filter_map(|statement| Some(statement.rsplit_once("use ")?.1));
    let mut found = BTreeSet::new();
    for path in trees.flat_map(expand) {
        let absolute: Module = match &*path[0] {
            "crate" => path[1..].to_vec(),
            "super" => [&module[..module.len().saturating_sub(1)], &path[1..]].concat(),
            _ => [&module[..], &path].concat(),
        };
        // An exported macro is named from the root, wherever it is defined.
        let definition = format!("macro_rules! {} ", absolute.join("::"));
        let of_macro = sources.iter().find(|(_, text)| text.contains(&definition));
        let longest =
            (0..=absolute.len()).rev().find_map(|len| sources.get_key_value(&absolute[..len]));
        found.extend(of_macro.or(longest).map(|(file, _)| file).filter(|&file| file != module));
    }
    found
}

/// The paths in a tree such as `a::{b, c::{d, e as f}}`.
fn expand(tree: &str) -> Vec<Module> {
    let (mut paths, mut prefixes) = (Vec::new(), vec![Vec::new()]);
    for part in tree.split_inclusive(['{', ',', '}']) {
        let names = part.trim_end_matches(['{', ',', '}']).split(" as ").next().unwrap_or("");
        let names = names.split("::").map(str::trim).filter(|name| !name.is_empty());
        let prefix: Module = prefixes.last().cloned().unwrap_or_default();
        let path: Module = prefix.iter().cloned().chain(names.map(String::from)).collect();
        if part.ends_with('{') {
            prefixes.push(path);
        } else if path.len() > prefix.len() {
            paths.push(path);
        }
        if part.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

fn visit<'a>(
    package: &str,
    graph: &BTreeMap<&'a Module, BTreeSet<&'a Module>>,
    module: &'a Module,
    trail: &mut Vec<&'a Module>,
    finished: &mut BTreeSet<&'a Module>,
) -> Result<()> {
    if let Some(start) = trail.iter().position(|&earlier| earlier == module) {
        let cycle = trail[start..]
            .iter()
            .chain([&module])
            .map(|step| format!("crate::{}", step.join("::")));
        bail!("in {package}, imports go round: {}", cycle.collect::<Vec<_>>().join(" -> "));
    }
    if finished.insert(module) {
        trail.push(module);
        for next in &graph[module] {
            visit(package, graph, next, trail, finished)?;
        }
        trail.pop();
    }
    Ok(())
}
