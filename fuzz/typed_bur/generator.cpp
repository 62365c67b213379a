#include "fuzz/typed_bur/generator.h"

#include "engines/typed_bur/syntax/parser.h"
#include "fuzz/typed_bur/crowd.h"
#include "fuzz/typed_bur/observer.h"
#include "fuzz/typed_bur/repair.h"
#include "fuzz/typed_bur/rules.h"

namespace burdiff::typed_bur {
namespace {

/// It keeps to the author's dialect, and halts with fuel to spare.
bool is_portable(Trial trial, const Brief& brief) {
  if (brief.on_draft) brief.on_draft(trial);
  trial.request.fuel = brief.fuel / 2;
  Sightings seen;
  return watch(parse(trial.source), trial.source, trial, seen).status == Status::halted &&
         !seen.used.intersects(rules().unportable);
}

/// It is valid, shows no address, halts with fuel to spare, and uses nothing that is avoided.
bool is_fit(Trial trial, const Brief& brief, const RuleSet& avoid) {
  if (brief.on_draft) brief.on_draft(trial);
  if (brief.profile == Profile::portable) trial.request.fuel = brief.fuel / 2;
  try {
    const Observation seen = observe(*language().read(trial.source), trial, brief.profile);
    return seen.admissible && seen.outcome.status == Status::halted &&
           !rules().table.with_broader(seen.rules).intersects(avoid);
  } catch (const Rejection&) {
    return false;
  }
}

std::string any_input(const RuleSet& avoid, Random& random) {
  std::string input;
  for (int count = random.between(0, 4); count > 0; --count) {
    const auto byte = static_cast<char>(random.pick({0, 10, 65, 97, 128, 255}));
    if (!avoid.contains(rules().rule_for_input(byte))) input += byte;
  }
  return input;
}

}  // namespace

Trial generate(Random& random, const Brief& brief) {
  constexpr int kAttempts = 12;
  const bool portable = brief.profile == Profile::portable;
  RuleSet avoid = brief.avoid.empty() ? RuleSet() : rules().table.with_narrower(brief.avoid);
  if (portable) avoid |= rules().unportable;
  const std::size_t source = random.weighted(std::array{28, 8, 64});
  for (int attempt = 0; source < 2 && attempt < kAttempts; ++attempt) {
    Trial trial{.source = {"", source == 0 ? crowded_program(random) : probe_in_setting(random)},
                .request = {.fuel = brief.fuel}};
    if ((source == 0 && avoid.empty()) || is_fit(trial, brief, avoid)) return trial;
  }
  Features without;
  for (int attempt = 1;; ++attempt) {
    const bool repairs = !avoid.empty() && attempt <= kAttempts;
    Writer writer(random, true, without, repairs, brief.profile);
    Draft draft = writer.program();
    Trial trial{.request = {.fuel = brief.fuel, .with_input = writer.reads_input()}};
    if (writer.reads_input()) trial.input = any_input(avoid, random);
    if (repairs && !Repair(writer, draft, avoid).run(trial, brief, without)) continue;
    trial.source.text = std::move(draft.text);
    if (portable && !is_portable(trial, brief)) continue;
    if (!portable && !avoid.intersects({rules().out_of_fuel, rules().just_enough}) && random.one_in(8))
      trial.request.fuel = std::min<std::uint64_t>(brief.fuel, random.below(random.pick({4, 16, 64})));
    return trial;
  }
}

std::string any_statement(Random& random) { return Writer(random, false).statement(); }

}  // namespace burdiff::typed_bur
