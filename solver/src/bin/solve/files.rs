//! Output files. Each is written as a draft beside its target, and takes the target's place only when complete.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use same_file::Handle;

use crate::exit::Failure;
use crate::signals;

/// A draft that is on the disk, and the file that it is to replace.
pub struct Draft {
    path: tempfile::TempPath,
    target: PathBuf,
}

/// Kept where whichever thread ends the process can remove them.
static DRAFTS: Mutex<Vec<Draft>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<Draft>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the drafts. No other is begun or put in place while the guard lives.
pub fn discard_drafts() -> MutexGuard<'static, Vec<Draft>> {
    let mut drafts = drafts();
    drafts.clear();
    drafts
}

/// Refuses, before any time goes into the search, the outputs that could not or should not be written.
pub fn check_outputs(outputs: &[PathBuf], inputs: &[PathBuf]) -> Result<(), Failure> {
    let mut targets = Vec::new();
    for path in outputs {
        let refuse = |reason| Failure::cannot_write(path, reason);
        let Some(target) = target(path).map_err(refuse)? else { continue };
        if targets.contains(&target) {
            return Err(refuse(io::Error::other("two outputs have this name")));
        }
        check_replaceable(&target, inputs).map_err(refuse)?;
        targets.push(target);
    }
    Ok(())
}

/// The regular file that a path leads to, which need not exist yet, or `None` for a device or a pipe.
fn target(path: &Path) -> io::Result<Option<PathBuf>> {
    if path == Path::new("-") {
        return Err(io::Error::other("standard output is for the verdict, so name a file"));
    }
    match fs::metadata(path) {
        Ok(found) if found.is_dir() => Err(io::Error::other("it is a directory")),
        Ok(found) => found.is_file().then(|| path.canonicalize()).transpose(),
        Err(error) if error.kind() == io::ErrorKind::NotFound => match (fs::read_link(path), path.file_name()) {
            (Ok(link), _) => target(&folder(path).join(link)),
            (_, Some(name)) if !path.to_string_lossy().ends_with(std::path::is_separator) => {
                Ok(Some(folder(path).canonicalize()?.join(name)))
            }
            _ => Err(error),
        },
        Err(error) => Err(error),
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn check_replaceable(target: &Path, inputs: &[PathBuf]) -> io::Result<()> {
    if target.exists() {
        let existing = Handle::from_path(target)?;
        let is_existing = |handle: io::Result<Handle>| handle.is_ok_and(|handle| handle == existing);
        // Opening a pipe would take from its text, and only a regular file can be the target anyway.
        let is_input = |input: &PathBuf| match input.to_str() {
            Some("-") => is_existing(Handle::stdin()),
            _ => input.is_file() && is_existing(Handle::from_path(input)),
        };
        let extension = target.extension().unwrap_or_default().to_ascii_lowercase();
        let refusals = [
            (inputs.iter().any(is_input), "it is an input"),
            (
                ["dw", "hoa", "ltl", "pltl", "ltlf", "decl"].iter().any(|known| extension == *known),
                "it is a problem file",
            ),
            (is_existing(Handle::stdout()), "it is standard output"),
            (existing.as_file().metadata()?.permissions().readonly(), "it is read-only"),
        ];
        if let Some((_, reason)) = refusals.into_iter().find(|(applies, _)| *applies) {
            return Err(io::Error::other(reason));
        }
    }
    tempfile::tempfile_in(folder(target)).map(drop)
}

/// Opens a draft that [`commit`] puts in the path's place. A device or a pipe is written directly.
pub fn create(path: &Path) -> io::Result<File> {
    let Some(target) = target(path)? else { return OpenOptions::new().write(true).open(path) };
    signals::catch()?;
    begin(&mut drafts(), target)
}

fn begin(drafts: &mut Vec<Draft>, target: PathBuf) -> io::Result<File> {
    let draft = tempfile::Builder::new().prefix(".solve-").make_in(folder(&target), |path| File::create_new(path))?;
    if let Ok(replaced) = fs::metadata(&target) {
        draft.as_file().set_permissions(replaced.permissions())?;
    }
    let (file, path) = draft.into_parts();
    drafts.push(Draft { path, target });
    Ok(file)
}

/// Puts the drafts in place.
pub fn commit() -> Result<(), Failure> {
    persist(&mut drafts())
}

/// Replaces one file, for the thread that ends the process. It must not block, so it refuses a device or a pipe.
pub fn write_last(drafts: &mut Vec<Draft>, path: &Path, text: &str) -> Result<(), Failure> {
    let target = target(path).and_then(|target| target.ok_or_else(|| io::Error::other("it is not a regular file")));
    let written = target.and_then(|target| begin(drafts, target)?.write_all(text.as_bytes()));
    written.inspect_err(|_| drafts.clear()).map_err(|error| Failure::cannot_write(path, error))?;
    persist(drafts)
}

fn persist(drafts: &mut Vec<Draft>) -> Result<(), Failure> {
    let persist =
        |Draft { path, target }| path.persist(&target).map_err(|error| Failure::cannot_write(&target, error.error));
    drafts.drain(..).try_for_each(persist)
}
