#include "fuzz/campaign/casebook.h"

#include "fuzz/cause/wording.h"
#include "fuzz/store/record_json.h"

namespace burdiff {

Casebook::Casebook(const Subject& tested, Runs& engines, CampaignRecord& kept,
                   std::span<const KnownFinding> accepted)
    : subject(tested),
      runs(engines),
      record(kept),
      known(accepted),
      causes(tested.rules()),
      book(tested, engines, causes),
      examiner(tested, engines, causes, book),
      prober(engines, book, examiner) {}

/// A witness from an earlier start counts only once it is known to fail still.
void Casebook::count_findings() {
  new_findings_ = std::ranges::count_if(record.findings(), [&](const Finding& finding) {
    const auto is_current = [&](const std::string& key) { return causes.find(key) != nullptr; };
    return std::ranges::any_of(finding.causes, is_current) && !is_known(finding, record, known);
  });
}

const Witness* Casebook::witness_of(const std::string& key) const {
  const auto witness = std::ranges::find_if(record.witnesses, [&](const Witness& each) {
    return !each.retired && each.version == kCauseVersion && each.cause.key() == key;
  });
  return witness == record.witnesses.end() ? nullptr : &*witness;
}

void Casebook::file(Witness witness, const Provenance& provenance) {
  // A bug with no cause can yield new shapes for ever. Those past this many would help nobody.
  constexpr std::ptrdiff_t kMostShapes = 100;
  const auto is_another_shape = [&](const Witness& each) {
    return !each.retired && each.cause.basis() == Basis::none &&
           each.cause.symptom == witness.cause.symptom && !is_known(each, record, known);
  };
  if (provenance.origin == Origin::generator && witness.cause.basis() == Basis::none &&
      std::ranges::count_if(record.witnesses, is_another_shape) >= kMostShapes) {
    ++record.dropped;
    return;
  }
  causes.add(witness.cause, provenance.since);
  witness.origin = provenance.origin;
  witness.campaign_seed = record.settings.seed;
  witness.run = provenance.run;
  witness.since = provenance.since;
  witness.found_after_seconds = provenance.found_after_seconds;
  witness.file = witness_file_name(witness);
  std::erase_if(record.witnesses, [&](const Witness& each) { return each.file == witness.file; });
  record.witnesses.push_back(std::move(witness));
  count_findings();
}

Explanation Casebook::examine(const Failure& failure, const Provenance& provenance,
                              std::optional<Sifted> sifted) {
  Explanation explanation = examiner.examine(
      failure, [&](Witness witness) { file(std::move(witness), provenance); }, std::move(sifted));
  record.unsettled += explanation.is_lone_time_out ? 1 : 0;
  return explanation;
}

std::string Casebook::file_death(const Trial& draft, const Provenance& provenance) {
  const std::string reference = reference_of(subject.registry, subject.language).name;
  const Cause cause{
      .symptom = {reference, FailureKind::crash, CrashSignature("died or hung under the generator")}};
  if (causes.find(cause.key()) != nullptr) return cause.key();
  file({.id = cause.id(),
        .cause = cause,
        .title = title_of(cause, {}),
        .original = draft,
        .reduced = draft,
        .diagnosis = {.engine = reference,
                      .difference = {Aspect::crash},
                      .summary = reference +
                                 " died or hung as the generator ran it; this is as far as the program got"},
        .reproduction_flags = "--lang " + subject.language.name},
       provenance);
  return cause.key();
}

void Casebook::probe(const RuleSet& rules, std::size_t most_findings, const std::function<double()>& clock) {
  const std::size_t lone_time_outs = prober.lone_time_outs();
  prober.run(
      rules,
      [&](Witness witness) {
        file(std::move(witness), {.origin = Origin::probe, .found_after_seconds = clock()});
      },
      [&] { return new_findings_ >= most_findings; });
  record.unsettled += prober.lone_time_outs() - lone_time_outs;
}

void Casebook::record_standings(const RuleSet& rules) {
  record.rules.clear();
  for (RuleId rule = 0; rule < subject.rules().size(); ++rule) {
    if (rules.contains(rule) || (!subject.rules()[rule].rejects && subject.only.empty()))
      record.rules.push_back(book.result_of(rule));
  }
  record.probes_done = book.count_done();
  record.probes_left = book.count_left(rules);
  RuleSet gave_up;
  for (const ProbeBook::Page& page : book.pages) {
    if (page.state == ProbeBook::State::gave_up) gave_up.insert(page.rule);
  }
  record.gave_up = subject.rules().names_of(gave_up);
  for (Witness& witness : record.witnesses) {
    const auto hits = prober.hits().find(witness.cause.key());
    if (hits != prober.hits().end() && witness.version == kCauseVersion) witness.probe_hits = hits->second;
  }
}

}  // namespace burdiff
