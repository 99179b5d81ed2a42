//! No input is overwritten, and an earlier output is replaced only by a complete one.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::time::Duration;

use crate::shell::Shell;

const EARLIER: &str = "an earlier certificate";

#[test]
fn outputs_that_would_destroy_something_are_refused() {
    let text = "props p  ltl G p";
    let shell = Shell::new().with("in.txt", text).with("in.cnf", text).with("other.DW", text).with("kept.json", text);
    assert_eq!(shell.run("ln -s in.txt soft && ln in.txt hard && chmod a-w kept.json").code, 0);
    for (line, reason) in [
        ("solve in.txt -o in.txt", "it is an input"),
        ("solve in.txt -o examples/../in.txt", "it is an input"),
        ("solve in.txt -o soft", "it is an input"),
        ("solve in.txt -o hard", "it is an input"),
        ("solve soft --dot in.txt", "it is an input"),
        ("solve in.txt --svg hard", "it is an input"),
        ("solve in.txt --html soft --timeout 0", "it is an input"),
        ("solve examples/files.dw --log in.txt --html in.txt --timeout 0", "it is an input"),
        ("solve in.txt --html new --svg new", "two outputs have this name"),
        ("solve - -o in.txt < in.txt", "it is an input"),
        ("solve in.cnf --drat in", "it is an input"),
        ("solve -o other.DW in.txt", "it is a problem file"),
        ("solve in.txt -o kept.json", "it is read-only"),
        ("solve -f p -o in.cnf >> in.cnf", "it is standard output"),
        ("solve in.txt -o new --dot ./new", "two outputs have this name"),
        ("solve in.txt -o examples", "it is a directory"),
        ("solve in.txt -o -", "standard output is for the verdict"),
        ("solve in.txt -o missing/cert.json", "No such file"),
        ("solve in.txt -o missing/", "No such file"),
    ] {
        let outcome = shell.run(line);
        assert_eq!(outcome.summary(), (2, ""), "{line}");
        assert!(outcome.stderr.contains(reason), "{line}: {outcome:?}");
    }
    assert_eq!(shell.files(), ["hard", "in.cnf", "in.txt", "kept.json", "other.DW", "soft"]);
    shell.files().iter().for_each(|name| assert_eq!(shell.read(name), text));
}

#[test]
fn a_certificate_is_written_only_on_request() {
    let shell = Shell::new();
    assert_eq!((shell.run("solve -f p").code, shell.files().len()), (0, 0));
    assert_eq!(shell.run("umask 022; solve -f p --certify && solve -f p -o other.json").code, 0);
    assert_eq!(shell.files(), ["cert.json", "other.json"]);
    assert_eq!(fs::metadata(shell.path("cert.json")).unwrap().permissions().mode() & 0o777, 0o644);
    let start = r#"{"format":"datalasso-certificate","version":2,"verdict":"sat","sources":[{"name":"-f","text":"p"}]"#;
    assert!(shell.read("cert.json").starts_with(start));
}

#[test]
fn replacing_keeps_links_and_permissions() {
    let shell = Shell::new().with("old.json", EARLIER);
    assert_eq!(shell.run("chmod 600 old.json && ln -s old.json one && ln -s new.json two").code, 0);
    assert_eq!(shell.run("solve -f p -o one && solve -f p -o two && verify old.json && verify new.json").code, 0);
    assert!(shell.path("one").is_symlink() && shell.path("two").is_symlink());
    assert_eq!(fs::metadata(shell.path("old.json")).unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn a_pipe_can_take_the_certificate() {
    let outcome = Shell::new().run("mkfifo pipe; solve -f p -o pipe > verdict & verify pipe");
    assert_eq!(outcome.summary(), (0, "VERIFIED SAT"));
}

#[test]
fn a_file_named_like_the_formula_option_is_a_file() {
    let shell = Shell::new().with("-f", "props p  ltl p");
    assert_eq!(shell.run("solve --certify -- -f && verify cert.json").code, 0);
}

#[test]
fn an_answer_without_the_output_leaves_its_file_alone() {
    let shell = Shell::new().with("old.dot", EARLIER).with("old.cnf", EARLIER);
    assert!(shell.run("solve -f 'p & !p' --dot old.dot").stderr.contains("--dot writes nothing"));
    assert!(shell.run("solve -f p --drat old").stderr.contains("--drat writes nothing"));
    assert_eq!([shell.read("old.dot"), shell.read("old.cnf")], [EARLIER; 2]);
}

#[test]
fn no_room_keeps_the_earlier_certificate_and_the_verdict() {
    let shell = Shell::new().with("cert.json", EARLIER).with("big.dw", format!("props p ltl p #{:9999}", ""));
    let outcome = shell.run("ulimit -f 2; solve big.dw --certify");
    assert_eq!(outcome.summary(), (2, "SAT"));
    assert!(outcome.stderr.starts_with("error: cannot write cert.json"), "{outcome:?}");
    assert_eq!(shell.read("cert.json"), EARLIER);
    assert_eq!(shell.files(), ["big.dw", "cert.json"]);
}

/// With a pipe that nobody reads as the picture, `solve` hangs after it has drafted the certificate.
const STUCK_IN_WRITING: &str = "mkfifo pipe; exec solve -f p --certify --dot pipe";

#[test]
fn a_time_out_in_writing_keeps_the_earlier_certificate() {
    let shell = Shell::new().with("cert.json", EARLIER);
    assert_eq!(shell.run(&format!("{STUCK_IN_WRITING} --timeout 1")).summary(), (3, "UNKNOWN"));
    assert_eq!(shell.read("cert.json"), EARLIER);
    assert_eq!(shell.files(), ["cert.json", "pipe"]);
}

#[test]
fn a_signal_in_writing_keeps_the_earlier_certificate() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let shell = Shell::new().with("cert.json", EARLIER);
        let mut solve = shell.command(STUCK_IN_WRITING).spawn().unwrap();
        while !shell.files().iter().any(|name| name.starts_with(".solve-")) {
            assert_eq!(solve.try_wait().unwrap(), None);
            std::thread::sleep(Duration::from_millis(5));
        }
        assert_eq!(shell.run(&format!("kill -{name} {}", solve.id())).code, 0);
        assert_eq!(solve.wait().unwrap().signal(), Some(number));
        assert_eq!(shell.read("cert.json"), EARLIER);
        assert_eq!(shell.files(), ["cert.json", "pipe"]);
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let shell = Shell::new();
    for format in ["", "--json"] {
        let outcome = shell.run(&format!("(solve -f p --unroll 999999999999 {format}; echo $? > code) | head -c 3"));
        assert_eq!((outcome.stdout.len(), outcome.stderr.as_str(), shell.read("code").as_str()), (3, "", "0\n"));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_an_error() {
    for (line, first_line) in [
        ("solve -f p > /dev/full", ""),
        ("solve -f false --json > /dev/full", ""),
        ("solve -f p -o /dev/full", "SAT"),
        ("solve -f p --dot /dev/full", "SAT"),
    ] {
        let outcome = Shell::new().run(line);
        assert_eq!(outcome.summary(), (2, first_line), "{line}");
        assert!(outcome.stderr.contains("No space left"), "{line}: {outcome:?}");
    }
}
