#include "fuzz/bur/shapes.h"

#include <fmt/format.h>

#include <cmath>

namespace burdiff::bur {
namespace {

Shape spelt(std::string name, std::string summary, const std::vector<std::string>& options) {
  Shape shape = loop_spelt(options);
  shape.name = std::move(name);
  shape.summary = std::move(summary);
  return shape;
}

/// A shape that adds its size to s. In `start`, {0} stands for the size and {1} for a tenth of it.
Shape counting(std::string name, std::string summary, const std::string& functions,
               const std::string& start) {
  return {std::move(name), std::move(summary), 1'000'000'000, [=](std::uint64_t size, Profile profile) {
            return showing_value(plain_steps() + functions,
                                 "#0! ~$s? " + fmt::format(fmt::runtime(start), size, size / 10), "s",
                                 static_cast<std::int64_t>(size), profile);
          }};
}

/// A shape whose function `loop` divides v once a level, until v is below 1. No optimiser can skip such
/// levels, so what is measured is the recursion itself. Each level also divides w, which proves how many
/// there were. In `functions`, {0} stands for the division of v and {1} for that of w.
Shape dividing(std::string name, std::string summary, const std::string& functions) {
  return {
      std::move(name), std::move(summary), 100'000'000, [=](std::uint64_t size, Profile /*profile*/) {
        constexpr double kRatio = 1.000001;
        const std::string divide = fmt::format("~$V! #{}! `? ~$V?", kRatio);
        const auto of = [&](char variable) {
          std::string text = divide;
          std::ranges::replace(text, 'V', variable);
          return text;
        };
        // Afterwards w lies half a step below 1, and so between the two bounds.
        return SizedProgram{
            fmt::format(fmt::runtime(functions), of('v'), of('w')) +
                fmt::format(
                    "~@right #1! ~$ok? ;\n~@low #0.999999! ~$w! ‽(right* ;\n"
                    "~@, #0! ~$ok? #1! ~$sign? #{:.12f}! ~$v? ~$v! ~$w? @loop@ #1! ~$w! ‽)low* ~$ok! !v ;\n",
                    std::pow(kRatio, static_cast<double>(size) - 0.5)),
            "1\n"};
      }};
}

/// Each level calls the next from ten sites, and the size is the number of leaves.
Shape fanning() {
  return {"fan-out", "a tree of calls, ten from each level", 1'000'000'000,
          [](std::uint64_t size, Profile profile) {
            int depth = 0;
            std::int64_t leaves = 1;
            for (; size >= 10; size /= 10, ++depth) leaves *= 10;
            std::string sites;
            for (int site = 0; site < 10; ++site) sites += "#0! ~$n! ‽(loop* #0! ~$n! ‽=leaf* ";
            return showing_value(plain_steps() + "~@leaf ~$s! @inc@ ~$s? ;\n~@loop ~$n! @dec@ ~$n? " + sites +
                                     "~$n! @inc@ ~$n? ;\n",
                                 fmt::format("#0! ~$s? #{}! ~$n? @loop@ ", depth), "s", leaves, profile);
          }};
}

}  // namespace

std::vector<Shape> shapes() {
  const std::string row = "~@row ~$s! @inc@ ~$s? ~$j! @dec@ ~$j? #0! ~$j! ‽(row* ;\n";
  return {
      spelt("tail", "a count down in variables, with the self-call last", {}),
      spelt("tail-stack", "the counter and the sum are on the stack", {"counter=stack", "sum=stack"}),
      spelt("tail-up", "it counts up to a bound in a variable", {"direction=up", "bound=variable"}),
      spelt("test-first", "a test comes before each trip", {"tested=first"}),
      spelt("helper", "the trip is two helpers down", {"helper=two-deep"}),
      spelt("conditional", "each trip makes a conditional call", {"work=conditional"}),
      spelt("retry-stack", "each step is a retry loop with work after its call", {"retry=stack"}),
      spelt("retry-reversed", "each step retries the reversed division", {"retry=reversed", "steps=direct"}),
      spelt("after-call", "the work comes after the self-call", {"when=after"}),
      spelt("after-call-stack", "the work comes after the self-call, on the stack",
            {"when=after", "counter=stack", "sum=stack"}),
      spelt("idle-after-call", "only an idle store follows the self-call", {"ending=idle"}),
      spelt("two-sites", "a second call site is never taken", {"sites=two"}),
      spelt("nest-long", "ten trips of a long inner loop", {"passes=ten"}),
      counting("nest-short", "many trips of an inner loop of ten",
               row + "~@loop #10! ~$j? @row@ ~$n! @dec@ ~$n? #0! ~$n! ‽(loop* ;\n", "#{1}! ~$n? @loop@ "),
      counting("nest-three", "three loops in one another",
               row + "~@rows #2! ~$j? @row@ ~$k! @dec@ ~$k? #0! ~$k! ‽(rows* ;\n"
                     "~@loop #5! ~$k? @rows@ ~$n! @dec@ ~$n? #0! ~$n! ‽(loop* ;\n",
               "#{1}! ~$n? @loop@ "),
      counting("meeting", "two counters move until they meet",
               "~@loop ~$s! @inc@ ~$s? ~$n! @dec@ ~$n? ~$s! ~$n! ‽(loop* ;\n", "#{0}! #0.5! `? ~$n? @loop@ "),
      counting("fraction", "the counter is not a whole number",
               "~@loop ~$s! @inc@ ~$s? ~$n! @dec@ ~$n? #1! ~$n! ‽(loop* ;\n", "#{0}.5! ~$n? @loop@ "),
      fanning(),
      dividing("divide-tail", "it counts by dividing, with the self-call last",
               "~@loop {0} {1} #1! ~$v! ‽(loop* ;\n"),
      dividing("divide-after-call", "it divides on the way down and on the way back",
               "~@loop {0} #1! ~$v! ‽(loop* {1} ;\n"),
      dividing("divide-two-sites", "the levels take two call sites in turn",
               "~@loop {0} ~$sign! #-1! `? ~$sign? #1! ~$v! ~$sign! `? ‽(loop* #-1! ~$v! ~$sign! `? ‽)loop* "
               "{1} ;\n"),
      dividing("divide-helpers", "each division is two helpers down",
               "~@a {0} ;\n~@b {1} ;\n~@c @a@ ;\n~@d @b@ ;\n~@loop @c@ @d@ #1! ~$v! ‽(loop* ;\n"),
      dividing("divide-retry", "each level also makes a step by retrying",
               plain_steps() + "~@loop {0} {1} ~$sign! @inc@ ~$sign? #1! ~$v! ‽(loop* ;\n"),
      dividing("divide-scratch", "each level has constants to fold, and stores that nothing reads",
               "~@loop #8! #2! `? #4! `? ~$t? ~$v! ~$t! `? ~$v? ~$v! ~$t? ~$w! ~$t? {0} {1} #3! ~$t? #1! "
               "~$v! ‽(loop* ;\n"),
      dividing("divide-waiting", "each level leaves a value on the stack until it returns",
               "~@loop {0} ~$v! #1! ~$v! ‽(loop* ~$t? {1} ;\n"),
  };
}

}  // namespace burdiff::bur
