// An engine whose bug needs a magic number, which random programs never hold. libFuzzer sees the comparison,
// and puts the number into a program.
#include "engines/bur/syntax/ast.h"
#include "fuzz/targets/outside/engine.h"

namespace burdiff {
namespace {

/// It takes one literal for a marker of its own, and leaves the rest to the reference.
class Superstitious final : public Engine {
 public:
  Outcome run(const Program& program, const Request& request, Console& console) override {
    constexpr std::uint32_t kMarker = 0x5EED1E55;
    bur::Program changed = dynamic_cast<const bur::Program&>(program);
    for (bur::Function& function : changed.functions) {
      for (bur::Instruction& instruction : function.body) {
        auto* push = std::get_if<bur::Push>(&instruction.operation);
        if (push == nullptr || push->value < 0 || push->value >= 0x1p32) continue;
        if (static_cast<std::uint32_t>(push->value) == kMarker) push->value = 0;
      }
    }
    return reference_->run(changed, request, console);
  }

 private:
  std::unique_ptr<Engine> reference_ = builtin_registry().engine("bur", "tree").create({});
};

}  // namespace

EngineKind engine_to_fuzz() {
  const auto create = [](const EngineOptions& /*options*/) { return std::make_unique<Superstitious>(); };
  return {.language = "bur", .name = "mine", .create = create};
}

}  // namespace burdiff
