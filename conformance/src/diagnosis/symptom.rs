//! The way in which a run goes wrong. Reduction keeps it, and failures are compared only within one.

use boom_reliance::{Construct, Need};
use boom_spec::Exception;
use boom_syntax::{Edition, Source};

use super::message::Message;
use crate::implementation::misreported;
use crate::observation::Reach;
use crate::{Breakdown, Ending, Implementation, Mismatch, MismatchKind, Observation};

#[derive(Clone, Debug)]
pub(crate) struct Symptom {
    pub kind: Kind,
    /// How far a program must be taken to show it.
    pub goal: Reach,
    pub message: Message,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Rejects,
    Accepts,
    /// It rejects an invalid program, but only after some output.
    RejectsLate,
    WrongOutput,
    /// It goes on past this run-time error.
    Misses(Exception),
    /// It stops at the right error, but does not say so as it must.
    Misreports,
    /// It ends in this run-time error, where there is none or another.
    Raises(Exception),
    /// It names the wrong rule or line.
    WrongPlace,
    Breaks(String, Breakdown),
}

/// A run that went wrong.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub symptom: Symptom,
    /// What the run needed only later cannot be to blame.
    pub by: Need,
    pub mismatch: Mismatch,
}

impl Failure {
    pub fn new(
        implementation: &Implementation,
        (program, edition): (&Source, Edition),
        (expected, expected_output): (&Ending, &[u8]),
        observed: &Observation,
        mismatch: Mismatch,
    ) -> Self {
        let equal_bytes = expected_output.iter().zip(&observed.output).take_while(|(a, b)| a == b).count();
        let outputs_part = equal_bytes < expected_output.len().min(observed.output.len());
        let went_on = !outputs_part && observed.output.len() > expected_output.len();
        let kind = match (expected, &observed.ending) {
            _ if mismatch.kind == MismatchKind::Place => Kind::WrongPlace,
            (Ending::Rejected(_), Ending::Rejected(_)) => Kind::RejectsLate,
            (Ending::Rejected(_), _) if implementation.has_accepted(observed) => Kind::Accepts,
            _ if mismatch.kind == MismatchKind::Output => Kind::WrongOutput,
            _ if misreported(expected, observed).is_some() => Kind::Misreports,
            (_, Ending::Rejected(_)) => Kind::Rejects,
            (Ending::Finished | Ending::Failed { .. }, _) if outputs_part => Kind::WrongOutput,
            (&Ending::Failed { exception, .. }, _) if went_on => Kind::Misses(exception),
            (&Ending::Failed { exception, .. }, Ending::Finished) => Kind::Misses(exception),
            (_, Ending::Finished) => Kind::WrongOutput,
            (_, &Ending::Failed { exception, .. }) => Kind::Raises(exception),
            (_, Ending::Broke { command, cause }) => Kind::Breaks(command.clone(), cause.clone()),
        };
        let goal = match observed.reach {
            _ if kind == Kind::Accepts => implementation.verdict(),
            Reach::Compiled(passed) => Reach::Compiled(passed + 1),
            Reach::Run => Reach::Run,
        };
        let message = match kind {
            Kind::Breaks(_, Breakdown::TimeLimit | Breakdown::OutputLimit) => Message::default(),
            Kind::Rejects | Kind::Breaks(..) => Message::new(&observed.log, program, edition),
            _ => Message::default(),
        };
        let symptom = Symptom { kind, goal, message };
        let by = match symptom.kind {
            Kind::WrongOutput => Need::After(equal_bytes),
            Kind::Misses(_) | Kind::Raises(_) => Need::After(usize::MAX),
            _ => Need::Never,
        };
        Self { symptom, by, mismatch }
    }
}

impl Symptom {
    pub fn resembles(&self, other: &Self) -> bool {
        (&self.kind, self.goal) == (&other.kind, other.goal) && self.message.resembles(&other.message)
    }

    /// Whether only code that runs can bring it about, and it says nothing of its cause. One fault may give any of
    /// these symptoms, or none, by luck of the values.
    pub fn shows_in_a_run(&self) -> bool {
        match self.kind {
            Kind::WrongOutput | Kind::Misses(_) | Kind::Raises(_) => true,
            Kind::Breaks(..) => self.goal == Reach::Run && self.message.is_empty(),
            Kind::Rejects | Kind::Accepts | Kind::RejectsLate | Kind::Misreports | Kind::WrongPlace => false,
        }
    }

    /// Whether a program may well have the fault's constructs and pass. An invalid one may be rejected for
    /// something else.
    pub fn is_chancy(&self) -> bool {
        self.shows_in_a_run() || self.kind == Kind::Accepts
    }

    pub fn is_hang(&self) -> bool {
        matches!(self.kind, Kind::Breaks(_, Breakdown::TimeLimit))
    }

    /// What the implementation does with `what`, which names these constructs.
    pub fn sentence(&self, what: &str, named: &[Construct]) -> String {
        match &self.kind {
            Kind::Rejects => format!("rejects {what}"),
            Kind::Accepts => format!("accepts {what}"),
            Kind::RejectsLate => format!("prints before it rejects {what}"),
            Kind::WrongOutput => format!("wrong output for {what}"),
            Kind::Misses(exception) if named.iter().any(|it| it.exception() == Some(*exception)) => {
                format!("misses {what}")
            }
            Kind::Misses(exception) => format!("no `{exception}` for {what}"),
            Kind::Misreports => "reports a run-time error in another form than the required one".to_owned(),
            Kind::Raises(exception) => format!("`{exception}` for {what}"),
            Kind::WrongPlace => format!("names the wrong rule or line for {what}"),
            Kind::Breaks(command, cause) => format!("`{command}` {cause} on {what}"),
        }
    }
}
