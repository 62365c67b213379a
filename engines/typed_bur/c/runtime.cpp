#include "engines/typed_bur/c/runtime.h"

#include <fmt/core.h>

#include <array>

#include "engines/typed_bur/c/runtime/machine.h"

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

std::string runtime(bool in_process) {
  if (in_process) return fmt::format("#define UNUSED\n{}\n", kMachineHeader);
  const std::string_view after_its_include = kMachineSource.substr(kMachineSource.find('\n'));
  return fmt::format("#define UNUSED __attribute__((unused))\n#define TB_API static inline UNUSED\n\n{}{}\n",
                     kMachineHeader, after_its_include);
}

std::span<const ccompiler::Import> runtime_imports(bool in_process) {
  const auto bind = [](const char* name, auto* function) {
    return ccompiler::Import{name, reinterpret_cast<const void*>(function)};
  };
  static const std::array imports{bind("tb_get_wst", tb_get_wst),
                                  bind("tb_get_rst", tb_get_rst),
                                  bind("tb_set_wst", tb_set_wst),
                                  bind("tb_set_rst", tb_set_rst),
                                  bind("tb_stop", tb_stop),
                                  bind("tb_halt", tb_halt),
                                  bind("tb_quotient", tb_quotient),
                                  bind("tb_place", tb_place),
                                  bind("tb_deo", tb_deo),
                                  bind("tb_call_system", tb_call_system),
                                  bind("tb_run_vectors", tb_run_vectors)};
  return std::span(imports).first(in_process ? imports.size() : 0);
}

std::string stand_alone(const std::string& translation, const Request& request) {
  return fmt::format(R"(// A typed Bur program, translated by burdiff. Build it with: cc -O2 FILE.c

{}// The program.

{}
{}
int main(int count, char** arguments) {{
  return count > 0 ? stand_alone(run, {}ULL, {}ULL, arguments) : 1;
}}
)",
                     runtime(false), translation, kMainSource, request.fuel, request.limits.output_bytes);
}

}  // namespace burdiff::typed_bur::c
