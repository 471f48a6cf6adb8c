//! Turns an endless loop in a solver into a failure that names its network.

use std::collections::BTreeMap;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};
use std::{process, thread};

pub(super) struct Watchdog {
    patience: Duration,
    /// When the work on each network now under way began.
    started: Mutex<BTreeMap<u64, Instant>>,
}

impl Watchdog {
    pub(super) fn new(patience: Duration) -> Self {
        let started = Mutex::default();
        Self { patience, started }
    }

    fn started(&self) -> MutexGuard<'_, BTreeMap<u64, Instant>> {
        self.started.lock().expect("nothing panics under this lock")
    }

    /// Does the work on one network.
    pub(super) fn time<T>(&self, index: u64, work: impl FnOnce() -> T) -> T {
        self.started().insert(index, Instant::now());
        let result = work();
        self.started().remove(&index);
        result
    }

    /// Does the whole run. If a network takes too long, calls `give_up` with its index and ends
    /// the process, since a thread cannot be stopped.
    pub(super) fn guard<T>(&self, give_up: impl Fn(u64) + Send, run: impl FnOnce() -> T) -> T {
        thread::scope(|scope| {
            let (_running, stopped) = mpsc::channel::<()>();
            scope.spawn(move || {
                while stopped.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout)
                {
                    let started = self.started();
                    let stuck = started.iter().find(|(_, at)| at.elapsed() > self.patience);
                    if let Some((&index, _)) = stuck {
                        give_up(index);
                        process::exit(1);
                    }
                }
            });
            run()
        })
    }
}
