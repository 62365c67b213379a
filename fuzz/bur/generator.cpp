#include "fuzz/bur/generator.h"

#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/avoidance.h"
#include "fuzz/bur/crowd/crowd.h"
#include "fuzz/bur/disguise.h"
#include "fuzz/bur/near_misses.h"
#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/rules/rules.h"
#include "fuzz/bur/setting.h"
#include "fuzz/bur/text_rules.h"

namespace burdiff::bur {
namespace {

Mix draw_mix(Random& random, const Brief& brief, bool may_toss) {
  const RuleSet& avoid = brief.avoid;
  Mix mix{.portable = brief.profile == Profile::portable};
  mix.coins = may_toss && !avoid.contains(rule<"divide/by-zero">()) && !avoid.contains(rule<"coin">()) &&
              !avoid.contains(rule<"divide">());
  for (const Policy& policy : policies()) mix.policy_weights.push_back(random.one_in(2) ? policy.weight : 0);
  ++mix.policy_weights[random.below(mix.policy_weights.size())];
  if (!mix.coins) {
    for (std::size_t i = 0; i < policies().size(); ++i)
      mix.policy_weights[i] *= policies()[i].takes_coins ? 0 : 1;
    ++mix.policy_weights[0];
  }
  mix.edge_values = random.percent(mix.portable ? 20 : 35);
  mix.fractions = random.percent(mix.portable ? 20 : 35);
  mix.reversed_division = random.percent(50) && !avoid.contains(rule<"divide/reversed">());
  mix.near_misses = random.percent(14) && !mix.portable;
  mix.naming = static_cast<Naming>(random.weighted(std::array{70, 15, 6, 3, 6}));
  return mix;
}

/// Most programs are cheap; a few run long enough for an optimiser's bulk and vector paths.
double draw_calls(Random& random) {
  if (random.one_in(1500)) return 60000;
  return random.one_in(60) ? 4000 : random.pick({20, 50, 50, 120, 400});
}

/// Shows the state in the output, for engines that report nothing else.
void print_state(Draft& draft, Code& code) {
  while (code.math_depth > 0) code.fetch();
  while (code.depth > 0) code.print();
  for (std::uint32_t variable = 0; variable < draft.variable_count(); ++variable) code.load(variable).print();
  const double start = draft.random.one_in(2) ? 0 : 'B';
  for (int left = draft.mix.coins ? draft.random.pick({0, 1, 2, 3, 3}) : 0; left > 0; --left)
    code.push(start).push(0).divide().fetch().print({});
}

/// Enough to finish, but no more than it takes to see that a broken loop is endless; or else cut short.
std::uint64_t draw_fuel(Random& random, double calls, std::uint64_t most) {
  const auto expected = static_cast<std::size_t>(calls);
  if (calls > 0 && random.percent(9))
    return std::min<std::uint64_t>(random.below(random.one_in(3) ? 6 : expected + 1), most);
  return std::min<std::uint64_t>(2 * expected + 150, most);
}

Trial draft_exact(Random& random, const Mix& mix, std::uint64_t fuel) {
  Draft draft(random, mix);
  Code main;
  const double calls = draw_calls(random);
  write_statements(draft, main, random.between(1, 4), calls);
  if (random.one_in(50)) write_something_large(draft, main);
  if (random.percent(4)) write_trap(draft, main);
  if (random.percent(90)) {
    print_state(draft, main);
  } else {
    main.push(0).print();  // The stacks stay as they are, for engines that report them.
  }
  if (mix.coins && random.one_in(50)) {
    main.push(0).push(0).push(0).divide().fetch().call_if(Comparison::greater, {Code::kSelf});
    if (random.one_in(2)) main.push(1).print();
    main.calls *= 3;
  }

  Trial trial;
  trial.request.fuel = draw_fuel(random, main.calls, fuel);
  trial.request.seed = draw_seed(random);
  trial.source.text = print(draft.finish(std::move(main)));
  return trial;
}

/// The mix stays, so that drafts which are thrown away do not tilt it toward the simplest policies.
Trial draft_portable(Random& random, Mix mix, const Brief& brief) {
  for (;; ++mix.policy_weights[0]) {
    Draft draft(random, mix);
    Code main;
    write_statements(draft, main, random.between(1, 4), random.pick({20, 50, 120}));
    if (random.one_in(30)) write_something_large(draft, main);
    if (random.percent(90)) {
      while (main.math_depth > 0) main.fetch();
    }
    if (std::optional<Trial> trial = complete({draft.finish(std::move(main))}, mix, brief, random))
      return *trial;
  }
}

/// The programs that are aimed at optimisers come first. If their sketches keep failing, the policies take
/// over.
Trial draft_any(Random& random, const Mix& mix, const Brief& brief, bool policies_only) {
  enum Source : std::uint8_t { kCrowd, kProbeInSetting, kSpeltLoop, kAlgorithm, kPolicies };
  constexpr int kSketches = 40;
  const int with_coins = mix.coins ? 1 : 0;
  const std::array weights = policies_only       ? std::array{0, 0, 0, 0, 1}
                             : brief.is_evidence ? std::array{0, 15, 0, 0, 85}
                                                 : std::array{64, 8, 6 * with_coins, 2 * with_coins, 20};
  const std::size_t source = random.weighted(weights);
  const bool is_near_miss = source != kProbeInSetting && random.percent(source == kCrowd       ? 8
                                                                        : source == kAlgorithm ? 50
                                                                                               : 85);
  const bool is_dilated = source == kCrowd && random.one_in(30);
  const auto heat = static_cast<Heat>(random.weighted(std::array{92, 3, 5}));
  for (int left = source == kPolicies ? 0 : kSketches; left > 0; --left) {
    Sketch sketch = source == kCrowd            ? sketch_crowd(random, mix, heat)
                    : source == kProbeInSetting ? sketch_probe_in_setting(random)
                    : source == kSpeltLoop      ? sketch_spelt_loop(random)
                                                : sketch_algorithm(random);
    for (int changes = is_near_miss ? random.pick({1, 1, 2}) : 0; changes > 0; --changes)
      make_near_miss(sketch.program, random);
    if (is_dilated) dilate(sketch.program, random), sketch.meant_to_run.clear();
    if (std::optional<Trial> trial = complete(std::move(sketch), mix, brief, random)) return *trial;
  }
  return mix.portable ? draft_portable(random, mix, brief) : draft_exact(random, mix, brief.fuel);
}

}  // namespace

Trial generate(Random& random, const Brief& brief) {
  constexpr int kDrafts = 60;
  const bool portable = brief.profile == Profile::portable;
  for (int left = kDrafts;; --left) {
    // Where drafts keep using an avoided rule, the policies take over, since they write more plainly. Later
    // they also do without coins, since a loop that waits for one can seldom be rewritten.
    const Mix mix = draw_mix(random, brief, left > kDrafts / 2);
    Trial trial = draft_any(random, mix, brief, left < kDrafts * 3 / 4);
    const bool is_disguised = random.one_in(portable ? 8 : 20);
    if (is_disguised) trial.source.text = disguise(trial.source.text, random);
    // A program that ends before it has done anything avoids every rule, so such drafts would crowd out the
    // others.
    const bool must_print = left < kDrafts && left > kDrafts / 3;
    if (!brief.avoid.empty() && left > 0 && !write_around(trial, brief, must_print, random)) continue;
    if (!portable && random.one_in(is_disguised ? 3 : 200)) {
      const auto encoding = static_cast<Encoding>(random.between(1, static_cast<int>(Encoding::utf32be)));
      const std::optional<RuleId> used = rule_of_encoding(trial.source.text, encoding);
      if (used && !brief.avoid.contains(*used)) trial.request.encoding = encoding;
    }
    return trial;
  }
}

}  // namespace burdiff::bur
