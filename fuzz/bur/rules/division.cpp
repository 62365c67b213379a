// #130! #2! ` ? !v   #2! #130! `114 ? !v   #65! #0! ` ? !v
#include "fuzz/bur/rules/probes.h"

namespace burdiff::bur::probes {
namespace {

/// Shows that `flip`, which reads the variable a, gives 1 more and 1 less, and shows no coin.
Probes stepping(const std::string& flip, int from) {
  Probes both;
  for (const char* test : {"~$b! ~$a! ‽(f*", "~$a! ~$b! ‽(f*"})
    both.push_back(
        runs(fmt::format("#{}! ~$a? @f@ ~$b! !v", from), fmt::format("~@f {} ? ~$b? {} ;\n", flip, test)));
  return both;
}

/// Runs `before`, skips some coins, and prints the next twelve.
Probe tossing(std::uint64_t skipped, const std::string& before = "") {
  constexpr std::uint64_t kShown = 12;
  const Repetition skipping(skipped, "#66! #0! ` ? ~$a?", 's');
  const Repetition showing(kShown, "#66! #0! ` ? !v", 't');
  return runs(before + skipping.calls + showing.calls, skipping.definitions + showing.definitions);
}

}  // namespace

void add_division(Rules& rules) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    rules.table.add(name, words, kPrograms, std::move(probes));
  };
  add("divide", "dividing", each_of({"#5! #5! ` ? !v", "#5! #5! `114 ? !v"}));
  add("divide/plain", "dividing with `", each_of({"#7! #7! ` ? !v", "#3! #3! ` ? !"}));
  add("divide/reversed", "dividing with `114", each_of({"#7! #7! `114 ? !v", "#3! #3! `114 ? !"}));
  add("divide/order", "dividing one number by another",
      each_of({"#6! #3! ` ? !v", "#3! #6! `114 ? !v", "#130! #2! ` ? !v"}));
  add("divide/plain/order", "dividing one number by another with `",
      each_of({"#8! #2! ` ? !", "#198! #3! ` ? !v"}));
  add("divide/reversed/order", "dividing one number by another with `114",
      each_of({"#2! #8! `114 ? !", "#3! #198! `114 ? !v"}));
  add("divide/fraction", "a quotient that is a fraction",
      giving("#2! #7! `114 ?", "3.5") + giving("#5! #2! ` ?", "2.5"));
  add("divide/negative", "a negative quotient",
      each_of({"#6! #-3! ` ? !v", "#-6! #3! ` ? !v", "#3! #-6! `114 ? !v"}));
  add("divide/zero-dividend", "dividing zero with `", giving("#0! #5! ` ?", "0"));
  add("stack/beneath/division", "taking the value beneath two that were divided",
      each_of({"#7! #2! #2! ` ? ! !", "#65! #130! #2! ` ? !v !v"}));
  add("math/waiting", "leaving a quotient on the math stack for a while",
      each_of({"#7! #2! #2! ` ! ? !", "#130! #2! ` #66! ? !v !v"}));
  add("math/several", "fetching from a math stack that holds several values",
      each_of({"#6! #2! ` #8! #2! ` ? !", "#130! #2! ` #132! #2! ` ? !v ? !v"}));
  add("math/beneath", "fetching the value beneath one that was fetched",
      each_of({"#6! #2! ` #8! #2! ` ? ? !", "#130! #2! ` #132! #2! ` ? ? !v"}));
  add("math/fetch-again", "fetching a second time",
      each_of({"#6! #2! ` ? #8! #2! ` ? !", "#130! #2! ` ? !v #132! #2! ` ? !v"}));
  add("math/left-over", "halting with values on the math stack", each_of({"#2! #2! `", "#2! #2! ` #65! !v"}));
}

void add_coins(Rules& rules) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    rules.table.add(name, words, kCoins, std::move(probes));
  };
  add("divide/by-zero", "dividing by zero", stepping("~$a! #0! `114", 70) + stepping("~$a! #0! `", 70));
  add("divide/plain/by-zero", "dividing by zero with `", stepping("~$a! #0! `", 66));
  add("divide/reversed/by-zero", "`114 with zero on top", stepping("~$a! #0! `114", 66));
  const RuleId beneath = rules.table.add("divide/reversed-zero-dividend", "`114 with zero beneath", kCoins,
                                         each_of({"#0! #5! `114 ? !v"}) + stepping("#0! ~$a! `114", 66));
  rules.table.place_within(beneath, "divide/reversed");
  add("divide/by-zero/zero-by-zero", "dividing zero by zero",
      stepping("~$a! #0! `", 0) + stepping("~$a! #0! `114", 0));
  add("divide/by-zero/negative", "dividing a negative number by zero", stepping("~$a! #0! `", -5));
  add("divide/by-zero/fraction", "dividing a fraction by zero",
      each_of({"#0.5! #0! ` ? !v", "#2.25! #0! `114 ? !v"}));
  add("divide/by-zero/minus-zero", "dividing by -0",
      stepping("#-0! ~$a! `114", 66) + stepping("~$a! #-0! `114", 66) + stepping("~$a! #-0! `", 66));

  add("coin", "the sequence of coins", {tossing(0), tossing(12), tossing(20)});
  add("coin/33rd", "taking a 33rd coin", {tossing(32), tossing(52)});
  const RuleId second_word =
      rules.table.add("coin/65th", "taking a 65th coin", kCoins, {tossing(64), tossing(90), tossing(116)});
  rules.table.place_within(second_word, "coin/33rd");
  rules.table.place_within(rules.table.add("coin/129th", "taking a 129th coin", kCoins,
                                           {tossing(128), tossing(500), tossing(1012)}),
                           "coin/65th");
  rules.table.place_within(
      rules.table.add("coin/1025th", "taking a 1025th coin", kCoins, {tossing(1024), tossing(5000)}),
      "coin/129th");
  add("coin/after-quotient", "taking a coin after an ordinary division",
      {tossing(0, "#2! #2! ` ? ~$a? "), tossing(0, "#2! #2! `114 ? ~$a? ")});
  add("coin/after-reversed", "taking a coin after one that `114 took",
      {tossing(0, "#2! #0! `114 ? ~$a? "), tossing(0, "#0! #2! `114 ? ~$a? "),
       tossing(0, "#0! #0! `114 ? ~$a? ")});
  add("coin/after-rounding", "taking a coin after one that was lost in rounding",
      {tossing(0, "#1e300! #0! ` ? ~$a? "), tossing(0, "#40000000000000000! #0! ` ? ~$a? ")});
  const auto seeded = [](std::uint64_t one, std::uint64_t other) {
    return Probes{tossing(0).with_seed(one), tossing(0).with_seed(other)};
  };
  add("coin/seeded", "coins from a seed other than 0", seeded(1, 12345));
  add("seed/over-31-bits", "a seed of 2^31 or more", seeded(1ULL << 31 | 5, 1ULL << 40 | 5));
  add("seed/over-31-bits/over-32", "a seed of 2^32 or more", seeded(1ULL << 32 | 5, 1ULL << 52 | 5));
  add("seed/over-31-bits/over-32/over-53", "a seed of 2^53 or more", seeded(1ULL << 53 | 5, 1ULL << 62 | 5));
  add("seed/over-31-bits/over-32/over-53/over-63", "a seed of 2^63 or more",
      seeded(1ULL << 63 | 5, UINT64_MAX));
}

void add_division_edges(Rules& rules) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    rules.table.add(name, words, kPrograms, std::move(probes));
  };
  add("divide/negative/fraction", "a negative quotient that is a fraction", giving("#-5! #2! ` ?", "-2.5"));
  add("divide/by-fraction", "dividing by a fraction",
      each_of({"#3! #1.5! ` ? !v", "#0.25! #2! `114 ? !v", "#33! #0.5! ` ? !v"}));
  add("divide/by-fraction/tiny", "dividing by a number near zero",
      giving("#2e-7! #1e-7! ` ?", "2") + giving("#2e-12! #1e-12! ` ?", "2") +
          giving("#2e-300! #1e-300! ` ?", "2"));
  add("divide/rounded", "a quotient that has to be rounded",
      giving("#5! #3! ` ?", "1.6666666666666667") + giving("#3! #10! ` ?", "0.3"));
  add("divide/large", "dividing numbers of 2^31 or more",
      each_of({"#6000000000! #3000000000! ` ? !v", "#6.5e101! #1e100! ` ? #1! ‽)y*",
               "#279172874240! #4294967296! ` ? !v"}));
  add("divide/overflow", "a quotient that overflows",
      each_of({kInfinity + " !v", "#-1e308! " + kMinusInfinity + " ‽)y*", "#1e308! " + kInfinity + " ‽(y*"}));
  add("divide/underflow", "a quotient that is subnormal, or vanishes",
      giving("#1e-300! #1e300! ` ?", "0") + giving("#1e-300! #1e10! ` ?", "1e-310"));
  add("divide/subnormal-divisor", "dividing by a subnormal number",
      giving("#3.26e-322! #5e-324! ` ?", "66") + each_of({"#1e-320! #1e-320! ` ? #1! ‽=y*"}));
  add("divide/infinity", "dividing an infinity, or by one",
      giving("#1! " + kInfinity + " ` ?", "0") + each_of({kInfinity + " #2! ` ? #1e308! ‽)y*"}));
  add("divide/infinity/by-infinity", "dividing an infinity by an infinity",
      each_of({kNan + " !v", kNan + " #1! ‽=y* #65! !v"}));
  add("divide/nan", "dividing NaN, or by it",
      each_of({kNan + " #2! ` ? !v", "#2! " + kNan + " ` ? #0! ‽)y* #65! !v"}));
  rules.table.add("divide/by-zero/rounded", "dividing by zero a number too large to gain 1", kCoins,
                  giving("#1e300! #0! ` ?", "1e300") + each_of({"#9007199254740992! #0! ` ? !v"}));
  rules.table.add("divide/by-zero/not-finite", "dividing an infinity or NaN by zero", kCoins,
                  each_of({kInfinity + " #0! ` ? !v", kNan + " #0! ` ? !v"}));
}

}  // namespace burdiff::bur::probes
