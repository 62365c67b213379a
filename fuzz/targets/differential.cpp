#include "fuzz/targets/differential.h"

#include <fmt/core.h>

#include <bit>
#include <charconv>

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

/// libFuzzer knows with what the engines have compared a value, so it gets the bytes of a number: as an
/// integer of some width, or as a double.
void mutate_literal(std::string& text, const ByteMutator& mutate_bytes, Random& random) {
  constexpr const char* kDigits = "0123456789";
  const std::size_t end_of_code = std::min(text.rfind("burdiff:"), text.size());
  const std::size_t digit = text.find_first_of(kDigits, random.below(end_of_code));
  if (digit >= end_of_code) return;
  const std::size_t start = text.find_last_not_of(kDigits, digit) + 1;
  const auto replace = [&](auto value) {
    const char* end = std::from_chars(&text[start], text.data() + text.size(), value).ptr;
    mutate_bytes(reinterpret_cast<std::uint8_t*>(&value), sizeof value, sizeof value);
    text.replace(start, end - &text[start], fmt::format("{}", value));
  };
  switch (random.below(4)) {
    case 0: return replace(std::uint16_t{});
    case 1: return replace(std::uint32_t{});
    case 2: return replace(std::uint64_t{});
    default: return replace(0.0);
  }
}

}  // namespace

DifferentialTarget::DifferentialTarget(Registry registry, std::string_view language)
    : registry_(std::move(registry)),
      language_(registry_.language(language)),
      kit_(kit_for(language)),
      lineup_(select_lineup(registry_, language_, {})),
      runner_(language_) {}

std::optional<std::string> DifferentialTarget::test(std::string_view input) {
  // Seeded by the input, so that an input does the same everywhere.
  Random random(stable_hash(input));
  Trial trial = trial_of(input);
  trial.request.limits = limits_for(random);
  const Lineup lineup = draw_lineup(random);
  if (random.one_in(16)) describe(trial, lineup[random.below(lineup.size())], random);

  const std::vector<Outcome> outcomes = runner_.run_all(lineup, trial);
  const Judgement judgement = judge(lineup, outcomes);
  if (judgement.verdict != Verdict::disagree) return std::nullopt;
  std::string report = "the engines disagree\n";
  for (const std::vector<std::size_t>& camp : judgement.camps) {
    if (camp.empty()) continue;
    for (const std::size_t member : camp) report += " " + lineup[member].label();
    report += ": " + describe_ending(outcomes[camp[0]]) + "\n";
  }
  return report + fmt::format("for the details: burdiff FILE --lang {} --seed {} --fuel {}", language_.name,
                              trial.request.seed, trial.request.fuel);
}

std::string DifferentialTarget::mutate(std::string_view input, std::size_t max_bytes, std::uint64_t seed,
                                       const ByteMutator& mutate_bytes) const {
  Random random(seed);
  const Trial parent = trial_of(input);
  const std::unique_ptr<Program> program = program_of(parent);
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    Trial child = parent;
    if (!program || random.one_in(4)) {
      child = kit_.generate(random, {kit_.fuel});
    } else if (mutate_bytes && random.one_in(4)) {
      mutate_literal(child.source.text, mutate_bytes, random);
      if (child.source.text == parent.source.text || !program_of(child)) continue;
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

/// Compiling C costs many times all the rest, so one input in eight meets one level of such an engine.
Lineup DifferentialTarget::draw_lineup(Random& random) const {
  Lineup lineup;
  Lineup compiling;
  for (const Contender& contender : lineup_)
    (contender.kind->emits("c") ? compiling : lineup).push_back(contender);
  if (!compiling.empty() && random.one_in(8))
    lineup.push_back(random.one_in(2) ? compiling.back() : random.pick(compiling));
  return lineup;
}

/// Nothing says what these texts should be, but making them must not crash or upset a sanitiser.
void DifferentialTarget::describe(const Trial& trial, const Contender& contender, Random& random) const {
  const std::unique_ptr<Program> program = program_of(trial);
  if (!program) return;
  std::string text = program->dump();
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
  try {
    if (!contender.kind->passes.empty()) text = engine->explain(*program);
  } catch (const Trouble&) {
    text.clear();  // Somebody else's optimiser need not explain itself.
  }
  for (const Fact& fact : run_captured(*engine, *program, trial.request, trial.input).state) {
    text = program->element_name(fact.name, 0);
  }
}

}  // namespace burdiff
