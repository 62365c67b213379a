// One counted loop, in all the ways to spell it. The plainest, for 100 trips, is
//
//   ~@loop ~$n! @dec@ ~$n? ~$s! @inc@ ~$s? #0! ~$n! ‽(loop* ;
//   ~@, #0! ~$s? #100! ~$n? @loop@ ~$s! !v ;
#include <fmt/format.h>

#include "fuzz/bur/shapes.h"

namespace burdiff::bur {
namespace {

const std::vector<Choice>& loop_choices() {
  static const std::vector<Choice> choices{
      {"work",
       {{"add", "each trip adds 1 to a sum"},
        {"add-twice", "each trip adds 2 to a sum"},
        {"subtract", "each trip takes 1 from a sum"},
        {"two-sums", "each trip moves two sums"},
        {"conditional", "each trip adds 1 in a conditional call"}},
       false},
      {"counter", {{"variable", "the counter is in a variable"}, {"stack", "the counter is on the stack"}}},
      {"sum", {{"variable", "the sum is in a variable"}, {"stack", "the sum is on the stack"}}},
      {"direction",
       {{"down", "the loop counts down to zero"},
        {"up", "the loop counts up from zero"},
        {"up-to-zero", "the loop counts up to zero"},
        {"down-from-zero", "the loop counts down from zero"}}},
      {"bound", {{"literal", "the bound is a literal"}, {"variable", "the bound is in a variable"}}},
      {"operands",
       {{"bound-first", "the test pushes the bound first"}, {"turned", "the test is turned round"}}},
      {"test", {{"strict", "the test is strict"}, {"inclusive", "the test is inclusive"}}},
      {"tested", {{"last", "the test comes last"}, {"first", "a test comes before each trip"}}},
      {"order",
       {{"count-first", "the counter moves before the work"},
        {"work-first", "the work comes before the counter moves"}}},
      {"when",
       {{"before", "the work comes before the self-call"}, {"after", "the work comes after the self-call"}}},
      {"helper",
       {{"none", "the trip is written in the loop itself"},
        {"work", "the work is in a helper"},
        {"trip", "the whole trip is in a helper"},
        {"two-deep", "the trip is two helpers down"}}},
      {"retry",
       {{"variables", "a step retries on variables"},
        {"stack", "a step retries on the stack, with work after its call"},
        {"reversed", "a step uses the reversed division, with its zero in a variable"},
        {"turned", "a step's test is turned round"}}},
      {"steps",
       {{"wrapped", "a step takes its operand from the stack"},
        {"direct", "the loop calls the retry loop directly"}}},
      {"copy",
       {{"none", "the counter is not copied"}, {"through", "the counter passes through a second variable"}}},
      {"ending",
       {{"call", "nothing idle follows the self-call"}, {"idle", "an idle store follows the self-call"}}},
      {"sites",
       {{"one", "the loop has one call site"},
        {"two", "the loop has a second call site that is never taken"}}},
      {"passes", {{"one", "the loop runs once"}, {"ten", "an outer loop runs it in ten parts"}}},
  };
  return choices;
}

std::string step_functions(std::string_view retry) {
  if (retry == "stack") {
    return "~@inc ~$p? ~$p! #0! `? ~$q? ~$p! ~$p! ~$q! ‽]inc* ~$p? ~$q! ;\n"
           "~@dec ~$p? ~$p! #0! `? ~$q? ~$p! ~$p! ~$q! ‽[dec* ~$p? ~$q! ;\n";
  }
  const std::string_view flip = retry == "reversed" ? "~$z! ~$x! `114?" : "~$x! #0! `?";
  const bool is_turned = retry == "turned";
  return fmt::format(
      "~@rise {0} ~$y? {1}rise* ;\n~@sink {0} ~$y? {2}sink* ;\n"
      "~@inc ~$x? @rise@ ~$y! ;\n~@dec ~$x? @sink@ ~$y! ;\n",
      flip, is_turned ? "~$y! ~$x! ‽(" : "~$x! ~$y! ‽)", is_turned ? "~$y! ~$x! ‽)" : "~$x! ~$y! ‽(");
}

class LoopWriter {
 public:
  explicit LoopWriter(Picks picks) : picks_(std::move(picks)) {}

  [[nodiscard]] bool is_possible() const { return !(is("steps", "direct") && is("retry", "stack")); }

  [[nodiscard]] SizedProgram write(std::uint64_t size, Profile profile) const {
    const auto trips = static_cast<std::int64_t>(is("passes", "ten") ? size / 10 : size);
    const std::int64_t stride = counts_up() ? 1 : -1;
    const std::int64_t first = is("direction", "down") ? trips : is("direction", "up-to-zero") ? -trips : 0;
    const std::int64_t bound = first + stride * trips - (is("test", "inclusive") ? stride : 0);

    std::string functions = step_functions(option("retry")) + loop_functions(bound);
    std::string run = fmt::format("#{}! ~$n? {}{}@loop@ {}{}", first, is("sum", "stack") ? "~$s! " : "",
                                  is("counter", "stack") ? "~$n! " : "",
                                  is("counter", "stack") ? "~$n? " : "", is("sum", "stack") ? "~$s? " : "");
    if (is("passes", "ten")) {
      functions += fmt::format("~@outer {}~$k! @dec@ ~$k? #0! ~$k! ‽(outer* ;\n", run);
      run = "#10! ~$k? @outer@ ";
    }
    std::string start = "#0! ~$s? ";
    if (is("work", "two-sums")) start += "#0! ~$u? ";
    if (is("retry", "reversed")) start += "#0! ~$z? ";
    if (is("bound", "variable")) start += fmt::format("#{}! ~$b? ", bound);
    const std::int64_t gain = is("work", "add-twice") ? 2 : is("work", "subtract") ? -1 : 1;
    return showing_value(functions, start + run, "s", gain * static_cast<std::int64_t>(size), profile);
  }

 private:
  [[nodiscard]] std::string_view option(std::string_view choice) const {
    const auto& choices = loop_choices();
    const auto found = std::ranges::find(choices, choice, &Choice::name);
    return found->options[picks_[found - choices.begin()]].name;
  }
  [[nodiscard]] bool is(std::string_view choice, std::string_view name) const {
    return option(choice) == name;
  }
  [[nodiscard]] bool counts_up() const { return option("direction").starts_with("up"); }

  /// n -- n+1, or n-1
  [[nodiscard]] std::string step(bool up) const {
    if (is("steps", "direct")) return up ? "~$x? @rise@ ~$y! " : "~$x? @sink@ ~$y! ";
    return up ? "@inc@ " : "@dec@ ";
  }

  [[nodiscard]] std::string change_sum(const std::string& steps) const {
    return is("sum", "stack") ? steps : "~$s! " + steps + "~$s? ";
  }

  /// It expects a sum on the stack to be on top.
  [[nodiscard]] std::string work() const {
    if (is("work", "conditional")) return "#2000000000! ~$n! ‽)bump* ";
    if (is("work", "two-sums")) return change_sum(step(true)) + "~$u! " + step(false) + "~$u? ";
    return change_sum(is("work", "add-twice") ? step(true) + step(true) : step(!is("work", "subtract")));
  }

  /// A counter on the stack is moved out of the way.
  [[nodiscard]] std::string under_counter(const std::string& statements) const {
    return is("counter", "stack") ? "~$n? " + statements + "~$n! " : statements;
  }

  /// Afterwards the variable n holds the counter, wherever that is kept.
  [[nodiscard]] std::string count() const {
    const std::string moved = step(counts_up()) + (is("copy", "through") ? "~$m? ~$m! " : "");
    return is("counter", "stack") ? moved + "~$n? ~$n! " : "~$n! " + moved + "~$n? ";
  }

  [[nodiscard]] std::string test(std::int64_t bound) const {
    const std::string limit = is("bound", "variable") ? "~$b!" : fmt::format("#{}!", bound);
    const bool is_turned = is("operands", "turned");
    const bool is_greater = counts_up() == is_turned;
    const char* comparison = is("test", "inclusive") ? (is_greater ? "[" : "]") : (is_greater ? "(" : ")");
    return (is_turned ? "~$n! " + limit : limit + " ~$n!") + " ‽" + comparison;
  }

  [[nodiscard]] std::string loop_functions(std::int64_t bound) const {
    std::string functions;
    const auto helper = [&](const std::string& name, const std::string& body) {
      functions += fmt::format("~@{} {};\n", name, body);
      return "@" + name + "@ ";
    };
    if (is("work", "conditional")) helper("bump", change_sum(step(true)));
    const std::string job = under_counter(is("helper", "work") ? helper("work", work()) : work());
    const std::string early = is("when", "before") ? job : "";
    std::string trip = is("order", "work-first") ? early + count() : count() + early;
    if (is("helper", "two-deep")) trip = helper("inner", trip);
    if (is("helper", "two-deep") || is("helper", "trip")) trip = helper("trip", trip);
    if (is("tested", "first")) {
      helper("body", trip);
      trip = test(bound) + "body* ";
    }
    return functions + fmt::format("~@loop {}{}{}loop* {}{};\n", trip,
                                   is("sites", "two") ? "#2000000000! ~$n! ‽=loop* " : "", test(bound),
                                   is("when", "after") ? job : "", is("ending", "idle") ? "#0! ~$t? " : "");
  }

  Picks picks_;
};

std::optional<Shape> shape_of_loop(const Picks& picks) {
  const LoopWriter writer(picks);
  if (!writer.is_possible()) return std::nullopt;
  return Shape{.largest = 1'000'000'000, .write = [writer](std::uint64_t size, Profile profile) {
                 return writer.write(size, profile);
               }};
}

}  // namespace

Loops loops() { return {loop_choices(), shape_of_loop}; }

Shape loop_spelt(const std::vector<std::string>& options) {
  Picks picks;
  for (const Choice& choice : loop_choices()) {
    const auto named = std::ranges::find_if(choice.options, [&](const Choice::Option& option) {
      return std::ranges::count(options, choice.name + "=" + option.name) > 0;
    });
    picks.push_back(named == choice.options.end() ? 0 : named - choice.options.begin());
  }
  return *shape_of_loop(picks);
}

std::string plain_steps() { return step_functions("variables"); }

SizedProgram showing_value(const std::string& functions, const std::string& statements,
                           const std::string& variable, std::int64_t value, Profile profile) {
  if (profile == Profile::exact)
    return {fmt::format("{}~@, {}~${}! !v ;\n", functions, statements, variable), fmt::format("{}\n", value)};
  return {fmt::format("{}~@right #1! ~$ok? ;\n~@, #0! ~$ok? {}#{}! ~${}! ‽=right* ~$ok! !v ;\n", functions,
                      statements, value, variable),
          "1\n"};
}

}  // namespace burdiff::bur
