//! What the system does for the window: the clipboard, links, the file dialog, speech and its theme.

use std::path::PathBuf;

use winit::event_loop::EventLoopProxy;
use winit::window::{Theme, Window};

use super::speech::{Speaker, SpeechEvent};
use crate::SystemFonts;

/// What other threads send to the event loop.
#[derive(Debug)]
pub(super) enum Message {
    Fonts(SystemFonts),
    FileChosen(PathBuf),
    Speech(SpeechEvent),
    #[cfg_attr(not(target_os = "linux"), allow(dead_code, reason = "winit reports it there"))]
    SystemTheme(Theme),
    Access(accesskit_winit::WindowEvent),
}

impl From<accesskit_winit::Event> for Message {
    fn from(event: accesskit_winit::Event) -> Self {
        Self::Access(event.window_event)
    }
}

pub(super) struct Services {
    pub proxy: EventLoopProxy<Message>,
    /// Kept, because on X11 the copied text lasts only as long as it does.
    clipboard: Option<arboard::Clipboard>,
    /// Made when there is first something to say.
    speaker: Option<Speaker>,
}

impl Services {
    pub fn start(proxy: EventLoopProxy<Message>, scans_fonts: bool) -> Self {
        let services = Self { proxy, clipboard: None, speaker: None };
        if scans_fonts {
            services.in_background(|| Some(Message::Fonts(SystemFonts::scan())));
        }
        #[cfg(target_os = "linux")]
        {
            let proxy = services.proxy.clone();
            std::thread::spawn(move || watch_theme(&proxy));
        }
        services
    }

    fn in_background(&self, work: impl FnOnce() -> Option<Message> + Send + 'static) {
        let proxy = self.proxy.clone();
        std::thread::spawn(move || work().map(|message| proxy.send_event(message).is_ok()));
    }

    pub fn clipboard(&mut self) -> Result<&mut arboard::Clipboard, arboard::Error> {
        let clipboard = self.clipboard.take().map_or_else(arboard::Clipboard::new, Ok)?;
        Ok(self.clipboard.insert(clipboard))
    }

    pub fn speaker(&mut self) -> &Speaker {
        self.speaker.get_or_insert_with(|| {
            let proxy = self.proxy.clone();
            Speaker::new(move |event| _ = proxy.send_event(Message::Speech(event)))
        })
    }

    pub fn choose_file(&self, window: &Window) {
        let dialog = rfd::AsyncFileDialog::new().set_title("Open").set_parent(window).pick_file();
        self.in_background(|| {
            pollster::block_on(dialog).map(|file| Message::FileChosen(file.into()))
        });
    }
}

/// winit does not report it on Linux, so it comes from the desktop's portal, if there is one.
#[cfg(target_os = "linux")]
fn watch_theme(proxy: &EventLoopProxy<Message>) -> zbus::Result<()> {
    use zbus::zvariant::OwnedValue;
    const SETTING: (&str, &str) = ("org.freedesktop.appearance", "color-scheme");
    const PREFERS_DARK: u32 = 1;

    let bus = zbus::blocking::Connection::session()?;
    let portal = zbus::blocking::Proxy::new(
        &bus,
        "org.freedesktop.portal.Desktop",
        "/org/freedesktop/portal/desktop",
        "org.freedesktop.portal.Settings",
    )?;
    let changes =
        portal.receive_signal_with_args("SettingChanged", &[(0, SETTING.0), (1, SETTING.1)])?;
    let later = changes
        .filter_map(|signal| signal.body().deserialize::<(String, String, OwnedValue)>().ok())
        .map(|(_, _, value)| value);
    for value in [portal.call::<_, _, OwnedValue>("Read", &SETTING)?].into_iter().chain(later) {
        let is_dark = value.downcast_ref::<u32>() == Ok(PREFERS_DARK);
        let theme = if is_dark { Theme::Dark } else { Theme::Light };
        if proxy.send_event(Message::SystemTheme(theme)).is_err() {
            break;
        }
    }
    Ok(())
}
