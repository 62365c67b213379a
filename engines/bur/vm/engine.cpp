#include "engines/bur/vm/engine.h"

#include <utility>

#include "engines/bur/vm/machine.h"
#include "engines/bur/vm/optimiser.h"

namespace burdiff::bur::vm {
namespace {

constexpr const char* kBytecodeForm = "bytecode";

const Program& tree_of(const burdiff::Program& program) { return static_cast<const Program&>(program); }

class VmEngine final : public Engine {
 public:
  explicit VmEngine(const EngineOptions& options) : enabled_(enabled_passes(options)) {}

  Outcome run(const burdiff::Program& program, const Request& request, Console& console) override {
    Module module = lower(tree_of(program), allows_credit(request) ? lifting_for(enabled_) : std::nullopt);
    const PassSet fired = optimise(module, enabled_);
    // A statement of its own, so that the module is freed before the run starts.
    Bytecode bytecode = assemble(std::move(module));
    Outcome outcome = execute(std::move(bytecode), request, console);
    outcome.passes_fired = fired;
    return outcome;
  }

  std::string emit(const burdiff::Program& program, std::string_view form,
                   const Request& /*request*/) override {
    if (form != kBytecodeForm) throw Trouble("the vm engine emits only bytecode");
    return disassemble(assemble(optimised(program)), tree_of(program));
  }

  std::string explain(const burdiff::Program& program) override {
    return explain_functions(tree_of(program), optimised(program));
  }

 private:
  [[nodiscard]] Module optimised(const burdiff::Program& program) const {
    std::optional<LiftingOptions> lifting = lifting_for(enabled_);
    if (lifting) lifting->describes = true;
    Module module = lower(tree_of(program), lifting);
    optimise(module, enabled_);
    return module;
  }

  PassSet enabled_;
};

}  // namespace

EngineKind kind() {
  return {.language = "bur",
          .name = "vm",
          .create = [](const EngineOptions& options) { return std::make_unique<VmEngine>(options); },
          .passes = passes(),
          .forms = {kBytecodeForm}};
}

}  // namespace burdiff::bur::vm
