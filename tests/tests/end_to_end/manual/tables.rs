//! The tables of the manual, against what the command says of itself.

use super::page::{Page, captures, code_spans};
use super::{Reader, assert_none};
use crate::product::workspace;

const FLAG: &str = r"(?:^|\s)(--[a-z][a-z-]*)";

/// A table that has lost its heading must not pass for one that is right.
fn column(path: &str, heading: &str) -> Vec<String> {
    let cells = Page::read(path).column(heading);
    assert!(!cells.is_empty(), "{path} has no column `{heading}`");
    cells
}

fn assert_among(names: &[String], known: &[String], complaint: &str) {
    assert!(!names.is_empty(), "nothing to compare for: {complaint}");
    assert_none(names.iter().filter(|name| !known.contains(name)).map(|name| format!("`{name}` {complaint}")));
}

fn assert_same(shown: &[String], real: &[String]) {
    assert_among(shown, real, "is in the manual, but does not exist");
    assert_among(real, shown, "is missing from the manual");
}

#[test]
fn the_flags_are_those_of_the_help() {
    let reader = Reader::new();
    for (call, path, heading) in [
        ("cdsat", "docs/command.md", "Option"),
        ("cdsat module check", "docs/module-check.md", "Option"),
        ("target/release/bench", "docs/benchmarks.md", "Option"),
    ] {
        let help = reader.output(&format!("{call} --help")).unwrap();
        let mut real = captures(r"(?m)^  (?:-\w, |    )(--[a-z-]+)", &help);
        // That one is listed with the flags of other solvers.
        real.retain(|flag| flag != "--lang");
        assert_same(&captures(FLAG, &column(path, heading).join(" ")), &real);
    }
}

#[test]
fn the_subcommands_are_those_of_the_help() {
    let reader = Reader::new();
    let shown = column("docs/command.md", "Call").join("\n");
    for call in ["cdsat", "cdsat module"] {
        let help = reader.output(&format!("{call} --help")).unwrap();
        assert_same(&captures(&format!("(?m)^{call} ([a-z]+)"), &shown), &captures(r"(?m)^  ([a-z]+)  ", &help));
    }
}

#[test]
fn the_flags_of_other_solvers_are_accepted() {
    let number = regex_lite::Regex::new("(MILLISECONDS|SECONDS|MB|N)$").unwrap();
    let flags = column("docs/command.md", "Flag").into_iter().map(|flag| number.replace(&flag, "999").into_owned());
    let reader = Reader::new();
    // With `-dimacs`, an empty input is an error and any other ends with status 10 or 20.
    let call = |flag: String| match flag.as_str() {
        "-dimacs" => "echo 'p cnf 0 0' | cdsat -dimacs; test $? = 10".to_owned(),
        _ => format!("echo > FILE; cdsat {flag}"),
    };
    assert_none(flags.filter_map(|flag| reader.output(&call(flag)).err()));
}

#[test]
fn the_commands_and_options_of_scripts_are_known() {
    let reader = Reader::new();
    let is_refused = |command: String| {
        let reply = reader.run(&format!("echo '{command}' | cdsat")).1;
        ["unknown command", "does not support"].iter().any(|words| reply.contains(words))
            || (command.starts_with("(get-option :") && reply.contains("unsupported"))
    };
    let commands = column("docs/scripts.md", "Command").into_iter().map(|name| format!("({name})"));
    let options = column("docs/scripts.md", "Option").into_iter().map(|name| format!("(get-option {name})"));
    assert!(is_refused("(absent)".to_owned()) && is_refused("(get-option :absent)".to_owned()));
    assert_none(commands.chain(options).filter(|command| is_refused(command.clone())));
}

#[test]
fn the_config_keys_are_those_that_an_error_lists() {
    let reader = Reader::new();
    let real = |table: &str| {
        let error = reader.run(&format!("printf '{table}\\nabsent = 1' > my.toml; cdsat --config my.toml")).1;
        captures(r"([a-z-]+)", &captures("the keys here are: (.*)", &error)[0])
    };
    let shown = column("docs/configuration.md", "Key").join("\n");
    assert_same(&captures(r"(?m)^\[*([a-z-]+)", &shown), &real(""));
}

/// A failure shows the rows as they must be written.
#[test]
fn the_options_of_the_host_are_those_that_config_prints() {
    let printed = Reader::new().output("cdsat config").unwrap();
    let option = regex_lite::Regex::new(r"(?m)^# (.*) \[(.*)\]\n(.*) = (.*)").unwrap();
    let mut real = Vec::new();
    for section in printed.split("\n\n") {
        let heading = section.lines().next().unwrap();
        for (_, [help, range, key, default]) in option.captures_iter(section).map(|found| found.extract()) {
            real.push(format!("| `{heading} {key}` | `{default}` | {range} | {help} |"));
        }
    }
    let page = std::fs::read_to_string(workspace().join("docs/configuration.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| Option of the host")).skip(2);
    let shown: Vec<_> = table.take_while(|line| !line.is_empty()).collect();
    assert!(!real.is_empty() && shown == real, "the rows must be:\n{}", real.join("\n"));
}

#[test]
fn the_worked_configs_are_those_in_their_folder() {
    let files = workspace().join("config").read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    let real: Vec<_> = files.map(|name| name.display().to_string()).filter(|name| name.ends_with(".toml")).collect();
    assert_same(&column("docs/configuration.md", "File in [`config/`](../config)"), &real);
}

#[test]
fn modules_and_their_options_are_those_of_the_list() {
    let list = Reader::new().output("cdsat module list").unwrap();
    assert_same(&column("docs/theories.md", "Module"), &captures(r"(?m)^([\w-]+): ", &list));
    let pages = Page::all();
    for module in list.split("\n\n") {
        let name = module.split(':').next().unwrap();
        let real = captures(r"(?m)^  option +([\w-]+)", module);
        let columns = pages.iter().map(|page| page.column(&format!("Key of `[options.{name}]`")));
        columns.filter(|shown| !shown.is_empty()).for_each(|shown| assert_among(&shown, &real, "is no option"));
    }
}

#[test]
fn the_statistics_have_these_names() {
    let script = "(declare-const x Int) (declare-const y Int) (assert (= (* x y) 6)) (check-sat)";
    let statistics = Reader::new().output(&format!("echo '{script}' | cdsat --stats; cdsat module list")).unwrap();
    let rules = captures(r"([\w-]+)", &captures(r"(?m)^  rules (.*)", &statistics).concat());
    let shown: Vec<_> = Page::all().iter().flat_map(|page| page.column("Name in `--stats`")).collect();
    assert_among(&shown, &[rules, captures(r"(?m)\.([\w-]+) \d", &statistics)].concat(), "is no statistic");
}

#[test]
fn flags_in_the_text_exist() {
    let calls =
        ["cdsat", "cdsat module new", "cdsat module check", "./bench", "./differential", "./algebraic", "./rewritten"];
    let helps = calls.map(|call| format!("{call} --help")).join(" && ");
    let real = captures(FLAG, &Reader::new().output(&format!("cd target/release && {helps}")).unwrap());
    for page in Page::all() {
        let others = page.column("Flag");
        let mut spans = code_spans(&page.prose());
        spans.retain(|span| (span.starts_with("--") || span.starts_with("cdsat ")) && !others.contains(span));
        let unknown = captures(FLAG, &spans.join(" ")).into_iter().filter(|flag| !real.contains(flag));
        assert_none(unknown.map(|flag| format!("{}: nothing takes {flag}", page.path)));
    }
}

#[test]
fn each_profile_is_one_of_a_tester() {
    let calls = ["differential --profile", "differential --axioms", "algebraic --profile"];
    let reader = Reader::new();
    // The error for an unknown name lists the known ones.
    let lists = calls.map(|call| reader.run(&format!("target/release/{call} absent")).1).concat();
    let real = captures(r"([\w-]+)", &captures(" are (.*)", &lists).join(" "));
    assert_among(&column("docs/differential.md", "Profiles"), &real, "is no profile");
}

#[test]
fn the_extensions_are_those_of_the_snapshot() {
    let snapshot = std::fs::read_to_string(workspace().join("plugin-api/abi/tests/layout/snapshot.txt")).unwrap();
    assert_same(&column("docs/abi.md", "Extension"), &captures(r#"_NAME = "(.*)""#, &snapshot));
}

#[test]
fn no_stage_imports_a_later_one() {
    let root = workspace().join("host/src");
    let stages = captures(r"(\w+)\S*", &column("docs/architecture.md", "Stage").join(" "));
    let mut real: Vec<_> = entries(&root).iter().map(|path| path.file_stem().unwrap().display().to_string()).collect();
    real.retain(|name| name != "lib" && name != "main");
    assert_same(&stages, &real);
    for (position, stage) in stages.iter().enumerate() {
        let mut paths = vec![root.join(stage), root.join(format!("{stage}.rs"))];
        while let Some(path) = paths.pop() {
            paths.extend(entries(&path));
            // Those are tests, which run scripts.
            let is_test = path.ends_with("search/rules/figures.rs") || path.ends_with("search/engine/planted.rs");
            let text = std::fs::read_to_string(&path).ok().filter(|_| !is_test);
            // What the root of the crate names is the library's.
            let text = regex_lite::Regex::new(r"crate::[{A-Z]")
                .unwrap()
                .replace_all(&text.unwrap_or_default(), "crate::api ")
                .into_owned();
            let later =
                captures(r"\bcrate::(\w+)", &text).into_iter().filter(|name| stages[position + 1..].contains(name));
            assert_none(later.map(|name| format!("{} imports `{name}`", path.display())));
        }
    }
}

/// In each folder of the search, the files and subfolders can be put in an order in which none imports a later one.
#[test]
fn the_search_has_no_circle_of_imports() {
    let root = workspace().join("host/src/search");
    // Each import is between two members of the innermost folder that holds both ends.
    let mut imports = std::collections::BTreeSet::new();
    let mut paths = vec![root.clone()];
    while let Some(path) = paths.pop() {
        paths.extend(entries(&path));
        for target in imported_files(&root, &path) {
            let shared = path.iter().zip(&target).take_while(|(one, other)| one == other).count();
            let [from, to] = [&path, &target].map(|end| end.iter().take(shared + 1).collect::<std::path::PathBuf>());
            if from != to {
                imports.insert((from, to));
            }
        }
    }
    assert!(imports.contains(&(root.join("engine"), root.join("rules"))), "the imports were not understood");
    // An import is on no circle if its target imports nothing, or nothing imports its source.
    loop {
        let before = imports.clone();
        imports
            .retain(|(from, to)| before.iter().any(|(one, _)| one == to) && before.iter().any(|(_, one)| one == from));
        if imports == before {
            break;
        }
    }
    assert_none(imports.iter().map(|(from, to)| format!("{} imports {}", from.display(), to.display())));
}

/// The files under `root` that the paths in `file` lead to. A name that is no file is its folder's `mod.rs`.
fn imported_files(root: &std::path::Path, file: &std::path::Path) -> Vec<std::path::PathBuf> {
    let text = std::fs::read_to_string(file).unwrap_or_default();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let module = if file.ends_with("mod.rs") { file.parent().unwrap().to_owned() } else { file.with_extension("") };
    let is_module = |path: &std::path::Path| path.is_dir() || path.with_extension("rs").is_file();
    let mut files = Vec::new();
    for found in regex_lite::Regex::new(r"\b((?:\w+::)+)(\w+|\{[^}]*)").unwrap().captures_iter(code) {
        for last in captures(r"(\w+)", &found[2]) {
            let whole = format!("{}{last}", &found[1]);
            let (mut place, rest) = match whole.strip_prefix("crate::search::") {
                Some(rest) => (root.to_owned(), rest),
                None => (module.clone(), whole.as_str()),
            };
            for segment in rest.split("::") {
                if segment == "super" {
                    place.pop();
                } else if is_module(&place.join(segment)) {
                    place.push(segment);
                } else {
                    break;
                }
            }
            files.push(if place.is_dir() { place.join("mod.rs") } else { place.with_extension("rs") });
        }
    }
    files
}

/// What is in `folder`. A file has nothing.
fn entries(folder: &std::path::Path) -> Vec<std::path::PathBuf> {
    folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path()).collect()
}
