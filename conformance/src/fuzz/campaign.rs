//! A search over many seeds, which learns from each finding.

use std::io;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use boom_syntax::{Edition, Source};

use super::avoidance::Avoidance;
use super::lead::{Discovery, Lead, Outcome, Provenance, SeedResult, Trouble, Verdict, test_of};
use super::mutation::mutate;
use super::random::Random;
use super::steering::{Ban, Steered, steer};
use super::{Batch, Feature, Finding, Fuzzer, REDUCTION_TIME, generator};
use crate::diagnosis::{Allowance, Inquiry, Reduced, Witness, locked};
use crate::observation::Reach;
use crate::study::Study;
use crate::{Implementation, Limits};

/// How many near-valid programs follow one that agrees: where a compile step gives the verdict, and where a run does.
const MUTANTS: [usize; 2] = [12, 2];
const STEPS_OF_A_MUTANT: u64 = 200_000;
/// A hang says nothing of how long a run takes.
const LONGEST_USUAL_TIME: Duration = Duration::from_millis(400);

/// Compares implementations with the reference, and sorts what goes wrong into causes as a
/// [`Diagnosis`](crate::Diagnosis) does. Several threads may share it. An error is one of [`Implementation::observe`].
pub struct Campaign {
    /// It has no other implementation, so it checks only the front end.
    front_end: Fuzzer,
    subjects: Vec<Subject>,
    limits: Limits,
    without: Vec<Feature>,
    given: Vec<Avoidance>,
    /// Those of them that no program has had yet.
    unmet: Mutex<Vec<Avoidance>>,
    steering: Steering,
    own_faults: Mutex<Vec<(Finding, Discovery)>>,
}

struct Subject {
    inquiry: Inquiry,
    takes: fn(u64) -> bool,
    /// For each case.
    provenances: Mutex<Vec<Provenance>>,
}

/// Whether later programs go without what a finding needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Steering {
    /// They do.
    On,
    /// Only what was given at the start is avoided.
    Off,
}

impl Campaign {
    /// No program has a feature in `without`, or anything in `avoid`. The reference runs as a process too.
    pub fn new(
        reference: Implementation,
        limits: Limits,
        without: Vec<Feature>,
        avoid: Vec<Avoidance>,
        steering: Steering,
    ) -> Self {
        let front_end = Fuzzer::new(reference, Vec::new(), limits);
        let (unmet, own_faults) = (Mutex::new(avoid.clone()), Mutex::default());
        Self { front_end, subjects: Vec::new(), limits, without, given: avoid, unmet, steering, own_faults }
    }

    /// Adds an implementation, which gets the seeds that it `takes`.
    pub fn compare(&mut self, implementation: Implementation, takes: fn(u64) -> bool) {
        self.subjects.push(Subject { inquiry: Inquiry::new(implementation), takes, provenances: Mutex::default() });
    }

    /// What programs now go without, each with the program that gave the reason unless it was given at the start.
    pub fn avoided(&self) -> Vec<(Avoidance, Option<Provenance>)> {
        self.bans().into_iter().map(|ban| (ban.avoidance, ban.reason)).collect()
    }

    fn bans(&self) -> Vec<Ban> {
        let mut all: Vec<_> = self.given.iter().cloned().map(Ban::given).collect();
        for subject in self.subjects.iter().filter(|_| self.steering == Steering::On) {
            let provenances = locked(&subject.provenances);
            for suspicion in subject.inquiry.suspicions().into_iter().filter(|it| !it.constructs.is_empty()) {
                let (avoidance, blame) = (Avoidance::of(suspicion.constructs), suspicion.blame);
                match all.iter_mut().find(|known| known.avoidance == avoidance) {
                    None => all.push(Ban { avoidance, blame, reason: Some(provenances[suspicion.case].clone()) }),
                    Some(known) => known.blame = known.blame.max(blame),
                }
            }
        }
        all
    }

    /// What was given at the start, and has changed no program.
    pub fn unmet(&self) -> Vec<Avoidance> {
        locked(&self.unmet).clone()
    }

    /// The first thing that goes wrong with a seed's program: in the checks of the front end, on an implementation,
    /// or with a small slip in it.
    pub fn try_seed(&self, seed: u64, edition: Edition) -> io::Result<Outcome> {
        Ok(self.attempt_seed(seed, edition)?.outcome)
    }

    /// The same, with the program.
    pub fn attempt_seed(&self, seed: u64, edition: Edition) -> io::Result<SeedResult> {
        if let Some(finding) = self.front_end.try_seed(seed, edition, &self.without)? {
            return Ok(own_fault(finding, seed, edition));
        }
        let Some(steered) = self.steer(&generator::generate(seed, edition, &self.without), edition) else {
            return Ok(SeedResult { outcome: Outcome::NothingLeft, program: None });
        };
        let outcome = match self.disagreement(&steered, seed, edition)? {
            Some(lead) => Outcome::Failed(lead.into()),
            None => {
                self.slip(&steered, seed, edition)?.map_or(Outcome::Agreed, |it| Outcome::AgreedButForASlip(it.into()))
            }
        };
        Ok(SeedResult { outcome, program: Some((steered.code, edition)) })
    }

    /// The first thing that goes wrong with the file of small programs that has this seed. A lead has as few of them
    /// as halving leaves.
    pub fn attempt_batch(&self, batch: &Batch, seed: u64, edition: Edition) -> io::Result<SeedResult> {
        let code = batch.text();
        if let Some(finding) = self.front_end.validity(&code, edition)? {
            return Ok(own_fault(finding, seed, edition));
        }
        let Some(steered) = self.steer(&code, edition) else {
            return Ok(SeedResult { outcome: Outcome::NothingLeft, program: None });
        };
        let outcome = match self.disagreement(&steered, seed, edition)? {
            Some(lead) => Outcome::Failed(self.narrow(batch, lead, &steered.avoided).into()),
            None => Outcome::Agreed,
        };
        Ok(SeedResult { outcome, program: Some((steered.code, edition)) })
    }

    /// The reducer would get there too, but it does not know where one program ends. An error, such as an interrupt,
    /// leaves the lead as it is.
    fn narrow(&self, batch: &Batch, lead: Lead, avoided: &[Avoidance]) -> Lead {
        let Provenance { seed, edition, .. } = lead.provenance;
        let bans: Vec<_> = avoided.iter().cloned().map(Ban::given).collect();
        let failing = batch.halves().into_iter().flatten().find_map(|half| {
            let lead = self.disagreement(&steer(&half.text(), edition, &bans)?, seed, edition).ok()??;
            Some((half, lead.trouble))
        });
        match failing {
            Some((half, trouble)) => self.narrow(&half, Lead { trouble, ..lead }, avoided),
            None => lead,
        }
    }

    fn steer(&self, code: &str, edition: Edition) -> Option<Steered> {
        let steered = steer(code, edition, &self.bans())?;
        locked(&self.unmet).retain(|given| !steered.avoided.contains(given));
        Some(steered)
    }

    fn takers(&self, seed: u64) -> impl Iterator<Item = usize> {
        (0..self.subjects.len()).filter(move |&subject| (self.subjects[subject].takes)(seed))
    }

    fn disagreement(&self, steered: &Steered, seed: u64, edition: Edition) -> io::Result<Option<Lead>> {
        let Steered { code, study, avoided, .. } = steered;
        let mut results = self.takers(seed).map(|subject| self.run(subject, code, edition, study, Reach::Run));
        let trouble = results.find_map(Result::transpose).transpose()?;
        Ok(trouble.map(|trouble| Lead { provenance: Provenance { seed, edition, avoided: avoided.clone() }, trouble }))
    }

    /// The first disagreement about a near-valid form of the program.
    fn slip(
        &self,
        Steered { code, avoided, heeded, .. }: &Steered,
        seed: u64,
        edition: Edition,
    ) -> io::Result<Option<Lead>> {
        let mut provenance = Provenance { seed, edition, avoided: avoided.clone() };
        // Our own implementations share the reference's front end, so a slip would show nothing.
        for subject in self.takers(seed).filter(|&it| !self.subjects[it].inquiry.implementation().is_ours()) {
            let (goal, mut random) =
                (self.subjects[subject].inquiry.implementation().verdict(), Random::new(seed.rotate_left(32)));
            for _ in 0..MUTANTS[usize::from(goal == Reach::Run)] {
                let mutant = mutate(code, edition, &self.without, &mut random);
                let study = Study::of(mutant.as_bytes(), edition, STEPS_OF_A_MUTANT);
                if let Some(known) = heeded.iter().find(|avoidance| !avoidance.places(&study.reliance).is_empty()) {
                    locked(&self.unmet).retain(|given| given != known);
                    if !provenance.avoided.contains(known) {
                        provenance.avoided.push(known.clone());
                    }
                } else if let Some(trouble) = self.run(subject, &mutant, edition, &study, goal)? {
                    return Ok(Some(Lead { provenance, trouble }));
                }
            }
        }
        Ok(None)
    }

    /// The first disagreement about a given program, or the reference's failure to run it to an end.
    pub fn try_program(&self, source: &Source, edition: Edition) -> io::Result<Option<Lead>> {
        let trouble = match self.front_end.try_program(source, edition)? {
            Some(finding) => Some(Trouble::OfTheReference(finding.into())),
            // It has just ended on the reference, so it needs no bound.
            None => {
                let mut study = Study::of(source.text().as_bytes(), edition, u64::MAX);
                if study.expected.is_none() {
                    study.expected =
                        Some(self.front_end.reference().observe(source.text().as_bytes(), edition, self.limits)?);
                }
                let mut results =
                    (0..self.subjects.len()).map(|it| self.run(it, source.text(), edition, &study, Reach::Run));
                results.find_map(Result::transpose).transpose()?
            }
        };
        Ok(trouble.map(|trouble| Lead { provenance: Provenance { seed: 0, edition, avoided: Vec::new() }, trouble }))
    }

    fn run(
        &self,
        subject: usize,
        code: &str,
        edition: Edition,
        study: &Study,
        goal: Reach,
    ) -> io::Result<Option<Trouble>> {
        let (inquiry, start) = (&self.subjects[subject].inquiry, Instant::now());
        let (Some(expected), implementation) = (&study.expected, inquiry.implementation()) else { return Ok(None) };
        let observed = implementation.observe_up_to(goal, code.as_bytes(), edition, self.limits)?;
        let verdict =
            Witness::of_run(implementation, (code.as_bytes(), edition), (expected, &study.reliance), &observed);
        let witness = verdict.map_err(|course| inquiry.note_pass(&study.reliance, course)).ok();
        let (name, time) = (implementation.name().to_owned(), start.elapsed());
        Ok(witness.map(|witness| Trouble::Disagreement { subject, name, witness: witness.into(), time }))
    }

    /// Recognises a repeat, or else confirms and reduces the lead. After a minute or an interrupt, the
    /// reduction keeps what it has.
    pub fn follow(&self, Lead { provenance, trouble }: Lead) -> Verdict {
        let (Subject { inquiry, provenances, .. }, original, time) = match trouble {
            Trouble::OfTheReference(finding) => return self.follow_own_fault(*finding, provenance),
            Trouble::Disagreement { subject, witness, time, .. } => (&self.subjects[subject], witness, time),
        };
        let case = {
            let mut provenances = locked(provenances);
            provenances.push(provenance);
            inquiry.open_case(&original)
        };
        let repeated = || inquiry.repeated_by(case).map(|earlier| locked(provenances)[earlier].clone());
        repeated().map(Verdict::Repeat).unwrap_or_else(|| {
            let usual = if original.failure.symptom.is_hang() { LONGEST_USUAL_TIME } else { time };
            let allowance = Allowance::new(self.limits, usual, REDUCTION_TIME).with_any_steps();
            let Reduced::To(witness) = inquiry.reduce(case, &original, allowance) else {
                return Verdict::Unsteady;
            };
            let test = test_of(&witness.contents, witness.edition);
            inquiry.settle(case, *witness, Some(allowance.renewed(REDUCTION_TIME)));
            repeated().map_or(Verdict::New(test), Verdict::Refinement)
        })
    }

    fn follow_own_fault(&self, finding: Finding, provenance: Provenance) -> Verdict {
        let finding = self.front_end.reduce(finding);
        let mut known = locked(&self.own_faults);
        if let Some((_, earlier)) = known.iter_mut().find(|(earlier, _)| finding.repeats(earlier)) {
            earlier.seeds.push(provenance.seed);
            return Verdict::Repeat(earlier.provenance.clone());
        }
        let (cause, test, seeds) = (finding.to_cause(), finding.test_file(), vec![provenance.seed]);
        known.push((
            finding,
            Discovery { implementation: "ref".to_owned(), cause, test: test.clone(), provenance, seeds },
        ));
        Verdict::New(test)
    }

    /// The faults, as all the evidence now sorts them. That may join some that were new when they were found.
    pub fn discoveries(&self) -> Vec<Discovery> {
        let mut all: Vec<_> = locked(&self.own_faults).iter().map(|(_, discovery)| discovery.clone()).collect();
        for Subject { inquiry, provenances, .. } in &self.subjects {
            let provenances = locked(provenances);
            all.extend(inquiry.causes().into_iter().map(|(cause, case)| Discovery {
                implementation: inquiry.implementation().name().to_owned(),
                test: cause.to_test().unwrap_or_else(|| test_of(&cause.witness, cause.edition)),
                provenance: provenances[case].clone(),
                seeds: cause.attempts.iter().map(|&case| provenances[case].seed).collect(),
                cause,
            }));
        }
        all
    }
}

fn own_fault(finding: Finding, seed: u64, edition: Edition) -> SeedResult {
    let (provenance, trouble) =
        (Provenance { seed, edition, avoided: Vec::new() }, Trouble::OfTheReference(finding.into()));
    SeedResult { outcome: Outcome::Failed(Lead { provenance, trouble }.into()), program: None }
}
