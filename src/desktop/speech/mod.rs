//! The system's voice, driven from a thread so that the window never waits for it.

#[cfg(unix)]
mod dispatcher;
mod program;
#[cfg(unix)]
mod ssip;

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

/// How often a voice that is speaking is asked whether it has finished.
const POLL: Duration = Duration::from_millis(5);
/// Quitting waits no longer than this for a voice that does not answer.
const PARTING: Duration = Duration::from_secs(1);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum SpeechEvent {
    /// It was said to its end. One that was cut off is not reported.
    Spoken(u32),
    /// For the user. It names what to install, if that would help.
    Failed(String),
}

struct Sentence {
    id: u32,
    /// On one line, with nothing in it that a voice would take as a command.
    text: String,
    /// A tag of letters, digits and dashes in lower case. Empty for the system's own.
    language: String,
    /// From 0.5 to 3, where 1 is normal.
    rate: f64,
}

/// Errors are messages for the user.
trait Voice: Send {
    /// What may take a while before `sentence` can be said. Nothing is heard yet.
    fn prepare(&mut self, sentence: &Sentence) -> Result<(), String>;
    fn start(&mut self, sentence: &Sentence) -> Result<(), String>;
    fn has_finished(&mut self) -> Result<bool, String>;
    fn stop(&mut self);
}

/// Says one sentence at a time. Dropping it silences it.
pub(crate) struct Speaker {
    /// `None` is silence.
    orders: Sender<Option<Sentence>>,
    /// Nothing is sent on it. It closes when the thread ends.
    ended: Receiver<()>,
}

impl Speaker {
    /// `report` is called on another thread. Nothing is started until there is something to say.
    pub fn new(report: impl Fn(SpeechEvent) + Send + 'static) -> Self {
        #[cfg(unix)]
        if !cfg!(target_os = "macos") {
            return Self::with_voice(dispatcher::Dispatcher::of_user(), report);
        }
        Self::with_voice(program::Program::of_system(), report)
    }

    fn with_voice(
        mut voice: impl Voice + 'static,
        report: impl Fn(SpeechEvent) + Send + 'static,
    ) -> Self {
        let ((orders, inbox), (running, ended)) = (channel(), channel());
        std::thread::spawn(move || {
            serve(&mut voice, &inbox, &report);
            voice.stop();
            drop(running);
        });
        Self { orders, ended }
    }

    /// Replaces whatever is being said. A `rate` of 1 is normal.
    pub fn speak(&self, id: u32, text: &str, language: &str, rate: f64) {
        // Between double brackets, espeak and macOS read phonemes and commands.
        let text = text.replace(char::is_control, " ").replace("[[", "[ [ ");
        let is_of_tag = |c: &char| c.is_ascii_alphanumeric() || *c == '-';
        let language =
            language.replace('_', "-").chars().take_while(is_of_tag).take(35).collect::<String>();
        let rate = if rate.is_nan() { 1.0 } else { rate.clamp(0.5, 3.0) };
        let _ = self.orders.send(Some(Sentence {
            id,
            text,
            language: language.to_ascii_lowercase(),
            rate,
        }));
    }

    pub fn silence(&self) {
        let _ = self.orders.send(None);
    }
}

impl Drop for Speaker {
    fn drop(&mut self) {
        // The thread takes the end of its orders as the last one.
        self.orders = channel().0;
        let _ = self.ended.recv_timeout(PARTING);
    }
}

/// Returns when the speaker has been dropped.
fn serve(voice: &mut dyn Voice, inbox: &Receiver<Option<Sentence>>, report: &dyn Fn(SpeechEvent)) {
    let (mut waiting, mut speaking) = (None::<Sentence>, None);
    let mut is_prepared = false;
    loop {
        let patience = match (&waiting, speaking) {
            (Some(_), _) => Duration::ZERO,
            (_, Some(_)) => POLL,
            _ => Duration::MAX,
        };
        // Each step follows a look at the inbox, so nothing starts once it has been called off.
        let step = match (inbox.recv_timeout(patience), &waiting) {
            (Err(RecvTimeoutError::Disconnected), _) => return,
            (Ok(order), _) => {
                voice.stop();
                (waiting, speaking, is_prepared) = (order, None, false);
                Ok(())
            }
            (_, Some(sentence)) if !is_prepared => {
                voice.prepare(sentence).map(|()| is_prepared = true)
            }
            (_, Some(sentence)) => {
                voice.start(sentence).map(|()| speaking = waiting.take().map(|own| own.id))
            }
            (_, None) => voice.has_finished().map(|has_finished| {
                speaking
                    .take_if(|_| has_finished)
                    .map(SpeechEvent::Spoken)
                    .into_iter()
                    .for_each(report)
            }),
        };
        if let Err(message) = step {
            voice.stop();
            (waiting, speaking) = (None, None);
            report(SpeechEvent::Failed(message));
        }
    }
}

fn primary(tag: &str) -> &str {
    tag.split(['-', '_']).next().unwrap_or_default()
}

#[cfg(all(test, target_os = "linux"))]
mod tests;
