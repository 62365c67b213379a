#include "engines/bur/c/runtime.h"

#include <fmt/core.h>

#include <array>

namespace burdiff::bur::c {
namespace {

constexpr std::string_view kMachineHeader =
#include "runtime/machine.h.inc"
    ;
constexpr std::string_view kMachineSource =
#include "runtime/machine.c.inc"
    ;
constexpr std::string_view kLoopsSource =
#include "runtime/loops.c.inc"
    ;
constexpr std::string_view kCreditSource =
#include "runtime/credit.c.inc"
    ;
constexpr std::string_view kArithmeticSource =
#include "runtime/arithmetic.c.inc"
    ;
constexpr std::string_view kRunSource =
#include "runtime/run.c.inc"
    ;
constexpr std::string_view kScanSource =
#include "runtime/scan.c.inc"
    ;
constexpr std::string_view kNumbersSource =
#include "runtime/numbers.c.inc"
    ;
constexpr std::string_view kMainSource =
#include "runtime/main.c.inc"
    ;

std::string without_local_include(std::string_view file) {
  constexpr std::string_view kInclude = "#include \"machine.h\"\n";
  std::string text(file);
  return text.erase(text.find(kInclude), kInclude.size()) + "\n";
}

/// The part of the run-time that a compiler may inline. `hosted` is how the functions of the rest are linked.
std::string inlined_runtime(std::string_view hosted) {
  return fmt::format(R"(#define _POSIX_C_SOURCE 200809L
#define BUR_API static inline __attribute__((unused))
#define BUR_HOT static inline __attribute__((unused, always_inline))
#define BUR_HOSTED {}
#define BUR_SHORTCUT BUR_HOT
#define BUR_FALLBACK static __attribute__((cold, noinline))
#define BUR_SUMMARY static

{}
)",
                     hosted, kMachineHeader) +
         without_local_include(kMachineSource) + without_local_include(kLoopsSource) +
         without_local_include(kCreditSource) + without_local_include(kArithmeticSource);
}

std::string whole_runtime() {
  return inlined_runtime("static __attribute__((unused, noinline))") + without_local_include(kRunSource) +
         without_local_include(kScanSource) + without_local_include(kNumbersSource);
}

}  // namespace

std::string runtime_text(bool in_process) {
  return in_process ? std::string(kMachineHeader) : inlined_runtime("");
}

std::span<const ccompiler::Import> runtime_imports(bool in_process) {
#define BUR_IMPORT(name) \
  ccompiler::Import { #name, reinterpret_cast < const void*>(&(name)) }
  static const std::array hosted{
      BUR_IMPORT(bur_stop),           BUR_IMPORT(bur_grow),       BUR_IMPORT(bur_grow_stack),
      BUR_IMPORT(bur_print_number),   BUR_IMPORT(bur_print_byte), BUR_IMPORT(bur_scan_best),
      BUR_IMPORT(bur_follow_pattern), BUR_IMPORT(bur_count_ones),
  };
  static const std::array imports{
      BUR_IMPORT(bur_push),         BUR_IMPORT(bur_pop),
      BUR_IMPORT(bur_need),         BUR_IMPORT(bur_reserve),
      BUR_IMPORT(bur_need_fuel),    BUR_IMPORT(bur_spend),
      BUR_IMPORT(bur_divide),       BUR_IMPORT(bur_divide_reversed),
      BUR_IMPORT(bur_print_number), BUR_IMPORT(bur_print_byte),
      BUR_IMPORT(bur_mark),         BUR_IMPORT(bur_unmark),
      BUR_IMPORT(bur_divide_ahead), BUR_IMPORT(bur_can_step),
      BUR_IMPORT(bur_choose),       BUR_IMPORT(bur_retry),
      BUR_IMPORT(bur_exact_levels), BUR_IMPORT(bur_levels_below),
      BUR_IMPORT(bur_pay_levels),   BUR_IMPORT(bur_known),
      BUR_IMPORT(bur_unless_owed),  BUR_IMPORT(bur_is_due),
      BUR_IMPORT(bur_set),          BUR_IMPORT(bur_show),
      BUR_IMPORT(bur_print),        BUR_IMPORT(bur_literal),
      BUR_IMPORT(bur_load),         BUR_IMPORT(bur_store),
      BUR_IMPORT(bur_fetch),        BUR_IMPORT(bur_quotient),
      BUR_IMPORT(bur_compare),      BUR_IMPORT(bur_may_owe),
      BUR_IMPORT(bur_owe),          BUR_IMPORT(bur_whole),
      BUR_IMPORT(bur_times),        BUR_IMPORT(bur_floor),
      BUR_IMPORT(bur_modulo),       BUR_IMPORT(bur_binomial),
  };
#undef BUR_IMPORT
  if (in_process) return imports;
  return hosted;
}

std::string stand_alone(const Translation& translation, std::size_t variables, const Request& request) {
  return "/* A Bur program, translated by burdiff. It follows its run-time, at the end of this file.\n"
         "   Build it with: cc -O2 -pthread FILE.c */\n" +
         whole_runtime() + without_local_include(kMainSource) + "/* The program. */\n\n" + translation.text +
         fmt::format(R"(int main(int count, char **arguments) {{
  bur_machine m = {{.entry = {}, .coins.seed = {}ULL, .fuel = {}ULL, .memory_left = {}ULL}};
  m.credit.allowed = {};
  return count > 0 ? bur_stand_alone(&m, {}, {}, arguments) : 1;
}}
)",
                     translation.entry, request.seed, request.fuel, request.limits.memory_bytes,
                     translation.borrows ? 1 : 0, variables, translation.native_stack_bytes);
}

}  // namespace burdiff::bur::c
