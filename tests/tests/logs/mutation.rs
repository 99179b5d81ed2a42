//! The seeds of the fuzz targets, with random damage: a reader gives a sound log or an error, and never panics.

use std::fs;
use std::path::Path;

use datalasso_tests::random::Dice;
use quickcheck::Gen;

use crate::support::gzip;
use crate::words::cases;

#[path = "../../fuzz/src/logs.rs"]
mod fuzzed;

fn mutate(dice: &mut Gen, bytes: &mut Vec<u8>) {
    let start = dice.below(bytes.len() + 1);
    let end = bytes.len().min(start + dice.pick(&[0, 1, 1, 2, 8, 40]));
    let replacement = match dice.below(4) {
        0 => Vec::new(),
        1 => bytes[start..end].repeat(dice.between(2, 20)),
        2 => vec![dice.below(256) as u8],
        _ => vec![dice.pick(b"\"\n\r\t,;:.-+<>/&{}[]\\09e\0\xc3")],
    };
    bytes.splice(start..end, replacement);
}

#[test]
fn damaged_logs_are_read_or_refused() {
    for target in ["log", "log_time"] {
        let run = if target == "log" { fuzzed::read } else { fuzzed::sort };
        let seeds = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").join(target)).unwrap();
        for path in seeds.map(|entry| entry.unwrap().path()) {
            let (seed, mut outcomes) = (fs::read(&path).unwrap(), [0; 2]);
            assert!(run(&seed), "{} is refused", path.display());
            for mut dice in cases(3000) {
                let mut bytes = if target == "log" && dice.chance(3) { gzip(&seed) } else { seed.clone() };
                (0..dice.between(1, 3)).for_each(|_| mutate(&mut dice, &mut bytes));
                outcomes[usize::from(run(&bytes))] += 1;
            }
            assert!(outcomes.iter().all(|&count| count > 100), "{}: {outcomes:?}", path.display());
        }
    }
}
