//! A folder to run the program in.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

use crate::prose;

pub struct Workspace(tempfile::TempDir);

impl Workspace {
    /// It holds `book.txt`.
    pub fn new() -> Self {
        let workspace = Self(tempfile::tempdir().unwrap());
        workspace.write("book.txt", prose::book(200));
        workspace
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    /// `arguments` are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pinchread"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env("PINCHREAD_STATE_DIR", self.path("state"));
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
        command
    }

    #[track_caller]
    pub fn run(&self, arguments: &str) -> String {
        printed(self.command(arguments).output().unwrap())
    }

    #[track_caller]
    pub fn replay(&self, arguments: &str) -> Vec<Value> {
        let frames = self.run(&format!("replay {arguments}"));
        frames.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn assert_fails(&self, arguments: &str, status: i32, says: &[&str]) {
        let output = self.command(arguments).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{arguments}: {message}");
        assert!(says.iter().all(|words| message.contains(words)), "{arguments}: {message}");
        assert!(output.stdout.is_empty(), "{arguments}");
    }
}

#[track_caller]
pub fn printed(output: Output) -> String {
    let stderr = String::from_utf8_lossy(&output.stderr);
    // On a busy machine, `compare` runs long enough to report its progress.
    let is_remark = |line: &str| line.contains(", a guess;") || line.ends_with(": it is empty");
    let is_quiet = stderr.lines().all(|line| line.starts_with("Replayed ") || is_remark(line));
    assert!(output.status.success() && is_quiet, "{stderr}");
    String::from_utf8(output.stdout).unwrap()
}

#[derive(PartialEq)]
pub struct Picture {
    pub size: (u32, u32),
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    pub fn open(path: &Path) -> Self {
        let file = std::io::BufReader::new(std::fs::File::open(path).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut bytes).unwrap();
        let pixels =
            bytes.chunks(info.color_type.samples()).map(|pixel| [pixel[0], pixel[1], pixel[2]]);
        Self { size: (info.width, info.height), pixels: pixels.collect() }
    }

    pub fn save(&self, path: &Path) {
        let file = std::fs::File::create(path).unwrap();
        let mut encoder = png::Encoder::new(file, self.size.0, self.size.1);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::High);
        encoder.write_header().unwrap().write_image_data(self.pixels.as_flattened()).unwrap();
    }

    pub fn inked(&self) -> usize {
        self.pixels.iter().filter(|pixel| **pixel != self.pixels[0]).count()
    }
}
