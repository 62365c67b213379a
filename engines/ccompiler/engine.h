// The shell of an engine that translates its programs to C. It knows no language but C.
#pragma once

#include <array>
#include <unordered_map>

#include "engines/ccompiler/shared_code.h"
#include "engines/interface/engine.h"

namespace burdiff::ccompiler {

/// `Backend` has the types `Program` and `Facts`, the latter for what a run must know of its translation,
/// with a member `passes_fired`. Its type `File` is what the programs in one file of C have in common. It
/// also has these static members:
///
///     bool kReadsInput;
///     std::string runtime(bool in_process);
///     std::span<const Import> imports(bool in_process);
///     Facts append(std::string& text, const Program&, const EngineOptions&, std::string prefix, File&);
///     Outcome run(const Module&, const Facts&, const Program&, const Request&, Console&);
///     std::string stand_alone(const Program&, const EngineOptions&, const Request&);
///     std::string explain(const Program&, const EngineOptions&);
template <typename Backend>
class CEngine final : public Engine {
 public:
  CEngine(EngineOptions options, std::shared_ptr<SharedCode> shared)
      : options_(std::move(options)), shared_(std::move(shared)) {}

  /// For EngineKind::create. The engines that it makes do the work on identical text only once between them.
  static auto factory() {
    return [shared = std::make_shared<SharedCode>()](const EngineOptions& options) {
      return std::make_unique<CEngine>(options, shared);
    };
  }

  void prepare(std::span<const Program* const> programs) override {
    prepared_ = {};
    if (!programs.empty()) prepared_ = compile(programs);
  }

  Outcome run(const Program& program, const Request& request, Console& console) override {
    const auto run_in = [&](const Batch& batch) {
      const Compiled& compiled = batch.at(&program);
      const auto run_afresh = [&](Console& target) {
        return Backend::run(*compiled.code->module, compiled.facts, tree(program), request, target);
      };
      Outcome outcome =
          Backend::kReadsInput ? run_afresh(console) : compiled.code->run(this, request, console, run_afresh);
      outcome.passes_fired = compiled.facts.passes_fired;
      return outcome;
    };
    return prepared_.contains(&program) ? run_in(prepared_) : run_in(compile(std::array{&program}));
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
  struct Compiled {
    std::shared_ptr<Code> code;
    typename Backend::Facts facts;
  };
  using Batch = std::unordered_map<const Program*, Compiled>;

  static const auto& tree(const Program& program) {
    return static_cast<const typename Backend::Program&>(program);
  }

  [[nodiscard]] Batch compile(std::span<const Program* const> programs) const {
    const bool in_process = options_.compiler == kLibtcc;
    Batch batch;
    std::string text;
    typename Backend::File file;
    std::vector<std::shared_ptr<Code>> fresh;
    for (std::size_t i = 0; i < programs.size(); ++i) {
      std::string own;
      Compiled& compiled = batch.try_emplace(programs[i]).first->second;
      compiled.facts =
          Backend::append(own, tree(*programs[i]), options_, 'p' + std::to_string(i) + '_', file);
      // Text that relies on the rest of its file may mean something else in another.
      if (std::is_empty_v<typename Backend::File>)
        compiled.code = shared_->find(programs[i], options_.compiler, own);
      if (compiled.code) continue;
      text += own;
      compiled.code =
          fresh.emplace_back(std::make_shared<Code>(programs[i], options_.compiler, std::move(own)));
    }
    if (fresh.empty()) return batch;
    text.insert(0, Backend::runtime(in_process));
    const std::span<const Import> imports = Backend::imports(in_process);
    const std::shared_ptr<const Module> module =
        in_process ? load_with_libtcc(text, imports) : load_with_compiler(options_.compiler, text, imports);
    shared_->add(fresh, module);
    return batch;
  }

  EngineOptions options_;
  std::shared_ptr<SharedCode> shared_;
  Batch prepared_;
};

}  // namespace burdiff::ccompiler
