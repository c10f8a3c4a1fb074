//! The search for causes after a run, and the witnesses as files.

use std::path::PathBuf;
use std::time::Duration;

use boom_conformance::{Attempt, Cause, Diagnosis};
use boom_driver::Exit;

use super::Case;
use super::subject::Subject;
use crate::output::{self, counted};
use crate::workers::{self, Workers};
use crate::{progress, signals};

const LEAST_DEFAULT_TIME: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
#[command(next_help_heading = "Causes")]
pub struct Search {
    /// Do not look for the causes of failures
    #[arg(long, conflicts_with_all = ["diagnosis_time", "witnesses"])]
    no_diagnosis: bool,
    /// How long to look: seconds, or a number and s, m or h [default: as long as the run took, and at least 1m]
    #[arg(long, value_name = "T", value_parser = workers::duration)]
    diagnosis_time: Option<Duration>,
    /// Write each cause's witness there as a test
    #[arg(long, value_name = "DIR")]
    witnesses: Option<PathBuf>,
}

/// One implementation, and its attempts at the cases that are not known failures.
pub struct Patient<'a> {
    pub subject: &'a Subject,
    pub cases: Vec<&'a Case>,
    pub attempts: Vec<Attempt<'a>>,
}

impl Patient<'_> {
    fn failures(&self) -> usize {
        self.attempts.iter().filter(|attempt| attempt.has_failed()).count()
    }
}

impl Search {
    pub fn check_writable(&self) -> Result<(), Exit> {
        self.witnesses.as_deref().map_or(Ok(()), output::check_folder)
    }

    /// The causes for each patient, or `None` if there is no search. Those with failures share the time.
    pub fn causes(
        &self,
        patients: &[Patient],
        run_time: Duration,
        workers: &Workers,
    ) -> Result<Option<Vec<Vec<Cause>>>, Exit> {
        if self.no_diagnosis || signals::is_interrupted() {
            return Ok(None);
        }
        let ailing = patients.iter().filter(|patient| patient.failures() > 0).count();
        let time = self.diagnosis_time.unwrap_or(run_time.max(LEAST_DEFAULT_TIME)) / ailing.max(1) as u32;
        let search = |patient: &Patient| {
            if patient.failures() == 0 {
                return Ok(Vec::new());
            }
            let (pool, subject) = (workers.pool(patient.failures().max(2))?, patient.subject);
            let diagnosis = Diagnosis::new(&subject.implementation, workers.limits(), time);
            let what = format!("failures of {} explained", subject.name());
            Ok(progress::showing(patient.failures(), &what, |bar| {
                pool.install(|| diagnosis.causes(&patient.attempts, |explained| bar.set_position(explained as u64)))
            }))
        };
        patients.iter().map(search).collect::<Result<_, _>>().map(Some)
    }

    /// Each file is numbered as its cause is in the reports.
    pub fn write_witnesses(&self, patients: &[Patient], causes: &[Vec<Cause>]) -> Result<(), Exit> {
        let Some(folder) = &self.witnesses else { return Ok(()) };
        let all =
            patients.iter().zip(causes).flat_map(|(patient, causes)| causes.iter().map(move |cause| (patient, cause)));
        for (number, (patient, cause)) in (1..).zip(all) {
            let name = format!("{number:02}_{}", cause.rule.id().replace(['.', '-'], "_"));
            let (program, out) = match cause.to_test() {
                Some(test) => (test.text.into_bytes(), test.out),
                None => shortest_test(patient, cause),
            };
            output::write_test(folder, &name, &program, out.as_deref())?;
        }
        let (count, folder) = (causes.iter().map(Vec::len).sum(), boom_syntax::printable(&folder.to_string_lossy()));
        boom_driver::write_stderr(&format!("wrote {} to {folder}\n", counted(count, "test")));
        Ok(())
    }
}

/// Stands in for a witness that cannot take directives.
fn shortest_test(patient: &Patient, cause: &Cause) -> (Vec<u8>, Option<Vec<u8>>) {
    let cases = cause.attempts.iter().map(|&attempt| patient.cases[attempt]);
    let tests = cases.filter_map(|case| Some((case.test.as_ref().ok()?.contents(), &case.entry)));
    let shortest = tests.min_by_key(|(contents, _)| (*contents != cause.witness, contents.len()));
    shortest.map(|(contents, entry)| (contents.to_vec(), entry.beside("out").ok())).unwrap_or_default()
}
