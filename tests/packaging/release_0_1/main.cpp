// Written for the headers of release 0.1: a language whose programs print themselves, with two engines.
#include <iostream>

#include "engines/bur/syntax/ast.h"
#include "tools/burdiff/command.h"

using namespace burdiff;

namespace {

struct Text final : Program {
  [[nodiscard]] std::string dump() const override { return "text"; }
  [[nodiscard]] std::string element_name(std::string_view /*fact*/, std::size_t /*index*/) const override {
    return "element";
  }
};

class Echo final : public Engine {
 public:
  explicit Echo(bool wrong) : wrong_(wrong) {}

  Outcome run(const Program& program, const Request& request, Console& console) override {
    if (request.fuel == 0) return {.status = Status::out_of_fuel};
    if (!console.write(wrong_ ? "wrong" : program.source->text))
      return {.status = Status::limit, .cause = "output"};
    return {.status = Status::halted,
            .cause = "",
            .position = {},
            .message = "",
            .state = {{.name = "count", .value = std::uint64_t{1}}, {"stack", std::vector<double>{1}}},
            .passes_fired = 0,
            .output = "",
            .wanted_more_input = false};
  }
  void prepare(std::span<const Program* const> /*programs*/) override {}
  std::string emit(const Program& program, std::string_view /*form*/, const Request& /*request*/) override {
    return program.dump();
  }
  void build(const Program& /*program*/, const Request& /*request*/,
             const std::filesystem::path& /*executable*/) override {
    throw Trouble("no executables");
  }
  std::string explain(const Program& /*program*/) override { return ""; }

 private:
  bool wrong_;
};

Language echo() {
  return {.name = "echo",
          .extensions = {".echo"},
          .parse = [](const Source& /*source*/) { return std::make_unique<Text>(); },
          .claims = {},
          .comment_open = "",
          .comment_close = "",
          .prompt = "",
          .run_tests = {}};
}

EngineKind echo_kind(const std::string& name) {
  const Pass slip{.name = "slip", .level = 1, .summary = "Goes wrong"};
  return {.language = "echo",
          .name = name,
          .create =
              [=](const EngineOptions& options) {
                return std::make_unique<Echo>(name == "wrong" && slip.enabled(options));
              },
          .passes = name == "wrong" ? std::vector{slip} : std::vector<Pass>{},
          .forms = {},
          .traces = false};
}

void run_bur(const Registry& registry) {
  const auto program = registry.language("bur").read({"p.bur", "~@, #42! !v ;"});
  const auto engine =
      registry.engine("bur", "vm").create({.level = 1, .disabled_passes = {}, .compiler = ""});
  const Request request{.seed = 1,
                        .fuel = kUnlimitedFuel,
                        .with_input = false,
                        .limits = {.memory_bytes = 1 << 20, .output_bytes = 100, .seconds = 10}};
  const Outcome outcome = run_captured(*engine, *program, request);
  std::cout << dynamic_cast<const bur::Program&>(*program).functions.size() << " " << name_of(outcome.status)
            << " " << exit_code_of(outcome.status) << " " << outcome.output;
}

}  // namespace

int main(int count, char** arguments) {
  Registry registry = builtin_registry();
  registry.languages.push_back(echo());
  for (const char* name : {"plain", "right", "wrong"}) registry.engines.push_back(echo_kind(name));
  if (count > 1) return burdiff_main(registry, count, arguments);
  run_bur(registry);
}
