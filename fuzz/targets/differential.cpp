#include "fuzz/targets/differential.h"

#include <fmt/core.h>

#include <bit>

#include "fuzz/kits.h"
#include "fuzz/oracle/annotations.h"

namespace burdiff {
namespace {

constexpr int kAttempts = 8;

/// A limit can only hide a difference, so an input that fails under these also fails under burdiff's.
Limits limits_for(Random& random) {
  if (random.one_in(16)) return {.memory_bytes = random.below(4096), .output_bytes = random.below(64)};
  return {.memory_bytes = 4 << 20, .output_bytes = 16 << 10};
}

}  // namespace

DifferentialTarget::DifferentialTarget(Registry registry, std::string_view language)
    : registry_(std::move(registry)),
      language_(registry_.language(language)),
      kit_(kit_for(language)),
      lineup_(select_lineup(registry_, language_, {})),
      runner_(language_) {}

std::optional<std::string> DifferentialTarget::test(std::string_view input) {
  // Seeded by the input, so that an input always does the same.
  Random random(std::hash<std::string_view>{}(input));
  Trial trial = trial_of(input);
  trial.request.limits = limits_for(random);
  if (random.one_in(8)) describe(trial, random);

  const std::vector<Outcome> outcomes = runner_.run_all(lineup_, trial);
  const Judgement judgement = judge(lineup_, outcomes);
  if (judgement.verdict != Verdict::disagree) return std::nullopt;
  std::string report = "the engines disagree\n";
  for (const std::vector<std::size_t>& camp : judgement.camps) {
    if (camp.empty()) continue;
    for (const std::size_t member : camp) report += " " + lineup_[member].label();
    report += ": " + describe_ending(outcomes[camp[0]]) + "\n";
  }
  return report + fmt::format("for the details: burdiff FILE --lang {} --seed {} --fuel {}", language_.name,
                              trial.request.seed, trial.request.fuel);
}

std::string DifferentialTarget::mutate(std::string_view input, std::size_t max_bytes,
                                       std::uint64_t seed) const {
  Random random(seed);
  const Trial parent = trial_of(input);
  const std::unique_ptr<Program> program = program_of(parent);
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    Trial child = parent;
    if (!program || random.one_in(4)) {
      child = kit_.generate(random, {kit_.fuel});
    } else {
      child.source.text = kit_.mutate(*program, random);
      vary_settings(child.request, random);
    }
    ration_fuel(child.request, random);
    if (std::string bytes = input_of(child); bytes.size() <= max_bytes) return bytes;
  }
  return "";
}

std::string DifferentialTarget::cross(std::string_view input, std::string_view donor, std::size_t max_bytes,
                                      std::uint64_t seed) const {
  Random random(seed);
  Trial child = trial_of(input);
  const std::unique_ptr<Program> program = program_of(child);
  const std::unique_ptr<Program> other = program_of(trial_of(donor));
  for (int attempt = 0; program && other && attempt < kAttempts; ++attempt) {
    child.source.text = kit_.cross(*program, *other, random);
    ration_fuel(child.request, random);
    if (std::string bytes = input_of(child); bytes.size() <= max_bytes) return bytes;
  }
  return "";
}

Trial DifferentialTarget::trial_of(std::string_view input) const {
  Trial trial{.source = {"input", decode(input)}, .request = {.fuel = kit_.fuel}};
  if (language_.comment_open.empty()) return trial;
  try {
    read_annotations(language_, trial.source).apply_to(trial);
  } catch (const Trouble&) {
    return trial;  // A malformed setting is no fault of an engine.
  }
  trial.request.fuel = std::min(trial.request.fuel, kit_.fuel);
  return trial;
}

std::string DifferentialTarget::input_of(const Trial& trial) const {
  const std::string& text = trial.source.text;
  if (language_.comment_open.empty()) return text;
  return text + (text.ends_with('\n') ? "" : "\n") + write_annotations(language_, trial);
}

std::unique_ptr<Program> DifferentialTarget::program_of(const Trial& trial) const {
  try {
    return language_.read(trial.source);
  } catch (const Rejection&) {
    return nullptr;
  }
}

void DifferentialTarget::vary_settings(Request& request, Random& random) const {
  if (random.one_in(4)) request.seed = random.next();
  if (!random.one_in(4)) return;
  // Every order of magnitude is as likely, so that short runs are cut in mid-loop too.
  const std::uint64_t most = kit_.fuel >> random.below(std::bit_width(kit_.fuel));
  request.fuel = random.one_in(3) ? kit_.fuel : random.below(most + 1);
}

/// Many mutants never stop, and under the sanitisers a full tank costs as much as a hundred short runs.
void DifferentialTarget::ration_fuel(Request& request, Random& random) const {
  const std::uint64_t ration = std::max<std::uint64_t>(kit_.fuel / 100, 1000);
  if (!random.one_in(64)) request.fuel = std::min(request.fuel, ration);
}

/// Nothing says what these texts should be, but making them must not crash or upset a sanitiser.
void DifferentialTarget::describe(const Trial& trial, Random& random) const {
  const std::unique_ptr<Program> program = program_of(trial);
  if (!program) return;
  std::string text = program->dump();
  const Contender& contender = lineup_[random.below(lineup_.size())];
  EngineOptions options = contender.options;
  for (const Pass& pass : contender.kind->passes) {
    if (random.one_in(4)) options.disabled_passes.push_back(pass.name);
  }
  if (contender.kind->traces) options.trace = [&](std::string_view piece) { text = piece; };
  const std::unique_ptr<Engine> engine = contender.kind->create(options);
  for (const std::string& form : contender.kind->forms) {
    try {
      text = engine->emit(*program, form, trial.request);
    } catch (const Trouble&) {
      continue;  // The form may not fit the limits.
    }
  }
  if (!contender.kind->passes.empty()) text = engine->explain(*program);
  for (const Fact& fact : run_captured(*engine, *program, trial.request, trial.input).state) {
    text = program->element_name(fact.name, 0);
  }
}

}  // namespace burdiff
