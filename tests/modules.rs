//! No modules import each other in a circle, in any crate.
//!
//! Every file is a module, a parent and its child included. A module depends on the one that
//! defines what it names: re-exports are followed, and are not dependencies themselves.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The names from the crate's root to a module or an item.
type Name = Vec<String>;

#[derive(Default)]
struct Module {
    /// What each `use` brings in, by the name that it has here.
    imports: BTreeMap<String, Name>,
    /// Every path that the module's own code relies on.
    paths: Vec<Name>,
}

/// The modules of one crate.
#[derive(Default)]
struct Crate(BTreeMap<Name, Module>);

fn is(token: Option<&TokenTree>, text: &str) -> bool {
    token.is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
}

impl Module {
    fn scan(&mut self, code: TokenStream) {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let before = |back: usize| tokens.get(at.checked_sub(back)?);
            match token {
                TokenTree::Group(_) if is(before(2), "mod") && is(before(1), "tests") => {}
                TokenTree::Group(group) => self.scan(group.stream()),
                TokenTree::Ident(word) if word == "use" && !is(tokens.get(at + 1), "<") => {
                    let is_export = is(before(1), "pub") || is(before(2), "pub");
                    let tree = tokens[at + 1..].split(|token| is(Some(token), ";")).next();
                    let tree = tree.unwrap_or_default();
                    self.import(&[], tree, is_export);
                    at += tree.len();
                }
                TokenTree::Ident(word) => {
                    let mut path = vec![word.to_string()];
                    while is(tokens.get(at + 1), ":")
                        && is(tokens.get(at + 2), ":")
                        && let Some(TokenTree::Ident(next)) = tokens.get(at + 3)
                    {
                        path.push(next.to_string());
                        at += 3;
                    }
                    self.paths.extend((path.len() > 1).then_some(path));
                }
                _ => {}
            }
            at += 1;
        }
    }

    /// Takes in one tree of a `use`, such as `a::{self, b::C as D}`.
    fn import(&mut self, prefix: &[String], tree: &[TokenTree], is_export: bool) {
        let (mut path, mut alias) = (prefix.to_vec(), None);
        for (at, token) in tree.iter().enumerate() {
            match token {
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                    let branches: Vec<TokenTree> = group.stream().into_iter().collect();
                    for branch in branches.split(|token| is(Some(token), ",")) {
                        self.import(&path, branch, is_export);
                    }
                    return;
                }
                TokenTree::Ident(word) if word == "as" => {
                    alias = tree.get(at + 1).map(ToString::to_string);
                    break;
                }
                TokenTree::Ident(word) if word != "self" => path.push(word.to_string()),
                _ => {}
            }
        }
        if let Some(name) = alias.or(path.last().cloned()).filter(|_| !tree.is_empty()) {
            self.imports.insert(name, path.clone());
            self.paths.extend((!is_export).then_some(path));
        }
    }
}

impl Crate {
    fn add(&mut self, name: Name, code: &str) {
        self.0.entry(name).or_default().scan(code.parse().unwrap());
    }

    fn read(&mut self, folder: &Path, parent: &[String]) {
        for path in fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let mut name = parent.to_vec();
            name.extend((!["lib", "main", "mod"].contains(&&*stem)).then_some(stem));
            if path.is_dir() {
                self.read(&path, &name);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.add(name, &fs::read_to_string(path).unwrap());
            }
        }
    }

    /// The module that defines what a path names. For anything outside the crate, that is taken
    /// to be the module that imports it.
    fn home(&self, module: &[String], path: &[String]) -> Name {
        let Some((first, rest)) = path.split_first() else {
            return module.to_vec();
        };
        let child = [module, &path[..1]].concat();
        let import = self.0.get(module).and_then(|own| own.imports.get(first));
        match (first.as_str(), import) {
            ("crate", _) => self.home(&[], rest),
            ("self", _) => self.home(module, rest),
            ("super", _) => self.home(&module[..module.len().saturating_sub(1)], rest),
            _ if self.0.contains_key(&child) => self.home(&child, rest),
            (_, Some(import)) if import[0] != *first => self.home(module, &[import, rest].concat()),
            _ => module.to_vec(),
        }
    }

    /// Each set of modules that all depend on each other.
    fn cycles(&self) -> BTreeSet<Vec<String>> {
        let needs = |(name, module): (&Name, &Module)| {
            let homes = module.paths.iter().map(|path| self.home(name, path));
            (name.clone(), homes.collect())
        };
        let needs: BTreeMap<Name, BTreeSet<Name>> = self.0.iter().map(needs).collect();
        let reach = |start: &Name| {
            let (mut reached, mut open) = (BTreeSet::new(), Vec::from_iter(&needs[start]));
            while let Some(module) = open.pop() {
                if reached.insert(module) {
                    open.extend(needs.get(module).into_iter().flatten());
                }
            }
            reached
        };
        let reached: BTreeMap<&Name, _> = needs.keys().map(|name| (name, reach(name))).collect();
        let circle = |(name, others): (&&Name, &BTreeSet<&Name>)| -> Vec<String> {
            let mutual = others
                .iter()
                .filter(|other| reached[**other].contains(name));
            let path = |other: &&Name| [&["crate".to_owned()], &other[..]].concat().join("::");
            mutual.map(path).collect()
        };
        let circles = reached.iter().map(circle);
        circles.filter(|circle| circle.len() > 1).collect()
    }
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let root = std::env::current_dir().unwrap();
    let crates = fs::read_dir(root.join("crates")).unwrap();
    let folders = crates
        .map(|entry| entry.unwrap().path())
        .chain([root.join("xtask")]);
    let mut found = Vec::new();
    for folder in folders.filter(|folder| folder.join("src").is_dir()) {
        let mut modules = Crate::default();
        modules.read(&folder.join("src"), &[]);
        let name = folder.file_name().unwrap().display();
        let cycles = modules.cycles().into_iter();
        found.extend(cycles.map(|cycle| format!("{name}: {}", cycle.join(", "))));
    }
    assert!(
        found.is_empty(),
        "these form circles:\n{}",
        found.join("\n")
    );
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let cycles = |back: &str| {
        let mut modules = Crate::default();
        for (name, code) in [
            ("", "pub use first::One; pub(crate) use second::inner::Two;"),
            ("first", "use crate::Two; pub struct One(Two);"),
            ("second", "pub mod inner;"),
            ("second inner", back),
        ] {
            modules.add(name.split_whitespace().map(str::to_owned).collect(), code);
        }
        Vec::from_iter(modules.cycles())
    };
    for back in [
        "use crate::One;",
        "use super::super::{first::{self as other}};",
        "use crate::first::*;",
        "fn make() { html! { (crate::first::One::new()) } }",
    ] {
        assert_eq!(
            cycles(back),
            [["crate::first", "crate::second::inner"]],
            "{back}"
        );
    }
    for sound in [
        "use std::fmt;",
        "mod tests { use crate::One; }",
        "/// [`crate::One`]\nstruct Two;",
    ] {
        assert!(cycles(sound).is_empty(), "{sound}");
    }
}
