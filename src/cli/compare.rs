//! `compare`: one trace under several variants.

use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use clap::Parser;

use super::arguments::{CompareArguments, VariantArguments};
use super::headless::TraceFile;
use super::{Failure, Setup, picture::Picture, setup, setup::Scan};
use crate::app::{Script, Step};
use crate::desktop::{Shell, files};
use crate::lab::{self, Comparison, Observer, Run};

const STRIP_FRAMES: usize = 6;
const STRIP_SIDE_PX: u32 = 760;

struct Variant<'a> {
    name: &'a str,
    options: &'a str,
    script: Script,
    setup: Setup,
}

impl<'a> Variant<'a> {
    fn parse(
        text: &'a str,
        arguments: &CompareArguments,
        trace: &TraceFile,
    ) -> Result<Self, Failure> {
        let wrong = |cause: &str| Failure::Usage(format!("--variant {text:?}: {cause}"));
        let (name, options) = text
            .split_once('=')
            .filter(|(name, _)| !name.trim().is_empty())
            .ok_or_else(|| wrong("it is not of the form NAME=OPTIONS"))?;
        let words = shlex::split(options).ok_or_else(|| wrong("a quote is not closed"))?;
        let own = VariantArguments::try_parse_from(words).map_err(|error| {
            let message = error.to_string();
            wrong(message.lines().next().unwrap_or_default().trim_start_matches("error: "))
        })?;
        let flags = setup::overlay(setup::given(&arguments.view), setup::given(&own.view));
        let (script, setup) = trace.read_with(flags).map_err(|failure| match failure {
            Failure::Usage(cause) => wrong(&cause),
            other => other,
        })?;
        Ok(Self { name, options, script, setup })
    }

    fn run(&self, mut shell: Shell, progress: &mut Progress) -> Run {
        let (mut observer, mut picture, mut strip) =
            (Observer::new(&mut shell.session), Picture::default(), Vec::new());
        let (wanted, mut spent) = (strip_steps(&self.script), Duration::ZERO);
        for (index, &(time, ref step)) in self.script.steps.iter().enumerate() {
            observer.before_step(&mut shell.session.reader, step, time);
            let began = Instant::now();
            let is_painted = shell.play(step, time).then(|| picture.paint(&mut shell)).is_some();
            spent += began.elapsed();
            if *step == Step::Frame {
                let cost = std::mem::take(&mut spent).as_secs_f64() * 1000.0;
                observer.after_frame(&mut shell.session, time, is_painted.then_some(cost));
            }
            if wanted.contains(&index) {
                strip.extend(picture.thumbnail(STRIP_SIDE_PX).map(|png| (time, png)));
            }
            progress.step();
        }
        let (metrics, samples) = observer.finish();
        Run { name: self.name.into(), options: self.options.into(), samples, metrics, strip }
    }
}

/// The steps of the frames to show: evenly from the first to the last with input, and the very last.
fn strip_steps(Script { steps, .. }: &Script) -> Vec<usize> {
    let frames = Vec::from_iter((0..steps.len()).filter(|&index| steps[index].1 == Step::Frame));
    let last_input = steps.iter().rposition(|(_, step)| *step != Step::Frame).unwrap_or(0);
    let busy = frames.partition_point(|&index| index < last_input).saturating_sub(1);
    let spaced = (0..STRIP_FRAMES - 1).map(|step| busy * step / (STRIP_FRAMES - 2));
    spaced.filter_map(|at| frames.get(at)).chain(frames.last()).copied().collect()
}

/// Says nothing during a short run.
struct Progress {
    done: usize,
    total: usize,
    next_report: Instant,
    is_terminal: bool,
    has_reported: bool,
}

impl Progress {
    fn new(total: usize) -> Self {
        let next_report = Instant::now() + Duration::from_secs(1);
        let is_terminal = io::stderr().is_terminal();
        Self { done: 0, total, next_report, is_terminal, has_reported: false }
    }

    fn step(&mut self) {
        self.done += 1;
        let is_last = self.done == self.total;
        if Instant::now() >= self.next_report || (is_last && self.has_reported) {
            let ending = if self.is_terminal && !is_last { "\r" } else { "\n" };
            let _ = write!(io::stderr(), "Replayed {}%{ending}", self.done * 100 / self.total);
            self.next_report =
                Instant::now() + Duration::from_millis(if self.is_terminal { 200 } else { 2000 });
            self.has_reported = true;
        }
    }
}

pub(super) fn compare(arguments: &CompareArguments) -> Result<(), Failure> {
    let file = TraceFile::open(&arguments.trace, &arguments.file)?;
    let parse = |text| Variant::parse(text, arguments, &file);
    let texts = arguments.variants.iter().map(String::as_str);
    let variants: Vec<Variant> = texts.map(parse).collect::<Result<_, _>>()?;
    let mut names = HashSet::new();
    if let Some(twin) = variants.iter().find(|variant| !names.insert(variant.name)) {
        return Err(Failure::Usage(format!("--variant: two are named {:?}", twin.name)));
    }
    if variants[0].script.steps.iter().all(|(_, step)| *step != Step::Frame) {
        let cause = "it has no \"frame\" line, so there is nothing to measure";
        return Err(Failure::about(&arguments.trace, cause));
    }
    let (source, _) = variants[0].setup.open(&arguments.file)?;
    std::fs::create_dir_all(&arguments.output)
        .map_err(|error| Failure::file(&arguments.output, &error))?;
    let mut progress =
        Progress::new(variants.iter().map(|variant| variant.script.steps.len()).sum());
    let run = |variant: &Variant| {
        let shell = variant.setup.shell_for(Some(source.clone()), Scan::OnDemand);
        shell.map(|shell| variant.run(shell, &mut progress))
    };
    let runs: Vec<Run> = variants.iter().map(run).collect::<Result<_, _>>()?;

    let [document, trace] = [&arguments.file, &arguments.trace].map(|path| files::file_name(path));
    let (document, trace, is_scripted) = (&document, &trace, variants[0].script.is_scripted);
    let report = lab::report(&Comparison { document, trace, is_scripted, runs: &runs });
    for (name, bytes) in [
        ("metrics.csv", lab::metrics_csv(&runs)),
        ("frames.csv", lab::frames_csv(&runs)),
        ("report.html", Ok(report.into())),
    ] {
        let path = arguments.output.join(name);
        if [&arguments.file, &arguments.trace].iter().any(|input| files::is_same(input, &path)) {
            return Err(Failure::about(&path, "it would be overwritten, but it is being read"));
        }
        let written = bytes.map_err(io::Error::from).and_then(|bytes| std::fs::write(&path, bytes));
        written.map_err(|error| Failure::file(&path, &error))?;
    }
    Ok(())
}
