// A recursive function is two loops: the way down, before its self-call, and the way back, after it.
#include "engines/bur/c/lifting/summariser.h"

#include "engines/bur/c/lifting/loops.h"
#include "engines/bur/c/lifting/values.h"
#include "engines/bur/c/lifting/walk.h"

namespace burdiff::bur::c {
namespace {

// These variables are our own, and never reach a function's summary.

/// It counts the levels on the way down, for the way back to count them off.
constexpr Place kLevelCount{Area::variables, INT32_MAX};
/// If each level leaves a value on the stack for the way back, those values are the pile. It is not kept,
/// since its top and the fixed step from one value to the next describe it.
constexpr Place kPileTop{Area::variables, INT32_MAX - 1};
constexpr Place kPileStep{Area::variables, INT32_MAX - 2};

/// Calls `action` while the top `count` values are off the stack.
template <typename Action>
void beneath(Trace& trace, std::uint32_t count, const Action& action) {
  std::vector<Value> lifted;
  while (lifted.size() < count) lifted.push_back(trace.pop());
  action();
  for (; !lifted.empty(); lifted.pop_back()) trace.push(Area::main, lifted.back());
}

void take_from_pile(Trace& trace, std::uint32_t depth) {
  const Polynomial top = trace.get(kPileTop).floor;
  beneath(trace, depth, [&] { trace.push(Area::main, {top}); });
  trace.set(kPileTop, {top - trace.get(kPileStep).floor});
}

/// Counts a level off, and returns the condition that some are left.
Condition count_off(Trace& trace) {
  const Polynomial left = trace.get(kLevelCount).floor - 1;
  trace.set(kLevelCount, {left});
  return {left - 1};
}

/// The work on one function.
class Lifter {
 public:
  Lifter(Summariser& summariser, const Plan& plan, std::uint32_t function, Lifted& lifted)
      : summariser_(summariser),
        algebra_(summariser.algebra),
        plan_(plan),
        routine_(plan.routines[function]),
        walk_(summariser, plan, function, lifted),
        lifted_(lifted),
        end_(routine_.body.size()) {}

  Summary summarise(const std::set<Place>& fractions) {
    Trace trace(algebra_, fractions);
    if (routine_.is_recursive()) {
      site_ = looping_site();
      go_down(trace);
      if (comes_back()) go_back(trace);
    } else {
      walk_.run(trace, 0, end_);
    }
    Summary summary = trace.finish();
    for (const Place place : {kLevelCount, kPileTop, kPileStep}) summary.written.erase(place);
    drop_dead(summary, routine_.live_after);
    return summary;
  }

 private:
  [[nodiscard]] bool comes_back() const { return site_ + 1 < end_; }

  /// One self-call makes the loop, and guards say that no other is taken. A test for equality passes at most
  /// once in a count, so such a call is not the loop's.
  [[nodiscard]] std::size_t looping_site() const {
    if (const auto only = routine_.only_self_call()) return *only;
    std::vector<std::size_t> sites = routine_.sites;
    if (routine_.tail_jump) sites.push_back(end_ - 1);
    std::erase_if(sites, [&](std::size_t site) {
      const auto* call = std::get_if<CallIf>(&routine_.body[site].operation);
      return call != nullptr && call->comparison == Comparison::equal;
    });
    if (sites.size() != 1) throw Unliftable{"it calls itself in several places"};
    return sites[0];
  }

  void drop_dead(Summary& summary, const VariableSet& live) {
    const auto is_dead = [&](const auto& entry) {
      return entry.first.area == Area::variables && !live.may_contain(entry.first.index);
    };
    if (std::erase_if(summary.written, is_dead) > 0) lifted_.drops_variables = true;
  }

  void go_down(Trace& trace) {
    const auto* call = std::get_if<CallIf>(&routine_.body[site_].operation);
    if (call == nullptr) throw Unliftable{"it always calls itself"};
    Trace level(algebra_, trace.fractions());
    walk_.run(level, 0, site_);
    const Condition again = compare(algebra_, level, call->comparison);
    if (comes_back()) {
      trace.set(kLevelCount, {0});
      level.set(kLevelCount, {level.get(kLevelCount).floor + 1});
      if (level.growth() == 1) put_on_pile(level);
    }
    trace.apply(repeat(level, again, !routine_.descent_ways.empty()));
  }

  void put_on_pile(Trace& level) {
    pile_depth_ = level.depth();
    Value left;
    beneath(level, level.depth(), [&] { left = level.pop(); });
    const Polynomial top = algebra_.whole(left.floor, left.excess);
    const Summary so_far = Trace(level).finish();
    const Polynomial step = change_in(algebra_, so_far, top);
    if (changes(algebra_, so_far, step) || algebra_.holds(top, {Atom::Kind::unknown}))
      throw Unliftable{"the values that its levels leave on the stack do not change by a fixed amount"};
    level.require({kLargestWhole - step});
    level.require({kLargestWhole + step});
    level.set(kPileTop, {top});
    level.set(kPileStep, {step});
  }

  void go_back(Trace& trace) {
    if (!pile_depth_) return trace.apply(way_back(trace, std::nullopt));
    Trace trial(algebra_, trace.fractions());
    walk_.run(trial, site_ + 1, end_);
    if (trial.depth() <= *pile_depth_ + 1) return trace.apply(way_back(trace, pile_depth_));
    if (trial.depth() > *pile_depth_ + 2) throw Unliftable{"its way back reaches too deep into the stack"};
    // Each level takes one value more than its own, as a sum does. So the last reaches below the pile.
    take_from_pile(trace, *pile_depth_);
    const Condition has_more = count_off(trace);
    Trace more = trace.branch(has_more);
    more.apply(way_back(more, *pile_depth_ + 1));
    trace.join(has_more, more);
    walk_.run(trace, site_ + 1, end_);
  }

  Summary way_back(const Trace& before, std::optional<std::uint32_t> pile_depth) {
    Trace level(algebra_, before.fractions());
    if (pile_depth) take_from_pile(level, *pile_depth);
    walk_.run(level, site_ + 1, end_);
    return repeat(level, count_off(level), !routine_.ascent_ways.empty());
  }

  Summary repeat(Trace& trace, const Condition& again, bool has_counted_ways) {
    Summary level = trace.finish();
    if (level.growth != std::array{0, 0}) throw Unliftable{"each level changes the depth of a stack"};
    const std::optional<bool> always = algebra_.decide(again, {});
    if (always == true) throw Unliftable{"it always calls itself"};
    drop_dead(level, routine_.live_after | routine_.live_before);
    if (always == false) return level;
    level.again = again;
    // What this level took to be whole, the next one does too.
    for (auto& [place, value] : level.written) {
      if (!level.fractions.contains(place)) value = {algebra_.whole(value.floor, value.excess)};
    }
    try {
      return closed_form_of(algebra_, level);
    } catch (const Unliftable& obstacle) {
      if (!plan_.integer_loops) throw;
      // Running every level, however quickly, would be far slower than skipping them.
      if (has_counted_ways && routine_.counts_every_way)
        throw Unliftable{"its levels are better skipped between changes of branch"};
      if (lifted_.not_closed == nullptr) lifted_.not_closed = obstacle.why;
    }
    return integer_loop_of(algebra_, level, summariser_.loops);
  }

  Summariser& summariser_;
  Algebra& algebra_;
  const Plan& plan_;
  const Routine& routine_;
  Walk walk_;
  Lifted& lifted_;
  std::size_t end_;
  std::size_t site_ = 0;
  /// If there is a pile, how many values lie on top of it.
  std::optional<std::uint32_t> pile_depth_;
};

}  // namespace

const Lifted& Summariser::lift(const Plan& plan, std::uint32_t function, const std::set<Place>& fractions) {
  constexpr int kDeepestCall = 32;
  const auto [entry, is_new] = known_.try_emplace({function, fractions});
  Lifted& lifted = entry->second;
  if (!is_new) return lifted;
  if (plan.routines[function].may_print) {
    lifted.failure = "it prints";
    return lifted;
  }
  if (depth_++ == 0) algebra.renew_budget();
  try {
    if (depth_ > kDeepestCall) throw Unliftable{"its calls go too deep to follow"};
    lifted.summary = Lifter(*this, plan, function, lifted).summarise(fractions);
  } catch (const Unliftable& obstacle) {
    lifted.failure = obstacle.why;
  }
  --depth_;
  return lifted;
}

}  // namespace burdiff::bur::c
