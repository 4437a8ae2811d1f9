//! What a module names and defines. This reads tokens, since a syntax tree does not see into macros.

use std::collections::BTreeMap;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The names between the `::` of a path. A module's path starts below the crate's root.
pub type Path = Vec<String>;

#[derive(Default)]
pub struct Module {
    /// The paths of its `use` lines, each with the name that it brings in.
    pub uses: Vec<(String, Path)>,
    /// The other paths of two or more names.
    pub inline_paths: Vec<Path>,
    pub types: Vec<Type>,
    pub exported_macros: Vec<String>,
    /// The children that are compiled only for tests.
    pub test_modules: Vec<String>,
    pub has_wildcard_arm: bool,
}

pub struct Type {
    pub name: String,
    pub is_public: bool,
}

impl Module {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.uses.iter().map(|(_, path)| path).chain(&self.inline_paths)
    }
}

/// Adds the module with these tokens, and those written inside it.
pub fn scan(path: &Path, tokens: TokenStream, modules: &mut BTreeMap<Path, Module>) {
    let mut scanner = Scanner { module: Module::default(), children: Vec::new() };
    scanner.read(tokens, true);
    for (name, tokens) in scanner.children {
        scan(&[path.clone(), vec![name]].concat(), tokens, modules);
    }
    modules.insert(path.clone(), scanner.module);
}

struct Scanner {
    module: Module,
    children: Vec<(String, TokenStream)>,
}

/// A token, with `::` and `=>` as one each.
enum Token {
    Word(String),
    Mark(String),
    Group(Delimiter, TokenStream),
    Literal,
}

impl Scanner {
    /// `at_top` is false within an item, where `type` is an associated type.
    fn read(&mut self, stream: TokenStream, at_top: bool) {
        let tokens = tokens(stream);
        let mut index = 0;
        while index < tokens.len() {
            let is_public = index > 0 && tokens[index - 1].is("pub");
            index += self.read_one(&tokens[index..], at_top, is_public);
        }
    }

    /// Reads what the tokens start with, and says how many that took.
    fn read_one(&mut self, tokens: &[Token], at_top: bool, is_public: bool) -> usize {
        use Token::{Group, Word};
        match tokens {
            [hash, Group(Delimiter::Bracket, attribute), item @ ..]
                if at_top && hash.is("#") && is_for_tests(attribute) =>
            {
                let item = &item[..item_len(item)];
                if let [.., keyword, Word(name), _] = item
                    && keyword.is("mod")
                {
                    self.module.test_modules.push(name.clone());
                }
                2 + item.len()
            }
            // An exported macro's body is its caller's code, which must reach the crate from outside.
            [hash, Group(Delimiter::Bracket, attribute), item @ ..]
                if hash.is("#") && attribute.to_string() == "macro_export" =>
            {
                let item = &item[..item_len(item)];
                if let [.., Word(name), _] = item {
                    self.module.exported_macros.push(name.clone());
                }
                2 + item.len()
            }
            [keyword, Word(name), Group(Delimiter::Brace, body), ..] if keyword.is("mod") => {
                self.children.push((name.clone(), body.clone()));
                3
            }
            [keyword, next, ..] if keyword.is("use") && !next.is("<") => {
                let len = tokens.iter().position(|token| token.is(";")).unwrap_or(tokens.len());
                self.read_use(&[], &tokens[1..len]);
                len
            }
            [Word(keyword), Word(name), ..] if defines_a_type(keyword, at_top) => {
                self.module.types.push(Type { name: name.clone(), is_public });
                2
            }
            [pattern, arrow, ..] if pattern.is("_") && arrow.is("=>") => {
                self.module.has_wildcard_arm = true;
                2
            }
            [Word(_), colons, Word(_), ..] if colons.is("::") => {
                let path = leading_path(tokens);
                let len = 2 * path.len() - 1;
                self.module.inline_paths.push(path);
                len
            }
            [Group(_, inner), ..] => {
                self.read(inner.clone(), false);
                1
            }
            _ => 1,
        }
    }

    /// Reads a tree such as `a::{self, b::*, c as d}`.
    fn read_use(&mut self, prefix: &[String], tree: &[Token]) {
        let tree = if tree.first().is_some_and(|token| token.is("$")) { &tree[1..] } else { tree };
        let mut path = [prefix, &leading_path(tree)].concat();
        if path.len() > 1 && path.last().is_some_and(|name| name == "self") {
            path.pop();
        }
        let name = match tree {
            [] => return,
            [.., Token::Group(_, branches)] => {
                for branch in tokens(branches.clone()).split(|token| token.is(",")) {
                    self.read_use(&path, branch);
                }
                return;
            }
            [.., keyword, Token::Word(alias)] if keyword.is("as") => alias.clone(),
            [.., star] if star.is("*") => "*".to_owned(),
            _ => path.last().cloned().unwrap_or_default(),
        };
        self.module.uses.push((name, path));
    }
}

impl Token {
    fn is(&self, text: &str) -> bool {
        matches!(self, Self::Word(own) | Self::Mark(own) if own == text)
    }
}

fn tokens(stream: TokenStream) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut trees = stream.into_iter().peekable();
    while let Some(tree) = trees.next() {
        tokens.push(match tree {
            TokenTree::Ident(word) => Token::Word(word.to_string()),
            TokenTree::Group(group) => Token::Group(group.delimiter(), group.stream()),
            TokenTree::Literal(_) => Token::Literal,
            TokenTree::Punct(first) => {
                let completes = |next: &TokenTree| {
                    let TokenTree::Punct(second) = next else { return false };
                    first.spacing() == Spacing::Joint
                        && matches!((first.as_char(), second.as_char()), (':', ':') | ('=', '>'))
                };
                let second = trees.next_if(completes).map(|mark| mark.to_string());
                Token::Mark(format!("{first}{}", second.unwrap_or_default()))
            }
        });
    }
    tokens
}

fn leading_path(tokens: &[Token]) -> Path {
    let mut path = Vec::new();
    for pair in tokens.chunks(2) {
        let Token::Word(name) = &pair[0] else { break };
        path.push(name.clone());
        if !pair.get(1).is_some_and(|token| token.is("::")) {
            break;
        }
    }
    path
}

fn is_for_tests(attribute: &TokenStream) -> bool {
    let text = attribute.to_string().replace(' ', "");
    text == "cfg(test)" || text.starts_with("cfg(all(test,")
}

/// An item ends with a semicolon or a body.
fn item_len(tokens: &[Token]) -> usize {
    let ends = |token: &Token| token.is(";") || matches!(token, Token::Group(Delimiter::Brace, _));
    tokens.iter().position(ends).map_or(tokens.len(), |last| last + 1)
}

fn defines_a_type(keyword: &str, at_top: bool) -> bool {
    matches!(keyword, "struct" | "enum" | "trait") || (at_top && keyword == "type")
}
