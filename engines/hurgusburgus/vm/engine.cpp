#include "engines/hurgusburgus/vm/engine.h"

#include "engines/hurgusburgus/vm/disassembler.h"
#include "engines/hurgusburgus/vm/machine.h"

namespace burdiff::hurgusburgus::vm {
namespace {

constexpr const char* kBytecodeForm = "bytecode";

const Code& code_of(const burdiff::Program& program) { return *static_cast<const Program&>(program).code; }

class VmEngine final : public Engine {
 public:
  Outcome run(const burdiff::Program& program, const Request& request, Console& console) override {
    return execute(code_of(program), request, console);
  }

  std::string emit(const burdiff::Program& program, std::string_view form,
                   const Request& /*request*/) override {
    if (form != kBytecodeForm) throw Trouble("the vm engine emits only bytecode");
    return disassemble(code_of(program));
  }
};

}  // namespace

EngineKind kind() {
  return {.language = "hurgusburgus",
          .name = "vm",
          .create = [](const EngineOptions&) { return std::make_unique<VmEngine>(); },
          .forms = {kBytecodeForm}};
}

}  // namespace burdiff::hurgusburgus::vm
