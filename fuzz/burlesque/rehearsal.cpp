#include "fuzz/burlesque/rehearsal.h"

#include "engines/burlesque/syntax/parser.h"
#include "fuzz/burlesque/showing.h"
#include "fuzz/burlesque/spelling.h"

namespace burdiff::burlesque {

Rehearsal::Rehearsal(const Brief& brief, const Trial& trial)
    : brief_(brief),
      trial_(trial),
      avoid_(brief.avoid.empty() ? RuleSet() : rules().table.with_narrower(brief.avoid)) {
  if (brief.profile == Profile::portable) avoid_ |= rules().unportable;
}

tree::Machine Rehearsal::machine() {
  constexpr std::uint64_t kMostMemory = 64 << 10;
  const std::uint64_t fuel = brief_.profile == Profile::portable ? brief_.fuel / 2 : brief_.fuel;
  return tree::Machine({.fuel = fuel, .limits = {.memory_bytes = kMostMemory}},
                       avoids_any() ? &observer_ : nullptr);
}

Status Rehearsal::run(tree::Machine& machine, const std::string& code) {
  const std::u32string text = code_points(code);
  if (avoids_any()) {
    observer_.used = {};
    mark_spelling(text, true, observer_.used);
    if (observer_.used.intersects(avoid_)) return Status::rejected;
  }
  if (brief_.on_draft) brief_.on_draft({{"", before + code + after + "\n"}, trial_.request, trial_.input});
  const std::optional<Items> items = parse_code(text);
  if (!items) return Status::rejected;
  Status status = Status::halted;
  try {
    machine.run_program(*items);
  } catch (const tree::Stop& stop) {
    status = stop.status;
    if (avoids_any()) observer_.stop(status, stop.cause, stop.message);
  }
  return observer_.used.intersects(avoid_) ? Status::rejected : status;
}

bool Rehearsal::run_up_to_code(tree::Machine& machine, const std::string& start, const std::string& end) {
  constexpr const char* kUnknown = "z_";
  const std::string code = start + kUnknown + end;
  if (brief_.on_draft) brief_.on_draft({{"", before + code + after + "\n"}, trial_.request, trial_.input});
  try {
    machine.run_program(parse_code(code_points(code)).value_or(Items{}));
  } catch (const tree::Stop& stop) {
    observer_.stop(Status::limit, "", "");
    return stop.message == kUnknown;
  }
  return false;
}

bool Rehearsal::may_print(const tree::Machine& machine) const {
  if (std::ranges::any_of(machine.stack(), tree::reaches_endless)) return false;
  RuleSet used;
  if (avoids_any()) mark_printing(machine.stack(), used);
  return !used.intersects(avoid_);
}

bool Rehearsal::may_read(std::string_view input) const {
  Observer reader;
  reader.read(input);
  return !reader.used.intersects(avoid_);
}

}  // namespace burdiff::burlesque
