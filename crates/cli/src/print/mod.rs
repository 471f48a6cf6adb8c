//! Output for people. Its layout may change from one version to the next.

pub(crate) mod account;
pub(crate) mod check;
pub(crate) mod curve;
pub(crate) mod dates;
mod decision;
mod figures;
mod page;
pub(crate) mod plan;
pub(crate) mod refusal;
pub(crate) mod steps;
mod table;
mod words;

pub(crate) use page::Page;
pub(crate) use words::Words;
