//! Makes one folder a copy of another. Equal files keep their times, so Cargo rebuilds only what has changed.

use std::fs;
use std::path::Path;

use anyhow::Result;
use xshell::Shell;

/// Build output, which is neither copied nor removed.
const TARGET: &str = "target";

pub fn mirror(shell: &Shell, from: &Path, to: &Path) -> Result<()> {
    shell.create_dir(to)?;
    for entry in fs::read_dir(to)? {
        let name = entry?.file_name();
        if name != TARGET && !from.join(&name).exists() {
            shell.remove_path(to.join(name))?;
        }
    }
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        let (from, to) = (from.join(&name), to.join(&name));
        if from.is_file() {
            let contents = fs::read(from)?;
            if fs::read(&to).ok().as_ref() != Some(&contents) {
                fs::write(to, contents)?;
            }
        } else if name != TARGET {
            mirror(shell, &from, &to)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::time::SystemTime;

    use super::*;

    #[test]
    fn only_what_differs_is_touched() -> Result<()> {
        let shell = Shell::new()?;
        let scratch = shell.create_temp_dir()?;
        shell.change_dir(scratch.path());
        for (path, text) in [
            ("from/same", "1"),
            ("to/same", "1"),
            ("from/src/changed", "new"),
            ("to/src/changed", "old"),
            ("from/src/bin/added", "2"),
            ("to/src/removed", "3"),
            ("from/target/output", "4"),
        ] {
            shell.write_file(path, text)?;
        }
        let same = scratch.path().join("to/same");
        fs::File::options().write(true).open(&same)?.set_modified(SystemTime::UNIX_EPOCH)?;

        mirror(&shell, &scratch.path().join("from"), &scratch.path().join("to"))?;
        assert_eq!(same.metadata()?.modified()?, SystemTime::UNIX_EPOCH);
        assert_eq!(shell.read_file("to/src/changed")?, "new");
        assert_eq!(shell.read_file("to/src/bin/added")?, "2");
        assert!(!shell.path_exists("to/src/removed") && !shell.path_exists("to/target"));
        Ok(())
    }
}
