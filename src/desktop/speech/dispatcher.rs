//! Speech on Linux: finding or starting speech-dispatcher, and choosing one of its voices.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::ssip::{Address, Connection, PATIENCE};
use super::{Sentence, Voice, primary};

const BEGUN: u16 = 701;
const ENDED: u16 = 702;
const CANCELLED: u16 = 703;
/// The daemon's rates of -100 and 100, as shares of espeak's normal one.
const RATES: (f64, f64) = (0.47, 2.64);
/// What espeak lists some languages as.
const OTHER_NAMES: [(&str, &str); 4] = [("zh", "cmn"), ("no", "nb"), ("nn", "nb"), ("iw", "he")];

const NOT_INSTALLED: &str = "To read aloud, install speech-dispatcher and espeak-ng.";
const NO_MODULE: &str =
    "To read aloud, install a voice: espeak-ng and speech-dispatcher-espeak-ng.";
const NO_SOUND: &str =
    "speech-dispatcher makes no sound. Check the sound output with: spd-say hello";

pub(super) struct Dispatcher {
    /// `None` if the user's setting cannot be read.
    address: Option<Address>,
    daemon: OsString,
    client: Option<Client>,
    message: Option<Message>,
}

struct Message {
    id: String,
    /// Until it begins.
    queued_at: Option<Instant>,
}

struct Module {
    name: String,
    /// Listed when they are first needed, as espeak has ten thousand voices.
    languages: Option<BTreeSet<String>>,
}

struct Client {
    connection: Connection,
    /// The user's own comes first.
    modules: Vec<Module>,
    /// An index into them.
    module: usize,
    usual_language: String,
}

fn broken(error: io::Error) -> String {
    format!("speech-dispatcher cannot read aloud: {error}.")
}

impl Dispatcher {
    pub fn new(address: Option<Address>, daemon: OsString) -> Self {
        Self { address, daemon, client: None, message: None }
    }

    /// Where libspeechd would look.
    pub fn of_user() -> Self {
        let folders = directories::BaseDirs::new();
        let folder = folders.as_ref().map(|own| own.runtime_dir().unwrap_or(own.cache_dir()));
        let stated = std::env::var("SPEECHD_ADDRESS").unwrap_or_default();
        let address = Address::parse(&stated, folder.map(Into::into).unwrap_or_default());
        Self::new(address, std::env::var_os("SPEECHD_CMD").unwrap_or("speech-dispatcher".into()))
    }

    fn connect(&self) -> Result<Connection, String> {
        let address = self.address.as_ref().ok_or(
            "SPEECHD_ADDRESS must be unix_socket:PATH or inet_socket:HOST:PORT to read aloud.",
        )?;
        Connection::open(address).or_else(|error| {
            let mut command = Command::new(&self.daemon);
            command.args(["--spawn", "--communication-method"]);
            match address {
                Address::Socket(path) => command.args(["unix_socket", "--socket-path"]).arg(path),
                Address::Network(host, port) if host == "127.0.0.1" || host == "localhost" => {
                    command.args(["inet_socket", "--port", &port.to_string()])
                }
                Address::Network(..) => return Err(broken(error)),
            };
            // It ends once the daemon listens, and fails if another has just done so.
            match command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).status()
            {
                Err(error) if error.kind() == ErrorKind::NotFound => {
                    return Err(NOT_INSTALLED.into());
                }
                other => other.map_err(broken)?,
            };
            let retry = |_| {
                std::thread::sleep(Duration::from_millis(50));
                Connection::open(address).ok()
            };
            (0..20)
                .find_map(retry)
                .ok_or(format!("speech-dispatcher does not start. {NOT_INSTALLED}"))
        })
    }

    /// A connection that has failed is dropped, so that the next sentence makes a new one.
    fn with_client<T>(
        &mut self,
        act: impl FnOnce(&mut Client) -> io::Result<T>,
    ) -> Result<T, String> {
        let result = self.client.as_mut().ok_or(ErrorKind::NotConnected.into()).and_then(act);
        self.client.take_if(|_| result.is_err());
        result.map_err(broken)
    }
}

impl Client {
    fn greet(mut connection: Connection) -> io::Result<Self> {
        // At a lower priority, anything that another program says would cut a sentence off.
        for setting in [
            "CLIENT_NAME user:pinchread:main",
            "PRIORITY message",
            "SSML_MODE off",
            "NOTIFICATION all on",
        ] {
            connection.demand(&format!("SET self {setting}"))?;
        }
        let mut names = connection.demand("LIST OUTPUT_MODULES")?;
        let usual = connection.ask("GET OUTPUT_MODULE")?.values.pop();
        // All that it says is that there is no other.
        names.retain(|name| name != "dummy");
        names.sort_by_key(|name| Some(name) != usual.as_ref());
        let module = if names.first() == usual.as_ref() { 0 } else { usize::MAX };
        let modules = names.into_iter().map(|name| Module { name, languages: None }).collect();
        let usual_language = connection.ask("GET LANGUAGE")?.values.pop().unwrap_or("en".into());
        Ok(Self { connection, modules, module, usual_language })
    }

    fn switch_to(&mut self, module: usize) -> io::Result<()> {
        if std::mem::replace(&mut self.module, module) != module {
            self.connection
                .demand(&format!("SET self OUTPUT_MODULE {}", self.modules[module].name))?;
        }
        Ok(())
    }

    /// What that module calls `language`, if it speaks it.
    fn name_in(&mut self, module: usize, language: &str) -> io::Result<Option<String>> {
        if self.modules[module].languages.is_none() {
            self.switch_to(module)?;
            let voices = self.connection.ask("LIST SYNTHESIS_VOICES")?.values;
            let tags = voices.iter().filter_map(|voice| voice.split('\t').nth(1));
            self.modules[module].languages =
                Some(tags.map(|tag| tag.to_ascii_lowercase().replace('_', "-")).collect());
        }
        let known = || self.modules[module].languages.iter().flatten();
        // A module that only runs a command may list nothing, and the user's own is trusted.
        if known().any(|own| own == language) || (module == 0 && known().next().is_none()) {
            return Ok(Some(language.into()));
        }
        let others =
            OTHER_NAMES.iter().filter(|names| names.0 == primary(language)).map(|names| names.1);
        let mut names = std::iter::once(primary(language)).chain(others);
        Ok(names.find(|name| known().any(|own| primary(own) == *name)).map(Into::into))
    }

    /// Returns whether any module speaks it.
    fn set_language(&mut self, language: &str) -> io::Result<bool> {
        for module in 0..self.modules.len() {
            let name = match language {
                "" => Some(self.usual_language.clone()),
                _ => self.name_in(module, language)?,
            };
            if let Some(name) = name {
                self.connection.demand(&format!("SET self LANGUAGE {name}"))?;
                self.switch_to(module)?;
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Voice for Dispatcher {
    fn prepare(&mut self, Sentence { language, rate, .. }: &Sentence) -> Result<(), String> {
        let extreme = if *rate < 1.0 { RATES.0 } else { RATES.1 };
        let rate = (100.0 * (rate - 1.0) / (extreme - 1.0).abs()).clamp(-100.0, 100.0) as i32;
        let set_rate =
            |client: &mut Client| client.connection.demand(&format!("SET self RATE {rate}"));
        // The daemon may have been restarted since the last sentence.
        if self.with_client(set_rate).is_err() {
            self.client = Some(Client::greet(self.connect()?).map_err(broken)?);
            self.with_client(set_rate)?;
        }
        if self.with_client(|client| client.set_language(language))? {
            return Ok(());
        }
        // The daemon ends when it has no clients, and the next will know of a new voice.
        Err(match self.client.take() {
            Some(client) if client.modules.is_empty() => NO_MODULE.into(),
            _ => format!(
                "No voice speaks “{language}”. Install one for speech-dispatcher, such as espeak-ng or RHVoice."
            ),
        })
    }

    fn start(&mut self, sentence: &Sentence) -> Result<(), String> {
        let id = self.with_client(|client| client.connection.speak(&sentence.text))?;
        self.message = Some(Message { id, queued_at: Some(Instant::now()) });
        Ok(())
    }

    fn has_finished(&mut self) -> Result<bool, String> {
        let events = self.with_client(|client| client.connection.take_events())?;
        let Some(message) = &mut self.message else { return Ok(false) };
        for event in events.iter().filter(|event| event.values.first() == Some(&message.id)) {
            match event.code {
                BEGUN => message.queued_at = None,
                ENDED => return Ok(self.message.take().is_some()),
                CANCELLED if message.queued_at.is_some() => return Err(NO_SOUND.into()),
                CANCELLED => return Err("Another program stopped the speech.".into()),
                _ => {}
            }
        }
        match message.queued_at {
            Some(time) if time.elapsed() > PATIENCE => Err(NO_SOUND.into()),
            _ => Ok(false),
        }
    }

    fn stop(&mut self) {
        if self.message.take().is_some() {
            let _ = self.with_client(|client| client.connection.ask("CANCEL self"));
        }
    }
}
