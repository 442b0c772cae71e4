//! A speech-dispatcher of a test's own, with espeak-ng, that needs no sound card.

use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::{fs, process::Command};

/// It starts when a client runs [`Self::launcher`], and ends when this is dropped.
pub struct SpeechDaemon(tempfile::TempDir);

impl SpeechDaemon {
    /// Its sound goes to a file, at about the pace of a loudspeaker.
    pub fn new() -> Self {
        let daemon = Self(tempfile::tempdir().unwrap());
        let home = daemon.0.path().display();
        let module =
            "\"espeak-ng\" \"sd_espeak-ng\" \"/etc/speech-dispatcher/modules/espeak-ng.conf\"";
        let settings = format!("LogLevel 5\nAudioOutputMethod \"libao\"\nAddModule {module}\n");
        let device = format!(
            "pcm.!default {{ type file slave.pcm {{ type null }} format raw file \"|{home}/play\" }}\n"
        );
        let play = format!(
            "#!/bin/sh\nwhile [ \"$(head -c 4410 | tee -a '{home}/sound' | wc -c)\" -gt 0 ]; do sleep 0.1; done\n"
        );
        let launch = format!(
            "#!/bin/sh\nexport HOME='{home}' XDG_RUNTIME_DIR='{home}'\n\
             exec speech-dispatcher --config-dir '{home}' --log-dir '{home}' --pid-file '{home}/pid' \"$@\"\n"
        );
        let driver = "default_driver=alsa\ndev=default\n".to_owned();
        let files = [
            ("speechd.conf", settings),
            (".libao", driver),
            (".asoundrc", device),
            ("play", play),
            ("launch", launch),
        ];
        for (name, text) in files {
            fs::write(daemon.file(name), text).unwrap();
            fs::set_permissions(daemon.file(name), fs::Permissions::from_mode(0o700)).unwrap();
        }
        daemon
    }

    fn file(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// For `SPEECHD_ADDRESS`. A client may start it only on the socket that it would choose itself.
    pub fn address(&self) -> String {
        format!("unix_socket:{}", self.file("speech-dispatcher/speechd.sock").display())
    }

    /// For `SPEECHD_CMD`.
    pub fn launcher(&self) -> PathBuf {
        self.file("launch")
    }

    /// Each text that it has been given to say, in order.
    pub fn spoken(&self) -> Vec<String> {
        let log = fs::read(self.file("speech-dispatcher.log")).unwrap_or_default();
        let text = |line: &str| {
            Some(line.split_once("Queueing message |")?.1.rsplit_once("| with")?.0.into())
        };
        String::from_utf8_lossy(&log).lines().filter_map(text).collect()
    }

    /// How much it has played that is not silence.
    pub fn sound_bytes(&self) -> usize {
        fs::read(self.file("sound")).unwrap_or_default().iter().filter(|&&byte| byte != 0).count()
    }
}

impl Drop for SpeechDaemon {
    fn drop(&mut self) {
        if let Ok(pid) = fs::read_to_string(self.file("pid")) {
            // Its modules and its player end with their pipes.
            let _ = Command::new("sh").args(["-c", "kill -9 \"$0\"", pid.trim()]).output();
        }
    }
}
