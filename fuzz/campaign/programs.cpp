#include "fuzz/campaign/programs.h"

#include "engines/process/command.h"
#include "fuzz/cause/blame.h"

namespace burdiff {
namespace {

constexpr std::size_t kOneFreeIn = 8;

/// Any pass that cures will do. If it is now and then an earlier one, the bugs that the last has by itself
/// can show.
void switch_off_a_cure(const Cause& cause, Random& random, std::vector<std::string>& passes_off) {
  const auto name = [&](const std::string& pass) { return cause.symptom.engine + ":" + pass; };
  const auto is_off = [&](const std::string& pass) { return std::ranges::count(passes_off, name(pass)) > 0; };
  if (is_off(cause.pass) || std::ranges::any_of(cause.earlier_passes, is_off)) return;
  const bool takes_earlier = !cause.earlier_passes.empty() && random.one_in(3);
  passes_off.push_back(name(takes_earlier ? random.pick(cause.earlier_passes) : cause.pass));
}

}  // namespace

Programs::Programs(const Subject& subject, const CampaignSettings& settings, const Causes& causes)
    : subject_(subject), settings_(settings), causes_(causes) {
  for (auto contender = subject.lineup.rbegin(); contender != subject.lineup.rend(); ++contender) {
    if (contender->runs_commands() || !contender->kind->emits("c")) continue;
    for (const char* compiler : {"gcc", "clang"}) {
      if (command_exists(compiler)) compiling_.emplace_back(*contender).options.compiler = compiler;
    }
  }
}

/// Sifting a failure takes about twenty runs by rewrites, and eight by passes. Below these rates that costs
/// the search a tenth of its runs, which is less than it loses by testing nothing of an optimisation.
void Programs::weigh(const std::map<std::string, std::uint64_t>& hits, std::uint64_t runs) {
  rare_.clear();
  for (const Causes::Entry& entry : causes_.entries()) {
    const std::uint64_t rare_is_one_in = entry.cause.basis() == Basis::pass ? 80 : 200;
    const auto count = hits.find(entry.key);
    if (entry.cause.basis() != Basis::rule && entry.cause.symptom.kind == FailureKind::wrong_result &&
        (count == hits.end() ? 1 : count->second) * rare_is_one_in < runs)
      rare_.insert(entry.key);
  }
}

/// A share of the programs avoid nothing: they count the hits, and meet the bugs that lie behind known ones.
/// The others take turns among the engines that have bugs, and among the rules of a cause that needs several.
/// A pass or a rewrite hides a whole optimisation, so each is also left out now and then while the others
/// stay.
Plan Programs::plan(std::uint64_t done) const {
  constexpr std::size_t kOneHarsherIn = 3;
  constexpr std::uint64_t kProgramsToASetting = 1024;
  Plan plan{settings_.run_after(done)};
  Random random(~settings_.seed, plan.run);
  if (random.one_in(kOneFreeIn)) return plan;
  plan.avoid = lacking;
  const std::uint64_t turn = random.next();
  std::vector<const Causes::Entry*> avoidable;
  std::set<std::string_view> engines;
  for (const Causes::Entry& entry : causes_.entries()) {
    if (entry.since > done || entry.cause.basis() == Basis::none || rare_.contains(entry.key)) continue;
    avoidable.push_back(&entry);
    engines.insert(entry.cause.symptom.engine);
  }
  const std::string_view engine = engines.empty() ? "" : random.pick(engines);
  for (const Causes::Entry* entry : avoidable) {
    const Cause& cause = entry->cause;
    if (cause.basis() != Basis::pass && cause.symptom.engine != engine) continue;
    // Its own stream, so that the order in which causes were found changes nothing.
    // Each set of passes is a process of its own in a server, so that stays the same for many programs.
    Random own(cause.basis() == Basis::pass ? plan.run / kProgramsToASetting : turn, stable_hash(entry->key));
    const RewriteSet cures = rewrites_named(subject_.kit, cause.rewrites);
    if (cause.basis() == Basis::rule) {
      const std::vector<RuleId> rules = entry->rules.ids();
      plan.avoid.insert(rules[turn % rules.size()]);
    } else if ((cures & plan.setting.rewrites) == 0 && own.one_in(kOneFreeIn)) {
      continue;
    } else if (cause.basis() == Basis::pass) {
      switch_off_a_cure(cause, own, plan.setting.passes_off);
    } else if ((cures & plan.setting.rewrites) == 0) {
      const std::size_t which = own.one_in(kOneHarsherIn) ? own.below(cause.rewrites.size()) : 0;
      plan.setting.rewrites |= rewrites_named(subject_.kit, {cause.rewrites[which]});
    }
    ++plan.avoided;
  }
  return plan;
}

/// A C compiler takes a thousand times as long as libtcc to start, so it gets a share of the programs, many
/// to a file. Which ones depends on their numbers alone, and the prime period spreads them over the shards.
std::vector<Test> Programs::tests_of(const Plan& plan) const {
  constexpr std::uint64_t kPeriod = 32749;
  constexpr std::uint64_t kFirst = 499;
  constexpr std::uint64_t kBatch = 24;
  constexpr std::size_t kLargestSource = 2000;
  // A server is ended now and then, since some faults show only as it exits. That is soon at first, and then
  // seldom, because an engine on node or Java needs thousands of programs to reach its full speed.
  constexpr std::uint64_t kFirstEnd = 499;
  constexpr std::uint64_t kServerLife = 20011;
  constexpr std::uint64_t kOneSpoiltIn = 17;
  std::vector<Test> tests(1);
  tests[0] = {.recipe = Recipe{settings_.seed, plan.run, settings_.fuel, plan.avoid},
              .lineup = subject_.lineup,
              .setting = plan.setting,
              .check = Check::on_failure};
  tests[0].recipe->ends_process = plan.run % kServerLife == kFirstEnd;
  // Spoilt text hides some of the rules that it uses, so it is never made from a program that avoids nothing.
  if (subject_.tries_invalid_text() && subject_.only.empty() && plan.run % kOneSpoiltIn == 1 &&
      !Random(~settings_.seed, plan.run).one_in(kOneFreeIn)) {
    tests.push_back({.recipe = Recipe{settings_.seed, plan.run, settings_.fuel, plan.avoid, kLargestSource},
                     .lineup = subject_.lineup,
                     .check = Check::invalid});
  }
  if (compiling_.empty() || plan.run % kPeriod != kFirst) return tests;
  for (std::uint64_t earlier = plan.run + 1 - kBatch; earlier <= plan.run; ++earlier) {
    tests.push_back({.recipe = Recipe{settings_.seed, earlier, settings_.fuel, plan.avoid, kLargestSource},
                     .lineup = {reference_of(subject_.registry, subject_.language),
                                compiling_[plan.run / kPeriod % compiling_.size()]},
                     .setting = plan.setting,
                     .check = Check::on_failure,
                     .with_next = earlier < plan.run});
  }
  return tests;
}

WaitingRun Programs::stored(const Plan& plan) const {
  return {plan.run, subject_.rules().names_of(plan.avoid), plan.setting.passes_off,
          names_of(subject_.kit, plan.setting.rewrites)};
}

Plan Programs::restored(const WaitingRun& waiting) const {
  return {waiting.run,
          rules_named(subject_.rules(), waiting.avoid).value_or(RuleSet{}),
          {waiting.passes_off, rewrites_named(subject_.kit, waiting.rewrites)}};
}

}  // namespace burdiff
