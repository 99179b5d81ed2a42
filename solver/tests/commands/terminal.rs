//! Colour and progress, on the terminal that `script` of util-linux provides.

use crate::shell::{Shell, pigeons};

fn on_terminal(shell: &Shell, line: &str) -> String {
    shell.run(&format!("script -qec '{line}' typescript")).stdout
}

#[test]
fn colour_needs_a_terminal_and_no_no_color() {
    let shell = Shell::new();
    assert!(on_terminal(&shell, "solve -f p").starts_with("\x1b[1mSAT\x1b[0m"));
    assert!(on_terminal(&shell, "solve missing.dw").starts_with("\x1b[1;31merror"));
    for line in ["NO_COLOR=1 solve -f GFp", "TERM=dumb solve -f GFp", "solve -f p | cat", "NO_COLOR=1 solve --help"] {
        let screen = on_terminal(&shell, line);
        assert!(screen.contains("SAT") && !screen.contains('\x1b'), "{line}: {screen:?}");
    }
}

#[test]
fn progress_is_shown_and_cleared_before_the_verdict() {
    let screen = on_terminal(&Shell::new().with("hard.ltl", pigeons()), "NO_COLOR=1 solve hard.ltl --timeout 3");
    let lines: Vec<&str> = screen.split('\r').collect();
    let verdict = lines.iter().position(|&line| line == "UNKNOWN").unwrap_or_else(|| panic!("{screen:?}"));
    let (progress, blank) = (lines[verdict - 2], lines[verdict - 1]);
    assert!(progress.contains(" s "), "{screen:?}");
    assert_eq!(blank, " ".repeat(progress.len()));
}

#[test]
fn lanes_are_shown_on_a_terminal_that_is_wide_enough() {
    let screen = |before: &str, after: &str| {
        on_terminal(
            &Shell::new(),
            &format!("export NO_COLOR=1; unset COLUMNS; {before} solve examples/queue.dw {after}"),
        )
    };
    let table = "\
position  holds  state  value   next       lanes
-- loop, for rounds k = 0, 1, 2, ... --
1         put    one    2k + 1  different  ●
2         put    two    2k + 2  different  │ ●
3         take   none   k + 1   different  ● │
                                             ↓
";
    for before in ["stty cols 48 rows 24;", "COLUMNS=48"] {
        let shown = screen(before, "").replace('\r', "");
        assert!(shown.contains(table), "{shown}");
    }
    for (before, after) in [("stty cols 47 rows 24;", ""), ("COLUMNS=47", ""), ("TERM=dumb", ""), ("", "| cat")] {
        let shown = screen(before, after);
        assert!(shown.contains("next\r\n") && !shown.contains('●'), "{shown}");
    }
}
