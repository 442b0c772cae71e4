//! Changing a file so that another window, a kill or a full disk cannot spoil it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::{thread, time::Duration};

const LOCK_TRIES: u32 = 200;
const LOCK_PAUSE: Duration = Duration::from_millis(10);

/// Makes the folder if need be. The lock is held until the file is dropped, or the process dies.
pub(super) fn lock(folder: &Path) -> io::Result<File> {
    fs::create_dir_all(folder)?;
    let file = File::options().create(true).append(true).open(folder.join("lock"))?;
    for _ in 0..LOCK_TRIES {
        match file.try_lock() {
            Err(fs::TryLockError::WouldBlock) => thread::sleep(LOCK_PAUSE),
            // Some network file systems have no locks, and saving matters more.
            _ => return Ok(file),
        }
    }
    Err(io::Error::other("another window holds the lock"))
}

/// `None` if there is no such file.
pub(super) fn read(path: &Path) -> io::Result<Option<String>> {
    let lossy =
        |error: std::string::FromUtf8Error| String::from_utf8_lossy(error.as_bytes()).into();
    match fs::read(path) {
        Ok(bytes) => Ok(Some(String::from_utf8(bytes).unwrap_or_else(lossy))),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(error),
    }
}

/// The file is either as it was, or has all of `bytes`.
pub(super) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let (draft, mut options) = (path.with_extension("draft"), File::options());
    // It names the user's files and quotes them.
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create(true).truncate(true).open(&draft)?;
    if let Err(error) = file.write_all(bytes).and_then(|()| file.sync_all()) {
        // What there is of it would keep a full disk full.
        let _ = file.set_len(0);
        return Err(error);
    }
    fs::rename(draft, path)
}
