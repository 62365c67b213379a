// ~@, #1! ~$a? ;   ~@, ~$a! !v ;      Each main follows the last, with names of its own.
// ~@, #1! ~$a? ~$b! !v ;
#include "fuzz/bur/join.h"

#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/edits.h"
#include "fuzz/bur/observer.h"
#include "fuzz/bur/portable.h"
#include "fuzz/bur/rules/rules.h"

namespace burdiff::bur {

std::optional<std::string> join(std::span<const burdiff::Program* const> parts) {
  Program whole;
  Body main;
  bool tossed = false;
  for (const burdiff::Program* each : parts) {
    Program part = dynamic_cast<const Program&>(*each);
    if (part.main + 1 != part.functions.size() || calls_itself(part, part.main)) return std::nullopt;
    // Coins that are shown must be those that the part would get alone.
    const bool tosses =
        observe(part, {.source = *each->source}, Profile::exact).rules.contains(rule<"coin">());
    if (tosses && std::exchange(tossed, true) && !run_portably(part)) return std::nullopt;
    const auto functions_before = static_cast<std::uint32_t>(whole.functions.size());
    const auto variables_before = static_cast<std::uint32_t>(whole.variables.size());
    for (Function& function : part.functions) {
      for (Instruction& instruction : function.body) {
        if (std::uint32_t* callee = callee_in(instruction)) *callee += functions_before;
        if (std::uint32_t* variable = variable_in(instruction)) *variable += variables_before;
      }
    }
    main.insert(main.end(), part.functions.back().body.begin(), part.functions.back().body.end());
    whole.functions.insert(whole.functions.end(), part.functions.begin(), part.functions.end() - 1);
    whole.variables.insert(whole.variables.end(), part.variables.begin(), part.variables.end());
  }
  whole.main = static_cast<std::uint32_t>(whole.functions.size());
  whole.functions.push_back({",", std::move(main), {}});
  name_plainly(whole);
  return print(whole);
}

}  // namespace burdiff::bur
