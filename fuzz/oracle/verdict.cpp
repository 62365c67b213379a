#include "fuzz/oracle/verdict.h"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <cmath>
#include <set>

namespace burdiff {
namespace {

constexpr std::array kAspectNames{"crash", "hang", "output", "status", "trap", "message"};

bool broke_down(const Outcome& outcome) { return outcome.status >= Status::crashed; }

template <typename Sequence, typename Same>
std::optional<std::size_t> first_mismatch(const Sequence& a, const Sequence& b, Same same) {
  const auto [in_a, in_b] = std::mismatch(a.begin(), a.end(), b.begin(), b.end(), same);
  if (in_a == a.end() && in_b == b.end()) return std::nullopt;
  return in_a - a.begin();
}

std::optional<std::size_t> compare_values(const Fact& a, const Fact& b) {
  const auto* left = std::get_if<std::vector<double>>(&a.value);
  const auto* right = std::get_if<std::vector<double>>(&b.value);
  if (left == nullptr || right == nullptr)
    return a.value == b.value ? std::nullopt : std::optional<std::size_t>(0);
  return first_mismatch(*left, *right, [](double x, double y) {
    return std::bit_cast<std::uint64_t>(x) == std::bit_cast<std::uint64_t>(y) ||
           (std::isnan(x) && std::isnan(y));
  });
}

std::optional<Difference> compare_outputs(const Outcome& a, const Outcome& b) {
  if (a.output == b.output) return std::nullopt;
  const std::size_t byte = first_mismatch(a.output, b.output, std::equal_to<>()).value_or(0);
  // A run that was cut short might have gone on to print the rest. One that ended by itself would not.
  const auto cut_here = [&](const Outcome& x) {
    return x.status == Status::limit && byte == x.output.size();
  };
  if (cut_here(a) || cut_here(b)) return std::nullopt;
  return Difference{Aspect::output, byte};
}

/// As escape gives it, but with its quotation marks.
std::string visible_line(std::string_view message) {
  std::string line = escape(message);
  for (std::size_t at = 0; (at = line.find("\\x22", at)) != std::string::npos;) line.replace(at, 4, "\"");
  return line;
}

}  // namespace

std::string Difference::name() const {
  return aspect == Aspect::state ? fact : kAspectNames[static_cast<std::size_t>(aspect)];
}

Difference Difference::named(const std::string& name, std::size_t index) {
  const auto aspect =
      static_cast<Aspect>(std::find(kAspectNames.begin(), kAspectNames.end(), name) - kAspectNames.begin());
  return {aspect, index, aspect == Aspect::state ? name : ""};
}

std::optional<Difference> compare(const Outcome& a, const Outcome& b, Profile profile) {
  if (broke_down(a) || broke_down(b)) {
    if (a.status == b.status) return std::nullopt;
    return Difference{(broke_down(b) ? b : a).status == Status::crashed ? Aspect::crash : Aspect::hang};
  }
  if (auto difference = compare_outputs(a, b)) return difference;
  if (profile == Profile::portable || a.status == Status::limit || b.status == Status::limit)
    return std::nullopt;
  if (a.status != b.status) return Difference{Aspect::status};
  if (a.status == Status::trapped) {
    const bool causes_differ = !a.cause.empty() && !b.cause.empty() && a.cause != b.cause;
    const bool places_differ = a.position.line != 0 && b.position.line != 0 && a.position != b.position;
    if (causes_differ || places_differ) return Difference{Aspect::trap};
  }
  for (const Fact& left : a.state) {
    for (const Fact& right : b.state) {
      if (left.name != right.name) continue;
      if (const auto index = compare_values(left, right)) return Difference{Aspect::state, *index, left.name};
    }
  }
  return std::nullopt;
}

std::string_view name_of(Verdict verdict) {
  return verdict == Verdict::agree ? "agree" : verdict == Verdict::disagree ? "disagree" : "inconclusive";
}

Judgement judge(const Lineup& lineup, std::span<const Outcome> outcomes, Profile profile) {
  using Camp = std::vector<std::size_t>;
  std::vector<Camp> camps;
  bool limited = false;
  // An outcome that says less can agree with two that differ, so it joins a camp only after the others.
  for (const bool cut_short : {false, true}) {
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      if ((outcomes[i].status == Status::limit) != cut_short) continue;
      limited = limited || cut_short;
      const auto camp = std::find_if(camps.begin(), camps.end(), [&](const Camp& members) {
        return std::none_of(members.begin(), members.end(), [&](std::size_t member) {
          return compare(outcomes[member], outcomes[i], profile);
        });
      });
      (camp == camps.end() ? camps.emplace_back() : *camp).push_back(i);
    }
  }
  if (camps.size() == 1 && !broke_down(outcomes[0]))
    return {limited ? Verdict::inconclusive : Verdict::agree};

  // Commands may be copies of one engine, so no number of them outvotes an engine of our own.
  const auto weight = [&](const Camp& camp) {
    std::set<std::string_view> built_in;
    std::set<std::string_view> commands;
    if (!broke_down(outcomes[camp[0]])) {
      for (const std::size_t member : camp)
        (lineup[member].is_process() ? commands : built_in).insert(lineup[member].name);
    }
    return std::pair(built_in.size(), commands.size());
  };
  std::stable_sort(camps.begin(), camps.end(),
                   [&](const Camp& a, const Camp& b) { return weight(a) > weight(b); });
  if (broke_down(outcomes[camps[0][0]])) camps.insert(camps.begin(), Camp{});
  return {Verdict::disagree, std::move(camps)};
}

std::string describe_ending(const Outcome& outcome) {
  const std::string place = outcome.position.line == 0
                                ? ""
                                : fmt::format(" at {}:{}", outcome.position.line, outcome.position.column);
  switch (outcome.status) {
    case Status::halted:
      return outcome.exit && outcome.exit->code != 0
                 ? fmt::format("ended with exit code {}", outcome.exit->code)
                 : "halted";
    case Status::trapped:
      return outcome.cause.empty() ? "trapped" : fmt::format("trapped ({}{})", outcome.cause, place);
    case Status::out_of_fuel: return "ran out of fuel";
    case Status::rejected: return "rejected the program";
    case Status::limit:
      if (outcome.cause == limit_cause::kUnsupported) return "does not support the program";
      if (outcome.exit && outcome.exit->signalled) return "was killed by SIGKILL, as when memory runs out";
      if (outcome.cause == limit_cause::kOutput) return "flooded its output up to the output limit";
      return outcome.cause.empty() ? "stopped at a limit"
                                   : fmt::format("stopped at the {} limit", outcome.cause);
    case Status::crashed:
      return fmt::format("{} ({})", outcome.cause == kBuildFailure ? "failed to build it" : "crashed",
                         visible_line(outcome.message));
    case Status::timed_out: break;
  }
  return "hung (it timed out twice)";
}

}  // namespace burdiff
