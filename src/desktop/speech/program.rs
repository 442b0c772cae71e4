//! Speech on macOS and Windows: a program of the system's, run for each sentence. The text goes to
//! its standard input, and is never part of a command.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use super::{Sentence, Voice, primary};

const NORMAL_WORDS_A_MINUTE: f64 = 180.0;
/// How [`WINDOWS_SCRIPT`] ends when it has no voice for the language.
const NO_VOICE_STATUS: i32 = 3;
const WINDOWS_SCRIPT: &str = "$ErrorActionPreference = 'Stop'; \
    Add-Type -AssemblyName System.Speech; \
    $speaker = New-Object System.Speech.Synthesis.SpeechSynthesizer; \
    $language = $env:PINCHREAD_LANGUAGE; \
    if ($language -and $speaker.Voice.Culture.TwoLetterISOLanguageName -ne $language) { \
        $voices = @($speaker.GetInstalledVoices() | Where-Object { \
            $_.Enabled -and $_.VoiceInfo.Culture.TwoLetterISOLanguageName -eq $language }); \
        if ($voices.Count -eq 0) { exit 3 }; \
        $speaker.SelectVoice($voices[0].VoiceInfo.Name) \
    }; \
    $speaker.Rate = [int]$env:PINCHREAD_RATE; \
    $reader = New-Object IO.StreamReader([Console]::OpenStandardInput(), [Text.Encoding]::UTF8); \
    $speaker.Speak($reader.ReadToEnd())";

/// `None` if there is no voice for the language.
type Commands = Box<dyn FnMut(&Sentence) -> Option<Command> + Send>;

pub(super) struct Program {
    commands: Commands,
    /// Where the user can add a voice.
    settings: &'static str,
    next: Option<Command>,
    running: Option<Child>,
    /// The message for the present sentence, if it has no voice.
    no_voice: String,
}

impl Program {
    pub fn new(commands: Commands, settings: &'static str) -> Self {
        Self { commands, settings, next: None, running: None, no_voice: String::new() }
    }

    pub fn of_system() -> Self {
        if cfg!(windows) {
            return Self::new(
                Box::new(|own| Some(powershell(own))),
                "Settings, Time & language, Speech",
            );
        }
        let mut known = None;
        let commands = move |sentence: &Sentence| {
            let [locale, voices] = known.get_or_insert_with(|| {
                [
                    output_of("defaults", &["read", "-g", "AppleLocale"]),
                    output_of("say", &["-v", "?"]),
                ]
            });
            say(sentence, locale, voices)
        };
        Self::new(Box::new(commands), "System Settings, Accessibility, Spoken Content")
    }
}

fn output_of(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output();
    output.map(|own| String::from_utf8_lossy(&own.stdout).trim().into()).unwrap_or_default()
}

/// `voices` has lines such as `Anna   de_DE   # Hallo`. The user's own voice speaks their `locale`.
pub(super) fn say(sentence: &Sentence, locale: &str, voices: &str) -> Option<Command> {
    let (mut command, language) = (Command::new("say"), &sentence.language);
    command.args(["-r", &format!("{:.0}", sentence.rate * NORMAL_WORDS_A_MINUTE), "-f", "-"]);
    if !language.is_empty() && primary(language) != primary(locale) {
        let voices =
            voices.lines().filter_map(|line| line.split('#').next()?.trim().rsplit_once(' '));
        let able = voices.filter(|(_, tag)| primary(tag) == primary(language));
        let (name, _) =
            able.min_by_key(|(_, tag)| !tag.replace('_', "-").eq_ignore_ascii_case(language))?;
        command.args(["-v", name.trim()]);
    }
    Some(command)
}

fn powershell(sentence: &Sentence) -> Command {
    let mut command = Command::new("powershell.exe");
    command.args(["-NoProfile", "-NonInteractive", "-Command", WINDOWS_SCRIPT]);
    // Ten steps are three times as fast.
    command.env("PINCHREAD_RATE", ((10.0 * sentence.rate.log(3.0)).round() as i32).to_string());
    command.env("PINCHREAD_LANGUAGE", primary(&sentence.language));
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    command
}

fn broken(cause: impl std::fmt::Display) -> String {
    format!("The system's voice cannot read aloud: {cause}.")
}

impl Voice for Program {
    fn prepare(&mut self, sentence: &Sentence) -> Result<(), String> {
        self.no_voice =
            format!("No voice speaks “{}”. Install one in {}.", sentence.language, self.settings);
        self.next = Some((self.commands)(sentence).ok_or(&self.no_voice)?);
        Ok(())
    }

    fn start(&mut self, sentence: &Sentence) -> Result<(), String> {
        let mut command = self.next.take().ok_or(&self.no_voice)?;
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let child = self.running.insert(command.spawn().map_err(broken)?);
        if let Some(mut input) = child.stdin.take() {
            // If it has ended already, its status says why.
            let _ = input.write_all(sentence.text.as_bytes());
        }
        Ok(())
    }

    fn has_finished(&mut self) -> Result<bool, String> {
        match self.running.as_mut().map_or(Ok(None), Child::try_wait).map_err(broken)? {
            Some(status) if status.code() == Some(NO_VOICE_STATUS) => Err(self.no_voice.clone()),
            Some(status) if !status.success() => Err(broken(status)),
            status => Ok(status.is_some()),
        }
    }

    fn stop(&mut self) {
        if let Some(mut child) = self.running.take() {
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}
