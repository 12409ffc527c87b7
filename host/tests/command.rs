//! The flags of other solvers, output channels, compressed scripts, and what the command prints of itself.

#![cfg(feature = "default")]

mod support;

use std::io::Write;

use support::Sandbox;

const SCRIPT: &str = "(declare-const p Bool) (check-sat) (assert (and p (not p))) (check-sat)";

#[test]
fn the_flags_of_other_solvers_are_accepted() {
    let calls: [&[&str]; 6] = [
        &["--smt2", "--in", "--tlimit", "60000", "--tlimit-per", "60000"],
        &["model.compact=false", "smt.qi.eager_threshold=10.5", "trace_file_name=z3.log"],
        &["-smt2", "-in", "-T:60", "-t:60000", "-memory:4000"],
        &["-in", "smt.random_seed=3", "auto_config=false", "-v:0"],
        &["--incremental", "--lang", "smt2", "--produce-models", "--tlimit-per=60000"],
        &["--lang=smt2.6", "-q", "--no-interactive", "-"],
    ];
    for flags in calls {
        let run = Sandbox::new().run(flags, SCRIPT);
        assert_eq!((run.output.as_str(), run.errors.as_str(), run.status), ("sat\nunsat\n", "", Some(0)), "{flags:?}");
    }
    for flags in [&["-T:soon"][..], &["--tlimit"], &["--tlimit", "soon"], &["--lang", "sygus"]] {
        assert_eq!(Sandbox::new().run(flags, SCRIPT).status, Some(2), "{flags:?}");
    }
    assert!(Sandbox::new().run(&["-absent"], SCRIPT).errors.contains("-absent"));
}

#[test]
fn a_file_is_never_taken_for_a_parameter() {
    let sandbox = Sandbox::new();
    for name in ["a=1.smt2", "timeout=5.smt2", "n=3.cnf.gz", "runs/a=1"] {
        let run = sandbox.run(&[name], SCRIPT);
        assert!(run.status == Some(2) && run.errors.contains(&format!("cannot read {name}")), "{}", run.errors);
    }
    for (name, flag) in [("a=1", "a=1"), ("config", "-file:config"), ("-in", "-file:-in")] {
        sandbox.write(name, SCRIPT);
        assert_eq!(sandbox.run(&[flag, "-smt2"], "").output, "sat\nunsat\n", "{flag}");
    }
}

#[test]
fn replies_go_to_a_file_only_by_permission() {
    let (sandbox, script) = (Sandbox::new(), "(set-option :regular-output-channel \"replies\") (check-sat)");
    assert!(sandbox.run(&[], script).output.ends_with("is given\")\nsat\n") && !sandbox.path("replies").exists());
    assert_eq!(sandbox.run(&["--allow-output-files"], script).output, "");
    assert_eq!(std::fs::read_to_string(sandbox.path("replies")).unwrap(), "sat\n");
    let run = sandbox.run(&[], &script.replace("replies", "stderr"));
    assert_eq!((run.output.as_str(), run.errors.as_str()), ("", "sat\n"));
}

fn compressed(format: &str, text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder: Box<dyn Write> = match format {
        "gz" => Box::new(flate2::write::GzEncoder::new(&mut bytes, Default::default())),
        "bz2" => Box::new(bzip2::write::BzEncoder::new(&mut bytes, Default::default())),
        "xz" => Box::new(lzma_rust2::XzWriter::new(&mut bytes, Default::default()).unwrap().auto_finish()),
        _ => return ruzstd::encoding::compress_to_vec(text.as_bytes(), ruzstd::encoding::CompressionLevel::Fastest),
    };
    encoder.write_all(text.as_bytes()).unwrap();
    drop(encoder);
    bytes
}

#[test]
fn compressed_scripts_are_read_whole_or_refused() {
    let (sandbox, (first, second)) = (Sandbox::new(), SCRIPT.split_at(40));
    for format in ["gz", "bz2", "xz", "zst"] {
        let (name, bytes) =
            (format!("script.smt2.{format}"), [first, second].map(|part| compressed(format, part)).concat());
        std::fs::write(sandbox.path(&name), &bytes).unwrap();
        assert_eq!(sandbox.run(&[&name], "").output, "sat\nunsat\n", "{format}");
        std::fs::write(sandbox.path(&name), &bytes[..bytes.len() - 12]).unwrap();
        let run = sandbox.run(&[&name], "");
        assert!(
            run.status == Some(2) && run.errors.contains(&format!("cannot read {name}")),
            "{format}: {}",
            run.errors
        );
    }
}

fn run_bytes(bytes: &[u8]) -> support::Run {
    let sandbox = Sandbox::new();
    std::fs::write(sandbox.path("script"), bytes).unwrap();
    sandbox.run(&["script"], "")
}

#[test]
fn zstandard_frames_are_skipped_and_checked() {
    let skippable = b"\x5A\x2A\x4D\x18\x03\0\0\0abc".to_vec();
    let (first, second) = SCRIPT.split_at(40);
    let parts = [&skippable, &compressed("zst", first), &skippable, &compressed("zst", second), &skippable];
    let bytes = parts.map(Vec::as_slice).concat();
    let run = run_bytes(&bytes);
    assert_eq!((run.output.as_str(), run.status), ("sat\nunsat\n", Some(0)));
    assert!(run_bytes(&bytes[..bytes.len() - 1]).errors.contains("ends inside a skippable"));

    let mut damaged = compressed("zst", SCRIPT);
    *damaged.last_mut().unwrap() ^= 1;
    let run = run_bytes(&damaged);
    assert!(run.output.is_empty() && run.errors.contains("checksum"), "{}", run.errors);
}

#[test]
fn other_formats_are_refused_by_name() {
    let tar = [&b"a.smt2"[..], &[0; 251], b"ustar", &[0; 250], SCRIPT.as_bytes()].concat();
    let cases = [
        (&b"PK\x03\x04\x14\0"[..], "zip"),
        (b"\x5D\0\0\x80\0", "lzma"),
        (b"\xFF\xFE\0\0(\0\0\0", "UTF-32"),
        (&tar, "tar"),
    ];
    for (bytes, format) in cases {
        let run = run_bytes(bytes);
        assert!(run.output.is_empty() && run.status == Some(2) && run.errors.contains(format), "{}", run.errors);
    }
}

#[test]
fn utf16_needs_no_mark() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(run_bytes(&Vec::from_iter(SCRIPT.encode_utf16().flat_map(order))).output, "sat\nunsat\n");
    }
}

#[test]
fn commands_in_another_encoding_are_not_forgotten() {
    let cases = [
        ("(declare-const p Bool)", "\u{FEFF}(assert false)\r\n"),
        ("(declare-const p Bool)", "(assert false)"),
        ("(push) (assert false)", "(pop 1)\n"),
        ("(assert false)", "(reset-assertions)\n"),
    ];
    for (start, appended) in cases {
        let appended = Vec::from_iter(appended.encode_utf16().flat_map(u16::to_le_bytes));
        let run = run_bytes(&[start.as_bytes(), &appended, b"(check-sat)"].concat());
        assert!(run.output.ends_with("\nunknown\n") && run.status == Some(1), "{}", run.output);
    }
}

#[test]
fn completions_and_the_manual_page_have_the_flags() {
    for query in [&["completions", "bash"][..], &["completions", "zsh"], &["man"]] {
        assert!(Sandbox::new().run(query, "").output.replace('\\', "").contains("--total-timeout"), "{query:?}");
    }
}
