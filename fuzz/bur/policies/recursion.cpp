// ~@f ~$n! #2! `? ~$n?                   Recursion that counts by dividing, so that it needs no coins:
//     #1! ~$n! ‽(f* #7! !v               tail and non-tail, with one self-call
//     #1! ~$n! ‽(f* ;                    or with several.
#include <cmath>

#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace {

/// A variable that falls to 1 in so many divisions.
struct Fuse {
  std::uint32_t variable;
  double ratio;

  Fuse(Draft& draft, Code& caller, int length)
      : variable(draft.fresh_variable()),
        ratio(draft.mix.portable ? 2
              : length < 50      ? draft.random.pick({2.0, 2.0, 3.0, 1.5})
                                 : 1.001) {
    double start = 1;
    for (int i = 0; i < length; ++i) start *= ratio;
    caller.push(start);
  }

  /// Divides the top of the stack into the variable.
  void burn(Draft& draft, Code& code) const {
    if (draft.mix.reversed_division && draft.random.one_in(2)) {
      code.store(variable).push(ratio).load(variable).divide(true);
    } else {
      code.push(ratio).divide();
    }
    code.fetch().store(variable);
  }

  void recurse_while_lit(Draft& draft, Code& code) const {
    const Comparison comparison = draft.random.pick({Comparison::greater, Comparison::greater_equal});
    draft.call_when(code, Load{variable}, comparison, Push{1}, {Code::kSelf});
  }
};

/// Divides down into the subnormals, where a shortcut for division is the first to go wrong.
void write_vanishing_loop(Draft& draft, Code& code) {
  const std::uint32_t variable = draft.fresh_variable();
  code.push(draft.random.pick({1e-300, 7e-305, 3e-308})).store(variable);
  Code loop;
  loop.load(variable).push(draft.random.pick({3.0, 7.0, 10.0, 4.7})).divide().fetch().store(variable);
  if (!draft.random.one_in(3)) loop.load(variable).print();
  draft.call_when(loop, Load{variable}, Comparison::greater, Push{draft.random.pick({1e-310, 1e-320, 0.0})},
                  {Code::kSelf});
  loop.calls *= 50;
  code.call(draft.define_loop(std::move(loop)));
}

}  // namespace

void write_dividing_loop(Draft& draft, Code& code, double calls) {
  Random& random = draft.random;
  if (draft.mix.edge_values && !draft.mix.portable && random.one_in(6))
    return write_vanishing_loop(draft, code);
  const int trips = random.between(1, static_cast<int>(std::max(2.0, std::sqrt(calls))));
  const Fuse fuse(draft, code, trips);
  const bool on_stack = random.one_in(2);
  if (!on_stack) code.store(fuse.variable);
  Code loop;
  if (!on_stack) loop.load(fuse.variable);
  fuse.burn(draft, loop);
  write_balanced_statements(draft, loop, random.between(0, 1), calls / trips);
  // Each level may keep a value for the way back, on either stack.
  const int kept = random.between(0, 4);
  if (kept < 2) loop.load(fuse.variable);
  if (kept == 1) loop.push(4).divide();
  if (on_stack) loop.load(fuse.variable);
  fuse.recurse_while_lit(draft, loop);
  if (kept < 2) {
    if (on_stack) loop.store(fuse.variable);
    (kept == 1 ? loop.fetch() : loop).print();
    if (on_stack) loop.load(fuse.variable);
  } else if (kept == 2) {
    write_balanced_statements(draft, loop, 1, calls / trips);
  }
  loop.calls *= trips + 1;
  code.call(draft.define_loop(std::move(loop)));
}

void write_branching_recursion(Draft& draft, Code& code, double calls) {
  Random& random = draft.random;
  const int sites = random.percent(85) ? random.between(2, 3) : random.pick({4, 5, 6, 9, 17});
  const int levels = random.between(2, static_cast<int>(std::clamp(calls / sites, 3.0, 400.0)));
  const Fuse fuse(draft, code, levels);
  code.store(fuse.variable);
  Code loop;
  fuse.burn(draft, loop.load(fuse.variable));
  for (int site = 0; site < sites; ++site) {
    if (site + 1 < sites && random.percent(75) && draft.mix.coins && !draft.mix.portable) {
      // A coin decides, while the fuse is lit: so the path down mixes all the sites.
      loop.push(1);
      loop.load(fuse.variable);
      write_flip(draft, loop, Push{0});
      loop.divide().fetch().call_if(Comparison::greater, {Code::kSelf});
    } else {
      fuse.recurse_while_lit(draft, loop);
    }
    if (site + 1 < sites ? random.percent(80) : random.one_in(2)) loop.push(site).print({});
  }
  loop.calls *= levels + 1;
  code.call(draft.define_loop(std::move(loop)));
}

}  // namespace burdiff::bur
