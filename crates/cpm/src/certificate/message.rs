//! The calls that a certificate makes on the checker, as data that can pass to another thread.

use std::sync::mpsc;
use std::thread;
use timecost_network::proof::{Checker, Constraint, Step};

/// Waking another thread is dear, so messages travel in batches of about so many entries.
const BATCH: usize = 8192;

#[derive(Debug)]
pub(crate) enum Message {
    Step(Step),
    Augment(Vec<(Constraint, i128)>),
    Contract(Vec<Constraint>),
    Expand,
}

impl Message {
    /// The checker remembers a call that fails, and reports it when it finishes.
    pub(crate) fn deliver(self, checker: &mut Checker<'_>) {
        drop(match self {
            Self::Step(step) => checker.step(&step),
            Self::Augment(flows) => checker.augment(&flows),
            Self::Contract(constraints) => checker.contract(&constraints),
            Self::Expand => checker.expand(),
        });
    }

    fn entries(&self) -> usize {
        1 + match self {
            Self::Step(step) => step.flows.len() + step.durations.len() + step.paces.len(),
            Self::Augment(flows) => flows.len(),
            Self::Contract(constraints) => constraints.len(),
            Self::Expand => 0,
        }
    }
}

/// Has the checker take what `certify` sends, on a thread of its own. `None` where there are no threads.
pub(crate) fn check_beside<T>(
    checker: &mut Checker<'_>,
    certify: impl FnOnce(&mut dyn FnMut(Message)) -> T,
) -> Option<T> {
    thread::scope(|scope| {
        let (sender, batches) = mpsc::sync_channel::<Vec<Message>>(16);
        let check = move || (batches.iter().flatten()).for_each(|message| message.deliver(checker));
        thread::Builder::new().spawn_scoped(scope, check).ok()?;
        let (mut batch, mut entries) = (Vec::new(), 0);
        let result = certify(&mut |message| {
            entries += message.entries();
            batch.push(message);
            if entries >= BATCH {
                entries = 0;
                drop(sender.send(std::mem::take(&mut batch)));
            }
        });
        drop(sender.send(batch));
        Some(result)
    })
}
