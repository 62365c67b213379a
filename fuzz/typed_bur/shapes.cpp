#include "fuzz/typed_bur/shapes.h"

#include <fmt/format.h>

namespace burdiff::typed_bur {
namespace {

/// The word `run` takes a sum and a count, and adds the count to the sum one by one. Numbers have 16 bits and
/// a stack has 256 bytes, so `run` gets at most `longest`, and two loops around it make up the size.
Shape adding(std::string name, std::string summary, const std::string& words, std::uint64_t longest = 1000) {
  return {std::move(name), std::move(summary), 1'000'000'000, [=](std::uint64_t size, Profile /*profile*/) {
            const std::uint64_t inner = std::min(size, longest);
            const std::uint64_t middle = std::min<std::uint64_t>(size / inner, 10'000);
            const std::uint64_t outer = size / inner / middle;
            return SizedProgram{
                fmt::format("(use* core)\n(use* varvara)\n{}\n"
                            "(word runs (U16 -- U16) [ {}s (while [ 0> ] [ swap {}s run swap 1- ]) drop ])\n"
                            "(word main [ 0s {}s (while [ 0> ] [ swap runs swap 1- ]) drop print-dec nl ])\n",
                            words, middle, inner, outer),
                fmt::format("{}\n", inner * middle * outer % 65536)};
          }};
}

}  // namespace

std::vector<Shape> shapes() {
  const auto run = [](const char* body) { return fmt::format("(word run (U16 U16 -- U16) [ {} ])", body); };
  return {
      adding("while", "a while loop, on the stack", run("(while [ 0> ] [ swap 1+ swap 1- ]) drop")),
      adding("until", "an until loop, on the stack", run("(until [ 0= ] [ swap 1+ swap 1- ]) drop")),
      adding("while-variable", "a while loop whose sum is in memory",
             "(let sum U16)\n" + run("swap @sum <- (while [ 0> ] [ $sum 1+ @sum <- 1- ]) drop $sum")),
      adding("while-return-stack", "a while loop whose counter waits on the return stack",
             run("(while [ 0> ] [ move 1+ (r move) 1- ]) drop")),
      adding("helper", "the trip is two words down",
             "(word bump (U16 -- U16) [ 1+ ])\n(word trip (U16 U16 -- U16 U16) [ swap bump swap 1- ])\n" +
                 run("(while [ 0> ] [ trip ]) drop")),
      adding("quote", "the trip calls a quote",
             run("(while [ 0> ] [ swap [ (U16 -- U16) 1+ ] do swap 1- ]) drop")),
      adding("tail", "a word calls itself last", run("dup 0= (when [ drop ] [ swap 1+ swap 1- run ])"), 10),
      adding("tail-mutual", "two words call each other last",
             "(word other (U16 U16 -- U16) [ dup 0= (when [ drop ] [ swap 1+ swap 1- run ]) ])\n" +
                 run("dup 0= (when [ drop ] [ swap 1+ swap 1- other ])"),
             10),
      adding("after-call", "the work comes after the self-call", run("dup 0= (when [ drop ] [ 1- run 1+ ])"),
             10),
      adding("two-sites", "a word halves its count, and calls itself twice",
             run("dup 1s = (when [ + ] [ dup 2s / tuck - move run (r move) run ])")),
  };
}

}  // namespace burdiff::typed_bur
