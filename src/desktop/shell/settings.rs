//! The values that each setting steps through, and their names.

use super::Shell;
use crate::desktop::command::Setting;
use crate::{Mode, ReaderOptions, Settings, SystemFonts, Theme};

/// `None` follows the system.
const THEMES: [(Option<Theme>, &str); 5] = [
    (Some(Theme::Dark), "Dark"),
    (Some(Theme::Light), "Light"),
    (Some(Theme::Sepia), "Sepia"),
    (Some(Theme::HighContrast), "High contrast"),
    (None, "System"),
];
const MODES: [(Mode, &str); 4] = [
    (Mode::Type, "Page"),
    (Mode::Morph, "Fixed fisheye"),
    (Mode::PinchMorph, "Fisheye"),
    (Mode::Lens, "Lens"),
];
const LINE_HEIGHTS: [f64; 7] = [1.15, 1.3, 1.45, 1.57, 1.75, 2.0, 2.4];
const MARGINS: [f64; 7] = [4.0, 12.0, 20.0, 28.0, 40.0, 56.0, 80.0];
/// The last is stored as 0.
const MEASURES: [f64; 8] = [20.0, 26.0, 31.0, 36.0, 42.0, 50.0, 60.0, f64::INFINITY];
const SPEEDS: [f64; 11] = [6.0, 9.0, 12.0, 16.0, 20.0, 24.0, 30.0, 40.0, 55.0, 80.0, 120.0];

fn stepped(values: &[f64], value: f64, step: i32) -> f64 {
    let mut values = values.iter().copied();
    if step > 0 { values.find(|&next| next > value) } else { values.rfind(|&next| next < value) }
        .unwrap_or(value)
}

fn cycled<T: Copy + PartialEq>(
    values: &[(T, &'static str)],
    value: T,
    step: i32,
) -> (T, &'static str) {
    let index = values.iter().position(|(own, _)| *own == value).unwrap_or(0);
    values[(index as i32 + step).rem_euclid(values.len() as i32) as usize]
}

impl Setting {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Theme => "Theme",
            Self::Mode => "Mode",
            Self::Size => "Size",
            Self::SizeLock => "Lock the size",
            Self::LineHeight => "Line height",
            Self::Margins => "Margins",
            Self::Measure => "Line length",
            Self::Justify => "Justify",
            Self::Hyphenate => "Hyphenate",
            Self::JoinLines => "Join wrapped lines",
            Self::ScrollSpeed => "Auto-scroll",
        }
    }
}

impl Shell {
    fn chosen_theme(&self) -> Option<Theme> {
        (self.look.follows_system != Some(true)).then(|| self.look.theme.unwrap_or_default())
    }

    /// `None` if it is not a switch.
    pub(super) fn is_on(&self, setting: Setting) -> Option<bool> {
        let options = self.reader.options();
        match setting {
            Setting::SizeLock => Some(options.size_locked),
            Setting::Justify => Some(options.justify),
            Setting::Hyphenate => Some(options.hyphenate),
            Setting::JoinLines => {
                Some(self.source.as_ref().is_none_or(|source| !source.options.keep_lines))
            }
            _ => None,
        }
    }

    pub(super) fn value_of(&self, setting: Setting) -> String {
        let options = self.reader.options();
        match setting {
            Setting::Theme => cycled(&THEMES, self.chosen_theme(), 0).1.into(),
            Setting::Mode => cycled(&MODES, options.mode, 0).1.into(),
            Setting::Size => format!("{:.0} px", self.reader.font_size()),
            Setting::LineHeight => options.line_height.to_string(),
            Setting::Margins => format!("{:.0} px", options.padding),
            Setting::Measure if options.measure == 0.0 => "Full width".into(),
            Setting::Measure => format!("{:.0} em", options.measure),
            Setting::ScrollSpeed => format!("{} lines/min", self.scroll_speed),
            _ => if self.is_on(setting) == Some(true) { "on" } else { "off" }.into(),
        }
    }

    pub(super) fn adjust(&mut self, setting: Setting, step: i32) {
        let (options, switched) =
            (self.reader.options().clone(), self.is_on(setting).map(|is_on| !is_on));
        let mut changes = Settings::default();
        match setting {
            Setting::Theme => {
                changes.theme = cycled(&THEMES, self.chosen_theme(), step).0;
                changes.follows_system = Some(changes.theme.is_none());
            }
            Setting::LineHeight => {
                changes.line_height = Some(stepped(&LINE_HEIGHTS, options.line_height, step))
            }
            Setting::Margins => changes.padding = Some(stepped(&MARGINS, options.padding, step)),
            Setting::Measure => {
                let next = stepped(
                    &MEASURES,
                    if options.measure == 0.0 { f64::INFINITY } else { options.measure },
                    step,
                );
                changes.measure = Some(if next.is_finite() { next } else { 0.0 });
            }
            Setting::SizeLock => changes.size_locked = switched,
            Setting::Justify => changes.justify = switched,
            Setting::Hyphenate => changes.hyphenate = switched,
            Setting::Mode => self.set_options(ReaderOptions {
                mode: cycled(&MODES, options.mode, step).0,
                ..options
            }),
            Setting::Size => self.reader.step_size(step > 0),
            Setting::JoinLines => self.reopen(|options| options.keep_lines ^= true),
            Setting::ScrollSpeed => {
                self.scroll_speed = stepped(&SPEEDS, self.scroll_speed, step);
                self.set_auto_scroll(self.reader.auto_scroll() > 0.0);
            }
        }
        self.change_settings(&changes);
    }

    fn set_options(&mut self, options: ReaderOptions) {
        if let Err(error) = self.reader.set_options(options) {
            self.say(error.to_string());
        }
    }

    pub(super) fn change_settings(&mut self, changes: &Settings) {
        let mut options = self.reader.options().clone();
        changes.apply(&mut options);
        self.set_options(options);
        self.look.merge(changes);
        self.follow_system();
        if changes.font.is_some() {
            self.apply_font();
        }
        if let Some(memory) = &mut self.memory {
            memory.changes.merge(changes);
            memory.is_unsaved |= memory.changes != Settings::default();
        }
    }

    pub fn set_system_theme(&mut self, theme: Theme) {
        self.system_theme = theme;
        self.follow_system();
    }

    fn follow_system(&mut self) {
        if self.chosen_theme().is_none() {
            let mut options = self.reader.options().clone();
            options.set_theme(self.system_theme);
            self.set_options(options);
        }
    }

    pub fn add_system_fonts(&mut self, fonts: SystemFonts) {
        self.reader.fonts_mut().add_system_fonts(fonts);
        self.apply_font();
    }

    fn apply_font(&mut self) {
        self.ui.forget_labels();
        if let Some(Err(error)) =
            self.look.font.as_ref().map(|family| self.reader.fonts_mut().set_family(family))
        {
            self.say(format!("The chosen font is gone: {error}"));
        }
    }
}
