// The shell of an engine that translates its programs to C. It knows no language but C.
#pragma once

#include <array>
#include <unordered_map>

#include "engines/ccompiler/module.h"
#include "engines/interface/engine.h"

namespace burdiff::ccompiler {

/// `Backend` has the types `Program` and `Facts`, the latter for what a run must know of its translation, and
/// these static functions:
///
///     std::string runtime(bool in_process);
///     std::span<const Import> imports();
///     Facts append(std::string& text, const Program&, const EngineOptions&, const std::string& prefix);
///     Outcome run(const Module&, const Facts&, const Program&, const Request&, Console&);
///     std::string stand_alone(const Program&, const EngineOptions&, const Request&);
///     std::string explain(const Program&, const EngineOptions&);
template <typename Backend>
class CEngine final : public Engine {
 public:
  explicit CEngine(EngineOptions options) : options_(std::move(options)) {}

  void prepare(std::span<const Program* const> programs) override {
    prepared_ = {};
    if (!programs.empty()) prepared_ = compile(programs);
  }

  Outcome run(const Program& program, const Request& request, Console& console) override {
    const auto run_in = [&](const Batch& batch) {
      return Backend::run(*batch.module, batch.programs.at(&program), tree(program), request, console);
    };
    return prepared_.programs.contains(&program) ? run_in(prepared_) : run_in(compile(std::array{&program}));
  }

  std::string emit(const Program& program, std::string_view /*form*/, const Request& request) override {
    return Backend::stand_alone(tree(program), options_, request);
  }

  void build(const Program& program, const Request& request,
             const std::filesystem::path& executable) override {
    build_executable(options_.compiler, emit(program, "c", request), executable);
  }

  std::string explain(const Program& program) override { return Backend::explain(tree(program), options_); }

 private:
  /// Programs that were compiled together.
  struct Batch {
    std::unique_ptr<Module> module;
    std::unordered_map<const Program*, typename Backend::Facts> programs;
  };

  static const auto& tree(const Program& program) {
    return static_cast<const typename Backend::Program&>(program);
  }

  [[nodiscard]] Batch compile(std::span<const Program* const> programs) const {
    const bool in_process = options_.compiler == kLibtcc;
    std::string text = Backend::runtime(in_process);
    Batch batch;
    for (std::size_t i = 0; i < programs.size(); ++i) {
      const std::string prefix = 'p' + std::to_string(i) + '_';
      batch.programs[programs[i]] = Backend::append(text, tree(*programs[i]), options_, prefix);
    }
    batch.module =
        in_process ? load_with_libtcc(text, Backend::imports()) : load_with_compiler(options_.compiler, text);
    return batch;
  }

  EngineOptions options_;
  Batch prepared_;
};

}  // namespace burdiff::ccompiler
