//! What a module in C can get wrong that Rust would not compile. Each is the example, with one edit.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::{TempDir, tempdir};

use crate::plugins::assert_refused;
use crate::product::{Cdsat, exit_code, workspace};

const SCRIPT: &str = "(declare-const p Bool) (declare-const q Bool) (assert (majority p q (not p))) (check-sat)";
const NO_EXTENSION: &str = "static const void *extension(cdsat_Str n) { return NULL; }";
const IDLE: &str = "static void nothing(Self i, Search s) {}";

struct Library(TempDir);

impl Library {
    /// The example with `new` in place of `old`.
    fn edited(old: &str, new: &str) -> Self {
        let source = fs::read_to_string(workspace().join("examples/majority/majority.c")).unwrap();
        assert!(source.contains(old), "{old}");
        let library = Self(tempdir().unwrap());
        let source = format!("#include <stdlib.h>\n#include <string.h>\n{}", source.replace(old, new));
        fs::write(library.0.path().join("majority.c"), source).unwrap();
        let mut compiler = Command::new("cc");
        compiler.current_dir(library.0.path()).args(["-shared", "-fPIC", "majority.c", "-o"]).arg(library.path());
        let build = compiler.arg("-I").arg(workspace().join("plugin-api/c")).output().unwrap();
        assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
        library
    }

    /// The example with an extension of this `name`, which `definitions` must define as `offered`.
    fn offering(name: &str, definitions: &str) -> Self {
        let length = name.len();
        let test = format!("n.length == {length} && !memcmp(n.data, \"{name}\", {length})");
        let extension = format!("static const void *extension(cdsat_Str n) {{ return {test} ? &offered : NULL; }}");
        Self::edited(NO_EXTENSION, &format!("{definitions}\n{extension}"))
    }

    fn path(&self) -> PathBuf {
        self.0.path().join("libmajority.so")
    }

    fn assert_refused(&self, cause: &str) {
        assert_refused(&self.path(), "majority", cause);
    }

    fn run(&self, flags: &[&str]) -> (String, Option<i32>) {
        let run = Cdsat::with_module(&self.path(), "majority").run(flags, SCRIPT);
        let status = exit_code(&run);
        (run.output, status)
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_truncated_library_is_refused() {
    let library = Library::edited(IDLE, IDLE);
    let whole = fs::read(library.path()).unwrap();
    for length in [4, 63, 100, 1000, 4096, whole.len() / 2] {
        fs::write(library.path(), &whole[..length]).unwrap();
        library.assert_refused(&format!("truncated: it has {length} bytes"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_unresolved_symbol_is_refused() {
    let calling = "void absent(void); static void nothing(Self i, Search s) { absent(); }";
    Library::edited(IDLE, calling).assert_refused("undefined symbol: absent");
}

#[test]
fn a_null_function_is_refused() {
    Library::edited(".evaluate = evaluate,", "").assert_refused("`signature.evaluate` is null");
    Library::edited(".statistics = statistics,", "").assert_refused("`theory.statistics` is null");
    Library::edited(".extension = extension,", "").assert_refused("`extension` is null");
}

#[test]
fn a_null_function_of_an_extension_is_refused() {
    Library::offering("care/1", "static const cdsat_CareTable offered;").assert_refused("`care/1.care` is null");
    Library::offering("syntax/1", "static const cdsat_SyntaxTable offered;")
        .assert_refused("`syntax/1.command` is null");
    Library::offering("configure/1", "static const cdsat_ConfigureTable offered;")
        .assert_refused("`configure/1.configure` is null");
    for (name, table, function) in [
        ("candidate/1", "CandidateTable", "check_candidate"),
        ("descriptions/1", "DescriptionTable", "describe"),
        ("equality/1", "EqualityTable", "fingerprint"),
        ("sorts/1", "SortTable", "prerequisite"),
    ] {
        Library::offering(name, &format!("static const cdsat_{table} offered;"))
            .assert_refused(&format!("`{name}.{function}` is null"));
    }
}

#[test]
fn a_requirement_that_the_host_lacks_is_refused() {
    let requiring = |extension: &str| {
        let definitions = format!(
            "static const cdsat_Str names[] = {{CDSAT_STR(\"{extension}\")}};
             static const cdsat_Requirements offered = {{CDSAT_EMPTY, CDSAT_EMPTY, CDSAT_SLICE(names)}};"
        );
        Library::offering("requirements/1", &definitions)
    };
    assert_eq!(requiring("names/1").run(&[]), ("sat\n".into(), Some(0)));
    requiring("names/99").assert_refused("requires the extension names/99");
    Library::offering("requirements/1", "static const cdsat_Requirements offered;")
        .assert_refused("`requirements/1.signatures` has a null pointer");
}

#[test]
fn an_alias_of_no_sort_is_refused() {
    let library = Library::offering(
        "sorts/1",
        "static const cdsat_SortAlias aliases[] = {{CDSAT_STR(\"Vote\"), CDSAT_STR(\"Ballot\"), CDSAT_EMPTY}};
         static cdsat_Sort none(Host h, cdsat_Sort s, uint32_t p) { return CDSAT_NONE; }
         static const cdsat_SortTable offered = {CDSAT_SLICE(aliases), none};",
    );
    library.assert_refused("has the alias `Vote`, but no sort `Ballot`");
}

#[test]
fn a_bad_slice_or_string_is_refused() {
    Library::edited("CDSAT_SLICE(symbols)", "{NULL, 1}").assert_refused("`signature.declaration.symbols` is not empty");
    Library::edited("CDSAT_STR(\"quorum\")", "CDSAT_STR(\"\\xff\")")
        .assert_refused("`declaration.rules[0]` is not UTF-8");
}

#[test]
fn a_bad_language_from_configure_is_refused() {
    let library = Library::offering(
        "configure/1",
        "static const cdsat_SignatureDeclaration chosen = {.sorts = {NULL, 2}};
         static const cdsat_SignatureDeclaration *choose(cdsat_OptionValueSlice o, cdsat_Refusal *r) { return &chosen; }
         static const cdsat_ConfigureTable offered = {choose};",
    );
    library.assert_refused("`language.sorts` is not empty");
}

#[test]
fn an_empty_slice_may_be_left_out() {
    assert_eq!(Library::edited(".shared_predicates = CDSAT_EMPTY,", "").run(&[]), ("sat\n".into(), Some(0)));
}

#[test]
fn a_module_that_never_returns_ends_the_run_with_an_error() {
    let library = Library::edited(IDLE, "int pause(void); static void nothing(Self i, Search s) { for (;;) pause(); }");
    for flag in ["--timeout", "--total-timeout"] {
        let (output, status) = library.run(&[flag, "2"]);
        assert!(output.starts_with("(error \"timeout: ") && output.lines().count() == 1, "{output}");
        assert_eq!(status, Some(1));
    }
}

#[test]
fn a_module_that_takes_too_much_memory_ends_the_run_with_an_error() {
    let greedy = "int pause(void); char *volatile kept;
        static void nothing(Self i, Search s) { kept = malloc(1 << 28); memset(kept, 1, 1 << 28); for (;;) pause(); }";
    let (output, status) = Library::edited(IDLE, greedy).run(&["--memory", "60"]);
    assert!(output.starts_with("(error \"memout: "), "{output}");
    assert_eq!(status, Some(1));
}
