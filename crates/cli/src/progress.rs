//! Shows on a terminal that a long solve is getting on.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::cell::OnceCell;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};
use timecost_cpm::Solver;
use timecost_network::Project;

/// A solve that takes less shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);
const BAR_STEPS: u32 = 1000;
/// A reference solver takes a noticeable time from about so many activities.
const SLOW_ACTIVITIES: usize = 200;

/// Does some work with the flow solver. The bar is gone when that returns.
pub(crate) fn with_bar<'a, T>(
    project: &'a Project,
    task: &'static str,
    work: impl FnOnce(&mut Solver<'a, '_>) -> T,
) -> T {
    if !io::stderr().is_terminal() {
        return work(&mut Solver::new(project));
    }
    let (began, bar) = (Instant::now(), OnceCell::new());
    let report = |share: f64| {
        if began.elapsed() >= PATIENCE {
            let new = || {
                let template = "{msg} [{bar:40}] {percent:>3}%  {elapsed}";
                styled(ProgressBar::new(BAR_STEPS.into()), template, task)
            };
            (bar.get_or_init(new)).set_position((share * f64::from(BAR_STEPS)) as u64);
        }
    };
    work(&mut Solver::new(project).on_progress(&report))
}

/// Does some work with a reference solver, which cannot tell how far it has come.
pub(crate) fn with_spinner<T>(project: &Project, work: impl FnOnce() -> T) -> T {
    let shown = io::stderr().is_terminal() && project.activities().len() >= SLOW_ACTIVITIES;
    let _spinner = shown.then(|| {
        let template = "{msg} {spinner} {elapsed}";
        let spinner = styled(ProgressBar::new_spinner(), template, "Solving");
        spinner.enable_steady_tick(Duration::from_millis(120));
        spinner
    });
    work()
}

fn styled(bar: ProgressBar, template: &str, task: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| bar.style());
    bar.with_style(style.progress_chars("=> "))
        .with_message(task)
        .with_finish(ProgressFinish::AndClear)
}
