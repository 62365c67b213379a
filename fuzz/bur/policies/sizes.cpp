// #1! #2! ... #300! !v ... !v        Sizes just past those at which a buffer grows, or an index no longer
// ~@a ; ~@b @a@ ; ... ~@zz @zy@ ;    fits a byte or two: tall stacks, deep recursion, many variables,
// #1! ~$a? ... #300! ~$zz?           literals, functions and call sites, and long bodies.
#include "fuzz/bur/policies/policies.h"
#include "fuzz/bur/values.h"

namespace burdiff::bur {
namespace {

int past_a_boundary(Random& random, std::initializer_list<int> boundaries) {
  const int boundary = random.pick(boundaries);
  return boundary + random.between(-1, 3);
}

/// Source grows with these, so the large ones have to be rare.
int written_size(Random& random) {
  if (random.one_in(1500)) return past_a_boundary(random, {32768, 65536});
  if (random.one_in(12)) return past_a_boundary(random, {512, 1024, 4096});
  return past_a_boundary(random, {16, 32, 32, 64, 64, 128, 256});
}

void write_tall_stacks(Draft& draft, Code& code) {
  const int count = written_size(draft.random);
  const bool on_math = draft.random.one_in(3);
  const double half = draft.mix.portable ? 0 : 0.5;
  Code consumer;
  Code& popper = draft.random.one_in(2) ? consumer : code;
  for (int i = 0; i < count; ++i) on_math ? code.push(i + half).push(1).divide() : code.push(i + half);
  for (int i = 0; i < count; ++i) (on_math ? popper.fetch() : popper).print();
  code.math_depth += consumer.math_depth;
  const int growth = consumer.depth;
  code.call(draft.define(std::move(consumer), growth));
}

void write_many_variables(Draft& draft, Code& code) {
  for (int left = written_size(draft.random); left > 0; --left) code.push(left).store(draft.fresh_variable());
}

void write_chain(Draft& draft, Code& code) {
  const std::uint32_t variable = draft.common_variable();
  const bool in_tail = draft.random.one_in(2);
  Callee link = draft.define(Code().push(1).print());
  for (int left = written_size(draft.random); left > 0; --left) {
    link = draft.define(in_tail ? Code().call(link) : Code().call(link).push(left).store(variable));
  }
  code.call(link);
}

/// One level of a function whose self-calls stand far apart, or are many.
void write_long_recursion(Draft& draft, Code& code) {
  const std::uint32_t turn = draft.fresh_variable();
  const std::uint32_t spare = draft.common_variable();
  const int count = written_size(draft.random);
  const bool many_sites = draft.random.one_in(2);
  Code body;
  body.load(turn).push(-1).divide().fetch().store(turn);
  for (int i = 1; i <= count; ++i) {
    if (many_sites || i == count) body.load(turn).push(i).call_if(Comparison::equal, {Code::kSelf});
    body.push(i).store(spare);
  }
  body.load(turn).print().calls = 2;
  code.push(-count).store(turn).call(draft.define(std::move(body)));
}

void write_deep_recursion(Draft& draft, Code& code) {
  Random& random = draft.random;
  const int levels = past_a_boundary(random, {random.one_in(12) ? 65536 : 4096, 1024, 256, 256, 64});
  const std::uint32_t level = draft.fresh_variable();
  const std::uint32_t rise = draft.fresh_variable();
  double start = 1;
  for (int i = 0; i < levels; ++i) start *= 1.001;
  const bool keeps_values = random.one_in(2);
  Code body;
  body.load(level).push(1.001).divide().fetch().store(level);
  if (keeps_values) body.load(level);
  body.push(1).load(level).call_if(Comparison::greater, {Code::kSelf});
  keeps_values ? body.store(rise) : body.load(rise).push(0.999).divide().fetch().store(rise);
  body.calls = levels;
  code.push(1).store(rise).push(start).store(level).call(draft.define(std::move(body)));
}

}  // namespace

void write_something_large(Draft& draft, Code& code) {
  draft.random.pick({write_tall_stacks, write_many_variables, write_chain, write_long_recursion,
                     write_deep_recursion, write_deep_recursion})(draft, code);
}

}  // namespace burdiff::bur
