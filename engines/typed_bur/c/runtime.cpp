#include "engines/typed_bur/c/runtime.h"

#include <fmt/core.h>

namespace burdiff::typed_bur::c {
namespace {

constexpr std::string_view kMachineHeader =
#include "runtime/machine.h.inc"
    ;
constexpr std::string_view kMachineSource =
#include "runtime/machine.c.inc"
    ;
constexpr std::string_view kMainSource =
#include "runtime/main.c.inc"
    ;

}  // namespace

std::string runtime() { return fmt::format("{}\n{}\n", kMachineHeader, kMachineSource); }

std::string stand_alone(const std::string& translation, const Request& request) {
  return fmt::format(R"(// A typed Bur program, translated by burdiff. Build it with: cc -O2 FILE.c

{}// The program.

{}
{}
int main(int count, char** arguments) {{
  return count > 0 ? stand_alone(run, {}ULL, {}ULL, arguments) : 1;
}}
)",
                     runtime(), translation, kMainSource, request.fuel, request.limits.output_bytes);
}

}  // namespace burdiff::typed_bur::c
