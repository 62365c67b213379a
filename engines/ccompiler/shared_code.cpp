#include "engines/ccompiler/shared_code.h"

namespace burdiff::ccompiler {
namespace {

/// Passes output on, and keeps a copy for as long as that is small and none of it is refused.
class RecordingConsole final : public Console {
 public:
  explicit RecordingConsole(Console& console) : console_(console) {}

  bool write(std::string_view bytes) override {
    constexpr std::size_t kMostBytes = 64 << 10;
    const bool is_taken = console_.write(bytes);
    is_complete = is_complete && is_taken && output.size() < kMostBytes;
    if (is_complete) output += bytes;
    return is_taken;
  }
  std::optional<std::uint8_t> read() override { return std::nullopt; }

  std::string output;
  bool is_complete = true;

 private:
  Console& console_;
};

bool holds_much(const Outcome& outcome) {
  constexpr std::size_t kMostValues = 4096;
  return std::ranges::any_of(outcome.state, [](const Fact& fact) {
    const auto* values = std::get_if<std::vector<double>>(&fact.value);
    return values != nullptr && values->size() > kMostValues;
  });
}

bool is_same_run(const Request& a, const Request& b) {
  return a.seed == b.seed && a.fuel == b.fuel && a.wants_counts == b.wants_counts &&
         a.limits.memory_bytes == b.limits.memory_bytes;
}

}  // namespace

Outcome Code::run(const Engine* engine, const Request& request, Console& console,
                  const std::function<Outcome(Console&)>& run_afresh) {
  // A run that wants no counts is a user's or a benchmark's, and should not pay for a copy of its output.
  if (!request.wants_counts || request.is_timed) return run_afresh(console);
  const std::scoped_lock lock(mutex_);
  if (last_run_ && is_same_run(last_run_->request, request) &&
      std::ranges::find(last_run_->engines, engine) == last_run_->engines.end()) {
    last_run_->engines.push_back(engine);
    if (last_run_->output.empty() || console.write(last_run_->output)) return last_run_->outcome;
    return {.status = Status::limit, .cause = limit_cause::kOutput};
  }
  RecordingConsole recording(console);
  Outcome outcome = run_afresh(recording);
  last_run_.reset();
  if (recording.is_complete && outcome.status != Status::limit && !holds_much(outcome))
    last_run_ = {{engine}, request, outcome, std::move(recording.output)};
  return outcome;
}

std::shared_ptr<Code> SharedCode::find(const Program* program, const std::string& compiler,
                                       const std::string& text) {
  const std::scoped_lock lock(mutex_);
  for (auto [entry, end] = codes_.equal_range(program); entry != end; ++entry) {
    std::shared_ptr<Code> code = entry->second.lock();
    if (code && code->compiler_ == compiler && code->text_ == text) return code;
  }
  return nullptr;
}

void SharedCode::add(const std::vector<std::shared_ptr<Code>>& codes,
                     const std::shared_ptr<const Module>& module) {
  const std::scoped_lock lock(mutex_);
  std::erase_if(codes_, [](const auto& entry) { return entry.second.expired(); });
  for (const std::shared_ptr<Code>& code : codes) {
    code->module = module;
    codes_.emplace(code->program_, code);
  }
}

}  // namespace burdiff::ccompiler
