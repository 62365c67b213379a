#include "fuzz/burlesque/observer.h"

#include <cmath>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/tree/display.h"
#include "engines/burlesque/tree/engine.h"
#include "fuzz/burlesque/rules/edges.h"
#include "fuzz/burlesque/showing.h"
#include "fuzz/burlesque/spelling.h"

namespace burdiff::burlesque {
namespace {

std::size_t bits_in(const tree::Value& value) {
  return value.is<tree::Int>() ? mpz_sizeinbase(value.as<tree::Int>().get_mpz_t(), 2) : 0;
}

}  // namespace

bool Observer::is_in_map() const {
  return std::ranges::any_of(frames_,
                             [](const Frame& frame) { return frame.is_own && frame.use->takes_code(); });
}

void Observer::mark(tree::Marker marker, const tree::Value* taken) {
  const auto& rule = rules_.marker;
  if (marker.sign == ',') return used.insert(rule.comma);
  if (taken == nullptr) return used.insert(rule.alone);
  if (marker.sign != '@') return used.insert(marker.sign == ')' ? rule.map : rule.filter);
  used.insert(taken->is<tree::Int>() ? rule.at_int : taken->is<Name>() ? rule.at_name : rule.at_char);
  if (taken->is<char32_t>()) used.insert(rules_.endless);
  if (bits_in(*taken) > 63) used.insert(rules_.rounded_int);
}

void Observer::call_variable(bool is_prelude) {
  used.insert(is_prelude ? rules_.prelude : rules_.variable_by_name);
  if (has_lazy_code_) used.insert(rules_.state_after_lazy_code);
}

void Observer::enter(Name name, const tree::Signature* signature, bool is_own, const tree::Row& stack) {
  if (is_own) used.insert(rules_.names.at(name));
  if (is_own && !frames_.empty() && !parsed_.empty() &&
      parsed_.find(tree::display({name})) != tree::String::npos)
    used.insert(rules_.parsed_code);
  if (signature == nullptr) return;
  const CallRules& call = rules_.calls.at(signature);
  if (is_own) used.insert(call.rule);
  if (is_own && call.use->takes_code() && is_in_map()) used.insert(rules_.nested_map);
  if (name.first == '#' && std::u32string_view(U"qjJ").find(name.second) != std::u32string_view::npos &&
      !stack.empty() && stack.back().is<tree::Block>())
    used.insert(rules_.continuation);
  // An edge sees only the first argument and the last.
  if (call.use->name == "D!" &&
      std::ranges::any_of(stack[stack.size() - 2].as<tree::Block>().values(), is_huge))
    used.insert(rules_.huge_indexes);
  const bool is_lazy = call.use->name == "C~" || ((call.use->name == "m[" || call.use->name == "f[") &&
                                                  tree::is_endless_type(signature->types[0]));
  if (is_lazy) used.insert(rules_.lazy_code);
  if (is_lazy || call.use->name == "mo") has_lazy_code_ = true;
  if (has_lazy_code_ && call.keeps_state) used.insert(rules_.state_after_lazy_code);
  Frame& frame = frames_.emplace_back(Frame{call.use, is_own});
  // Edges are written for the types that a signature names, and look into finite values alone.
  const auto is_as_named = [](const std::string& type, const tree::Value& value) {
    return tree::is_endless_type(type) || !tree::reaches_endless(value);
  };
  if (!signature->types.empty() &&
      std::equal(signature->types.rbegin(), signature->types.rend(), stack.rbegin(), is_as_named))
    note_arguments(call, stack[stack.size() - signature->types.size()], stack.back(), frame);
}

void Observer::note_arguments(const CallRules& call, const tree::Value& a, const tree::Value& b,
                              Frame& frame) {
  for (const CallRules::Edge& edge : call.shared) {
    if (edge.holds(a, b)) used.insert(edge.rule);
  }
  for (const CallRules::Edge& edge : call.own) {
    if (frame.is_own && edge.holds(a, b)) used.insert(edge.rule);
  }
  frame.can_overflow = a.is<tree::Int>() && std::max(bits_in(a), bits_in(b)) <= 63;
  const std::string& name = call.use->name;
  if (name == "m[" && frame.is_own && a.is<tree::Block>())
    frame.elements = a.as<tree::Block>().values().size();
  if (name == "Sh") mark_text_of(a, used);
  if (name == "up") mark_printing({a}, used);
  if (name == "ps" && a.is<tree::String>()) {
    mark_spelling(a.as<tree::String>(), false, used);
    parsed_ += a.as<tree::String>();
  }
}

void Observer::leave(const tree::Row& stack) {
  const Frame frame = frames_.back();
  frames_.pop_back();
  if (stack.empty()) return;
  const tree::Value& result = stack.back();
  rules_.bits.mark(used, bits_in(result));
  if (bits_in(result) > 63 && frame.can_overflow) used.insert(rules_.overflow);
  if (result.is<double>() && !std::isfinite(result.as<double>())) used.insert(rules_.not_finite);
  if (result.is<tree::String>()) rules_.length.mark(used, result.as<tree::String>().size());
  if (result.is<tree::Endless>() && frame.is_own) used.insert(rules_.endless);
  if (!result.is<tree::Block>()) return;
  const auto& block = result.as<tree::Block>();
  rules_.length.mark(used, block.values().size());
  if (block.holds_endless()) used.insert(rules_.held_endless);
  rules_.nesting.mark(used, block.depth());
  if (frame.elements && block.values().size() > *frame.elements) used.insert(rules_.map_grows);
}

void Observer::print(const tree::Row& stack) { mark_printing(stack, used); }

void Observer::read(std::string_view input) {
  used.insert(input.empty() ? rules_.input.empty : rules_.input.any);
  if (input.find('\r') != std::string_view::npos) used.insert(rules_.input.carriage_return);
  const tree::String text = code_points(input);
  rules_.length.mark(used, text.size());
  for (const char32_t c : text) {
    if (c > 127) used.insert(c == 0xFFFD ? rules_.input.stray_byte : rules_.input.non_ascii);
  }
}

void Observer::stop(Status status, std::string_view cause, std::string_view message) {
  if (status == Status::out_of_fuel) {
    const auto own =
        std::find_if(frames_.rbegin(), frames_.rend(), [](const Frame& each) { return each.is_own; });
    used.insert(own == frames_.rend() || own->use->takes_code() ? rules_.fuel.in_map : rules_.fuel.in_each);
  } else if (status == Status::trapped) {
    const auto refusal = std::ranges::find_if(rules_.refusals, [&](const auto& entry) {
      return message.find(entry.first) != std::string_view::npos;
    });
    used.insert(cause == "unknown-built-in"        ? rules_.unknown_built_in
                : refusal != rules_.refusals.end() ? refusal->second
                                                   : rules_.bad_arguments);
    if (is_in_map()) used.insert(rules_.trap_in_map);
  }
  frames_.clear();
}

Observation observe(const burdiff::Program& program, const Trial& trial, Profile profile) {
  Observer observer;
  mark_spelling(code_points(program.source->text), true, observer.used);
  if (trial.request.with_input) observer.read(trial.input);
  Outcome outcome = run_captured(*tree::watched_by(observer), program, trial.request, trial.input);
  const bool halted = outcome.status == Status::halted;
  if (!halted) observer.stop(outcome.status, outcome.cause, outcome.message);
  if (halted && trial.request.fuel > 0 &&
      std::get<std::uint64_t>(outcome.state[0].value) == trial.request.fuel)
    observer.used.insert(rules().fuel.just_enough);
  const bool admissible = profile == Profile::portable
                              ? halted && !observer.used.intersects(rules().unportable)
                              : outcome.status != Status::limit;
  return {std::move(outcome), std::move(observer.used), admissible};
}

}  // namespace burdiff::burlesque
