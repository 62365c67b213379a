#include "engines/burlesque/vm/engine.h"

#include "engines/burlesque/vm/builtins.h"
#include "engines/burlesque/vm/disassembler.h"
#include "engines/burlesque/vm/run.h"
#include "engines/gmp/allocation.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr const char* kBytecodeForm = "bytecode";

const Items& items_of(const burdiff::Program& program) { return static_cast<const Program&>(program).code(); }

class VmEngine final : public Engine {
 public:
  VmEngine() { gmp::end_when_memory_runs_out(); }

  Outcome run(const burdiff::Program& program, const Request& request, Console& console) override {
    return execute(items_of(program), request, console);
  }

  std::string emit(const burdiff::Program& program, std::string_view form, const Request& request) override {
    if (form != kBytecodeForm) throw Trouble("the vm engine emits only bytecode");
    return disassemble(items_of(program), request.limits);
  }
};

}  // namespace

EngineKind kind() {
  return {.language = "burlesque",
          .name = "vm",
          .create = [](const EngineOptions&) { return std::make_unique<VmEngine>(); },
          .forms = {kBytecodeForm}};
}

Reference reference() {
  Reference names;
  for (const Builtin& builtin : builtins()) {
    if (builtin.signatures.front().rule.shape != Shape::lacking) names.insert(builtin.name);
  }
  return names;
}

}  // namespace burdiff::burlesque::vm
