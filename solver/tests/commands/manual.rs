//! The README and the user's manual show what the commands really print.

use std::path::PathBuf;
use std::{env, fs};

use crate::shell::{Shell, repository};

const VERDICTS: &[&str] = &["SAT", "UNSAT", "HOLDS", "FAILS", "UNKNOWN", "VERIFIED", "REJECTED"];

fn pages() -> [PathBuf; 6] {
    ["README.md", "docs/tutorial.md", "docs/language.md", "docs/commands.md", "docs/logs.md", "docs/library.md"]
        .map(|page| repository().join(page))
}

/// The insides of the fenced blocks in one language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let opening = format!("```{language}\n");
    page.split(&opening).skip(1).map(|rest| rest.split_once("```").unwrap().0).collect()
}

fn is_recording() -> bool {
    env::var_os("INSTA_UPDATE").is_some_and(|mode| mode == "always")
}

/// Runs the lines that start with `$`, and gives the block with their output.
fn replay(shell: &Shell, block: &str) -> String {
    let run = |line| format!("$ {line}\n{}", shell.screen(line).stdout);
    block.lines().filter_map(|line| line.strip_prefix("$ ")).map(run).collect()
}

fn verdicts(block: &str) -> Vec<&str> {
    block.lines().filter(|line| line.trim_start_matches("s ").split(' ').all(|word| VERDICTS.contains(&word))).collect()
}

#[test]
fn transcripts_are_real() {
    let mut count = 0;
    for path in pages() {
        let (shell, page) = (Shell::new().with_rate(), fs::read_to_string(&path).unwrap());
        let mut recorded = page.clone();
        for shown in blocks(&page, "console") {
            let real = replay(&shell, shown);
            assert_eq!(verdicts(shown), verdicts(&real), "{} shows\n{shown}but this happens:\n{real}", path.display());
            assert!(is_recording() || shown == real, "{} shows\n{shown}but this happens:\n{real}", path.display());
            recorded = recorded.replace(&format!("```console\n{shown}```"), &format!("```console\n{real}```"));
            count += 1;
        }
        if recorded != page {
            fs::write(&path, recorded).unwrap();
        }
    }
    assert!(count > 10, "only {count} transcripts were found");
}

#[test]
fn problems_parse() {
    let pages = pages().map(|path| fs::read_to_string(path).unwrap());
    let problems: Vec<&str> = pages.iter().flat_map(|page| blocks(page, "dw")).collect();
    assert!(!problems.is_empty());
    for text in problems {
        datalasso::Problem::parse(text).unwrap_or_else(|error| panic!("{error}"));
    }
}

#[test]
fn the_picture_is_that_of_its_example() {
    let (shell, kept) = (Shell::new(), repository().join("docs/requests.dot"));
    assert_eq!(shell.run("solve examples/requests.dw --dot drawn.dot").summary(), (0, "SAT"));
    if is_recording() && fs::read_to_string(&kept).ok() != Some(shell.read("drawn.dot")) {
        assert_eq!(shell.run("dot -Tsvg -o drawn.svg drawn.dot").code, 0, "recording needs Graphviz");
        fs::copy(shell.path("drawn.dot"), &kept).unwrap();
        fs::copy(shell.path("drawn.svg"), kept.with_extension("svg")).unwrap();
    }
    assert_eq!(fs::read_to_string(kept).unwrap(), shell.read("drawn.dot"));
}

#[test]
fn the_timelines_are_those_of_their_example() {
    let shell = Shell::new();
    for (claim, picture) in [("never_reopened", "docs/timeline.svg"), ("both_open", "docs/lanes.svg")] {
        shell.run(&format!("solve examples/files.dw --claim {claim} --no-warnings --svg {claim}.svg"));
        let (kept, drawn) = (repository().join(picture), shell.read(&format!("{claim}.svg")));
        if is_recording() {
            fs::write(&kept, &drawn).unwrap();
        }
        assert!(fs::read_to_string(kept).unwrap() == drawn, "{picture} is out of date; INSTA_UPDATE=always redraws it");
    }
}

#[test]
fn every_option_is_documented() {
    let page = fs::read_to_string(repository().join("docs/commands.md")).unwrap();
    let help = Shell::new().run("solve --help && verify --help").stdout;
    let options: Vec<&str> = help.split_whitespace().filter(|word| word.starts_with("--")).collect();
    assert!(options.contains(&"--timeout") && options.contains(&"--problem"));
    options.iter().for_each(|option| assert!(page.contains(option), "docs/commands.md lacks {option}"));
}
