//! A connection to speech-dispatcher, in its line protocol SSIP.

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::net::TcpStream;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::time::{Duration, Instant};

const DEFAULT_PORT: u16 = 6560;
/// The longest that a look for events waits.
const GLANCE: Duration = Duration::from_millis(5);
/// A daemon that has just started answers only once its modules have loaded.
pub(super) const PATIENCE: Duration = Duration::from_secs(20);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Address {
    Socket(PathBuf),
    Network(String, u16),
}

impl Address {
    /// As `SPEECHD_ADDRESS` has it: `unix_socket[:PATH]` or `inet_socket[:HOST[:PORT]]`.
    pub fn parse(text: &str, user_folder: PathBuf) -> Option<Self> {
        match text.split_once(':').unwrap_or((text, "")) {
            ("" | "unix_socket", "") => {
                Some(Self::Socket(user_folder.join("speech-dispatcher/speechd.sock")))
            }
            ("unix_socket", path) => Some(Self::Socket(path.into())),
            ("inet_socket", rest) => {
                let (host, port) = rest.split_once(':').unwrap_or((rest, ""));
                let port = if port.is_empty() { DEFAULT_PORT } else { port.parse().ok()? };
                Some(Self::Network(if host.is_empty() { "127.0.0.1" } else { host }.into(), port))
            }
            _ => None,
        }
    }
}

trait Stream: Read + Write + Send {}
impl<T: Read + Write + Send> Stream for T {}

/// An answer to a command, or news of a message.
pub(super) struct Reply {
    pub code: u16,
    /// The lines before the last, without their codes.
    pub values: Vec<String>,
}

impl Reply {
    pub fn is_ok(&self) -> bool {
        self.code / 100 == 2
    }
}

pub(super) struct Connection {
    stream: BufReader<Box<dyn Stream>>,
    /// What has come of the present line, and of the present reply.
    line: Vec<u8>,
    values: Vec<String>,
    /// Those that came while an answer was awaited.
    events: Vec<Reply>,
}

impl Connection {
    pub fn open(address: &Address) -> io::Result<Self> {
        let stream: Box<dyn Stream> = match address {
            Address::Socket(path) => {
                let stream = UnixStream::connect(path)?;
                stream.set_read_timeout(Some(GLANCE))?;
                Box::new(stream)
            }
            Address::Network(host, port) => {
                let stream = TcpStream::connect((host.as_str(), *port))?;
                stream.set_read_timeout(Some(GLANCE)).and(stream.set_nodelay(true))?;
                Box::new(stream)
            }
        };
        Ok(Self {
            stream: BufReader::new(stream),
            line: Vec::new(),
            values: Vec::new(),
            events: Vec::new(),
        })
    }

    /// `None` if the whole of one has not come yet.
    fn read(&mut self) -> io::Result<Option<Reply>> {
        loop {
            match self.stream.read_until(b'\n', &mut self.line) {
                Ok(0) => return Err(io::Error::other("it closed the connection")),
                Err(error)
                    if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) =>
                {
                    return Ok(None);
                }
                other => other?,
            };
            let line = String::from_utf8_lossy(&std::mem::take(&mut self.line)).into_owned();
            let code = line.get(..3).and_then(|code| code.parse().ok());
            let code = code.ok_or_else(|| io::Error::other("its answer is not SSIP"))?;
            match line[3..].strip_prefix('-') {
                Some(value) => self.values.push(value.trim_end().into()),
                None => return Ok(Some(Reply { code, values: std::mem::take(&mut self.values) })),
            }
        }
    }

    pub fn ask(&mut self, command: &str) -> io::Result<Reply> {
        self.stream.get_mut().write_all(format!("{command}\r\n").as_bytes())?;
        let asked_at = Instant::now();
        while asked_at.elapsed() < PATIENCE {
            match self.read()? {
                Some(event) if event.code / 100 == 7 => self.events.push(event),
                Some(reply) => return Ok(reply),
                None => {}
            }
        }
        Err(io::Error::other("it does not answer"))
    }

    /// As [`Self::ask`], but a refusal is an error.
    pub fn demand(&mut self, command: &str) -> io::Result<Vec<String>> {
        let reply = self.ask(command)?;
        let refusal = format!("it refused with code {}", reply.code);
        if reply.is_ok() { Ok(reply.values) } else { Err(io::Error::other(refusal)) }
    }

    /// Queues one line of text, and returns the id that events will call it by.
    pub fn speak(&mut self, line: &str) -> io::Result<String> {
        self.demand("SPEAK")?;
        // A lone dot ends the text, so the daemon takes two at the start of a line as one.
        let escape = if line.starts_with('.') { "." } else { "" };
        let id = self.demand(&format!("{escape}{line}\r\n."))?.pop();
        id.ok_or_else(|| io::Error::other("it gave the message no id"))
    }

    pub fn take_events(&mut self) -> io::Result<Vec<Reply>> {
        if self.events.is_empty() {
            return Ok(self.read()?.into_iter().collect());
        }
        Ok(std::mem::take(&mut self.events))
    }
}
