//! A crate's modules, and which of them a path leads to.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, anyhow};

use super::scan::{Module, Path, scan};

/// More re-exports in a row than any real path passes; `use a::a` would pass for ever.
const MAX_REEXPORTS: usize = 8;

pub struct Sources {
    pub modules: BTreeMap<Path, Module>,
}

/// Something in the module `from` names something in the module `to`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: Path,
    pub to: Path,
}

impl Sources {
    /// Reads files, each a path in `src` and a text, and leaves out the tests.
    pub fn parse(files: &[(String, String)]) -> Result<Self> {
        let mut modules = BTreeMap::new();
        for (file, text) in files {
            let tokens = text.parse().map_err(|error| anyhow!("{file}: {error}"))?;
            scan(&module_of(file), tokens, &mut modules);
        }
        let mut tests = Vec::new();
        for (path, module) in &modules {
            let child = |name: &String| [&path[..], std::slice::from_ref(name)].concat();
            tests.extend(module.test_modules.iter().map(child));
        }
        modules.retain(|path, _| !tests.iter().any(|test| path.starts_with(test)));
        Ok(Self { modules })
    }

    /// Every path, whether in a `use` line or inline.
    pub fn imports(&self) -> BTreeSet<Import> {
        let mut imports = BTreeSet::new();
        for (from, module) in &self.modules {
            for path in module.paths() {
                imports.extend(self.import(from, path, MAX_REEXPORTS));
            }
        }
        imports
    }

    /// The `use` lines alone, each to the module that it spells out.
    pub fn use_lines(&self) -> BTreeSet<Import> {
        let mut imports = BTreeSet::new();
        for (from, module) in &self.modules {
            imports.extend(module.uses.iter().filter_map(|(_, path)| self.import(from, path, 0)));
        }
        imports
    }

    fn import(&self, from: &Path, path: &[String], reexports: usize) -> Option<Import> {
        let to = self.resolve(from, from, path, reexports)?;
        (to != *from).then(|| Import { from: from.clone(), to })
    }

    /// The module in which `path` ends, read in the module `scope`; `None` if that is in another crate.
    ///
    /// The re-exports of `user` and its ancestors are followed, since `crate::Name` would hide any import.
    fn resolve(
        &self,
        user: &Path,
        scope: &Path,
        path: &[String],
        reexports: usize,
    ) -> Option<Path> {
        let mut here = scope.clone();
        for (index, name) in path.iter().enumerate() {
            let child = [&here[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => here.clear(),
                "super" => here.truncate(here.len().saturating_sub(1)),
                "self" => {}
                _ if self.modules.contains_key(&child) => here = child,
                _ => {
                    if reexports > 0
                        && user.starts_with(&here)
                        && let Some(origin) = self.origin(&here, name)
                    {
                        let path = [origin, &path[index + 1..]].concat();
                        return self.resolve(user, &here, &path, reexports - 1);
                    }
                    // An exported macro is named from the root, wherever it is defined.
                    let of_macro = self.macro_home(name).filter(|_| here.is_empty());
                    return (index > 0).then(|| of_macro.unwrap_or(here));
                }
            }
        }
        Some(here)
    }

    /// The path by which a module imports a name.
    fn origin(&self, module: &Path, name: &str) -> Option<&[String]> {
        let (_, path) = self.modules.get(module)?.uses.iter().find(|(own, _)| own == name)?;
        // `use name;` takes a macro or a crate, and leads nowhere else.
        (path != &[name]).then_some(path)
    }

    fn macro_home(&self, name: &String) -> Option<Path> {
        let (home, _) =
            self.modules.iter().find(|(_, module)| module.exported_macros.contains(name))?;
        Some(home.clone())
    }
}

impl Import {
    /// The two siblings in which the ends lie, unless one end holds the other.
    pub fn siblings(&self) -> Option<(&[String], &[String])> {
        let parting = self.from.iter().zip(&self.to).position(|(from, to)| from != to)?;
        Some((&self.from[..=parting], &self.to[..=parting]))
    }
}

/// A module's path, as a message gives it.
pub fn shown(module: &[String]) -> String {
    if module.is_empty() { "the crate's root".to_owned() } else { module.join("::") }
}

fn module_of(file: &str) -> Path {
    let mut path: Path = file.trim_end_matches(".rs").split('/').map(str::to_owned).collect();
    if file == "lib.rs" || file.ends_with("/mod.rs") {
        path.pop();
    }
    path
}
