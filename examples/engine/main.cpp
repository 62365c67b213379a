// An engine with a bug to find: it keeps literals in single precision, and leaves the rest to the reference.
#include "engines/bur/syntax/ast.h"
#include "tools/burdiff/command.h"

using namespace burdiff;

class Mine final : public Engine {
 public:
  Outcome run(const Program& program, const Request& request, Console& console) override {
    bur::Program narrowed = dynamic_cast<const bur::Program&>(program);
    for (bur::Function& function : narrowed.functions) {
      for (bur::Instruction& instruction : function.body) {
        auto* push = std::get_if<bur::Push>(&instruction.operation);
        if (push != nullptr) push->value = static_cast<float>(push->value);
      }
    }
    return reference_->run(narrowed, request, console);
  }

 private:
  std::unique_ptr<Engine> reference_ = builtin_registry().engine("bur", "tree").create({});
};

int main(int count, char** arguments) {
  Registry registry = builtin_registry();
  const auto create = [](const EngineOptions& /*options*/) { return std::make_unique<Mine>(); };
  registry.engines.push_back({.language = "bur", .name = "mine", .create = create});
  return burdiff_main(registry, count, arguments);
}
