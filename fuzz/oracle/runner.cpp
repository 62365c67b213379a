#include "fuzz/oracle/runner.h"

#include "fuzz/oracle/verdict.h"

namespace burdiff {
namespace {

/// External engines have parsers of their own, so they get to see what ours rejects.
struct UnparsedProgram final : Program {
  [[nodiscard]] std::string dump() const override { return source->text; }
};

bool same_engine(const Contender& a, const Contender& b) {
  return a.kind == b.kind && a.options.level == b.options.level && a.options.compiler == b.options.compiler &&
         a.options.disabled_passes == b.options.disabled_passes;
}

bool has_uncounted_path(const Contender& contender, const Request& request, const Outcome& outcome) {
  if (!request.wants_counts || outcome.status != Status::halted) return false;
  for (std::size_t i = 0; i < contender.kind->passes.size(); ++i) {
    if (contender.kind->passes[i].needs_no_counts && (outcome.passes_fired >> i & 1) != 0) return true;
  }
  return false;
}

}  // namespace

std::size_t Runner::add(Trial trial) {
  Entry entry{.request = trial.request, .input = std::move(trial.input)};
  auto source = std::make_shared<const Source>(std::move(trial.source));
  try {
    entry.program = language_.parse(*source);
  } catch (const Rejection& rejection) {
    entry.program = std::make_unique<UnparsedProgram>();
    entry.rejection = rejection.what();
  }
  entry.program->source = std::move(source);
  entries_.push_back(std::move(entry));
  return entries_.size() - 1;
}

void Runner::clear() {
  for (auto& [contender, engine] : engines_) engine->prepare({});
  entries_.clear();
}

/// Each set of passes is a server of its own, so only those that were used last are kept.
Engine& Runner::engine_for(const Contender& contender) {
  // Finding which pass cures a failure takes one server for each pass. This many more are kept besides.
  constexpr std::ptrdiff_t kSpareServers = 12;
  const auto known =
      std::ranges::find_if(engines_, [&](const auto& each) { return same_engine(each.first, contender); });
  if (known != engines_.end()) {
    if (!contender.is_server()) return *known->second;
    std::rotate(known, known + 1, engines_.end());
    return *engines_.back().second;
  }
  const auto is_server = [](const auto& each) { return each.first.is_server(); };
  if (contender.is_server() &&
      std::ranges::count_if(engines_, is_server) >= std::ssize(contender.kind->passes) + kSpareServers)
    engines_.erase(std::ranges::find_if(engines_, is_server));
  return *engines_.emplace_back(contender, contender.kind->create(contender.options)).second;
}

void Runner::prepare(const Contender& contender, std::span<const std::size_t> numbers) {
  std::vector<const Program*> programs;
  for (const std::size_t number : numbers) {
    if (entries_[number].rejection.empty() && !entries_[number].request.is_timed)
      programs.push_back(entries_[number].program.get());
  }
  Engine& engine = engine_for(contender);
  try {
    engine.prepare(programs);
  } catch (const Trouble&) {
    throw;
  } catch (const std::exception&) {
    engine.prepare({});  // The program at fault will fail again when it is run by itself.
  }
}

/// `bur FILE` has no fuel limit and shows no counts, so a program that halts is also run in that way. If the
/// two runs differ, the result is the one that is wrong by the same engine with no passes.
Outcome Runner::check_uncounted(const Contender& contender, const Entry& entry, Outcome counted) {
  Request request = entry.request;
  request.fuel = kUnlimitedFuel;
  request.wants_counts = false;
  Outcome uncounted = run_captured(engine_for(contender), *entry.program, request, entry.input);
  counted.passes_fired |= uncounted.passes_fired;
  if (!compare(counted, uncounted)) return counted;
  Contender plain = contender;
  plain.options.level = 0;
  return compare(counted, run_captured(engine_for(plain), *entry.program, entry.request, entry.input))
             ? counted
             : uncounted;
}

Outcome Runner::run(const Contender& contender, std::size_t number) {
  const Entry& entry = entries_[number];
  if (!entry.rejection.empty() && !contender.is_process()) {
    return {.status = Status::rejected, .message = entry.rejection};
  }
  try {
    if (entry.request.is_timed && !contender.is_server())
      return timed_.run(contender, *entry.program, entry.request, entry.input);
    Outcome outcome = run_captured(engine_for(contender), *entry.program, entry.request, entry.input);
    // A compiler rejects a program by refusing to build it.
    if (!entry.rejection.empty() && outcome.cause == kBuildFailure && outcome.exit && !outcome.exit->certain)
      return {.status = Status::rejected, .message = outcome.message, .errors = outcome.errors};
    return has_uncounted_path(contender, entry.request, outcome)
               ? check_uncounted(contender, entry, std::move(outcome))
               : outcome;
  } catch (const Trouble&) {
    throw;
  } catch (const std::bad_alloc&) {
    return {.status = Status::limit, .cause = limit_cause::kMemory};
  } catch (const std::exception& error) {
    return {.status = Status::crashed, .message = std::string("threw an exception: ") + error.what()};
  }
}

std::vector<Outcome> Runner::run_all(const Lineup& lineup, Trial trial) {
  clear();
  const std::size_t number = add(std::move(trial));
  std::vector<Outcome> outcomes;
  outcomes.reserve(lineup.size());
  for (const Contender& contender : lineup) outcomes.push_back(run(contender, number));
  return outcomes;
}

}  // namespace burdiff
