// `burdiff bench` without --search.
#include <fmt/core.h>

#include "engines/process/files.h"
#include "fuzz/kits.h"
#include "fuzz/speed/history.h"
#include "fuzz/speed/measurement.h"
#include "tools/burdiff/bench_instructions.h"
#include "tools/flags/output_files.h"
#include "tools/report/github.h"
#include "tools/report/speed_view.h"

namespace burdiff {
namespace {

void check_speed_outputs(const BenchFlags& flags) {
  check_html_output(flags.html);
  check_junit_output(flags.junit);
  check_output("--chart", flags.chart, "a chart",
               [](std::string_view content) { return content.starts_with("<svg"); });
  check_output("--benchmark-json", flags.benchmark_json, "Google Benchmark's JSON",
               [](std::string_view content) { return content.starts_with("{\n  \"context\""); });
  // It has been read as a history by now.
  check_output("--history", flags.history, "a history", [](std::string_view /*content*/) { return true; });
}

void print_program(const ChosenWorkloads& chosen, const BenchFlags& flags) {
  const auto workload = std::ranges::find(chosen.workloads, flags.printed, &speed::Workload::name);
  if (workload == chosen.workloads.end())
    throw Trouble("--print: there is no workload '" + escape(flags.printed) +
                  "'; `burdiff bench --list` names them");
  const speed::Step step =
      workload->at(std::clamp(flags.printed_size / 10 * 10, workload->smallest, workload->largest));
  fmt::print("{}", step.trial.source.text);
  fmt::print(stderr, "it should print \"{}\"\n", escape(step.expected.output));
}

/// The yardstick is the first language's reference on its first shape, whatever language is measured.
std::function<double()> make_yardstick(const Registry& registry) {
  constexpr std::uint64_t kLevels = 30'000;
  const Language& language = registry.languages[0];
  const Kit kit = kit_for(language.name);
  const std::shared_ptr meter =
      BenchFlags{}.meter_for(registry, language, kit, reference_of(registry, language));
  const speed::Step step = speed::workload_of(kit.shapes.at(0), Profile::exact, {}).at(kLevels);
  return [meter, step] {
    const speed::Reading reading = meter->read(step, Limits{}.seconds);
    if (reading.ending != speed::Ending::right)
      throw Trouble("the reference cannot run the yardstick: " + reading.words);
    return reading.usage.seconds;
  };
}

/// The reference, and the next engine at its highest level with all its passes.
std::vector<speed::Peer> make_peers(const Registry& registry, const ChosenWorkloads& chosen,
                                    const BenchFlags& flags) {
  std::vector<speed::Peer> peers;
  for (const EngineKind* kind : registry.engines_of(chosen.language.name)) {
    if (peers.size() == 2 || kind->process) break;
    const Contender contender{kind->name, kind, {.level = kind->top_level()}};
    peers.emplace_back(contender, flags.meter_for(registry, chosen.language, chosen.kit, contender));
  }
  return peers;
}

/// A commit whose record has nothing to compare with must not pass for a success.
void check_against(const speed::Tracking& tracking, const ChosenWorkloads& chosen, const Lineup& contenders) {
  if (tracking.against.empty()) return;
  for (const Contender& contender : contenders) {
    for (const speed::Workload& workload : chosen.workloads) {
      if (!tracking
               .standards_of(
                   {chosen.language.name, workload.name, name_in_history(contender), workload.fingerprint()})
               .empty())
        return;
    }
  }
  throw Trouble("--against: the history has no sound record of these workloads and engines for the commit " +
                escape(tracking.against));
}

void report_on_github(const SpeedView& view, bool as_json) {
  github::add_to_summary(
      github::summary_section("burdiff bench: " + view.conclusion(), speed_text(view, {})));
  std::vector<github::Annotation> annotations;
  for (const speed::Result& result : view.record.results) {
    if (const std::string complaint = complaint_about(result); !complaint.empty()) {
      const bool is_error = !result.regressions.empty() || result.curve.ending == speed::Ending::wrong;
      annotations.push_back({is_error ? "error" : "warning",
                             "",
                             {},
                             fmt::format("burdiff bench: {} on {}", result.workload, result.engine),
                             complaint});
    }
  }
  if (github::is_present()) fmt::print(as_json ? stderr : stdout, "{}", github::commands(annotations));
}

speed::Record measure_all(const Registry& registry, const ChosenWorkloads& chosen, const Lineup& contenders,
                          const BenchFlags& flags, const speed::Tracking& tracking, speed::Sampler& sampler,
                          speed::Record record) {
  StatusLine status;
  const std::function<double()> yardstick = make_yardstick(registry);
  std::vector<speed::Peer> peers = make_peers(registry, chosen, flags);
  const auto count = static_cast<double>(contenders.size());
  double done = 0;
  for (const Contender& contender : contenders) {
    const auto meter = flags.meter_for(registry, chosen.language, chosen.kit, contender);
    speed::Measurement measurement{.language = chosen.language.name,
                                   .engine = name_in_history(contender),
                                   .meter = *meter,
                                   .peers = peers,
                                   .yardstick = yardstick,
                                   .tracking = tracking,
                                   .sampler = sampler,
                                   .seconds = flags.seconds / count,
                                   .repetitions = flags.repetitions};
    measurement.on_progress = [&](const std::string& doing, double share) {
      if (status.due())
        status.show(
            fmt::format("{:.0f}%, {}: {}", 100 * (done + share) / count, measurement.engine, escape(doing)));
    };
    if (flags.counts_instructions)
      measurement.count_instructions = [&](const speed::Step& step) {
        return count_instructions(chosen.language, contender, step);
      };
    std::ranges::move(speed::measure(measurement, chosen.workloads), std::back_inserter(record.results));
    for (const std::string& pass : contender.options.disabled_passes) {
      if (std::ranges::count(record.disabled_passes, pass) == 0) record.disabled_passes.push_back(pass);
    }
    ++done;
  }
  return record;
}

}  // namespace

ExitCode measure_workloads(const Registry& registry, const BenchFlags& flags) {
  const ChosenWorkloads chosen = choose_workloads(registry, flags);
  if (flags.lists) {
    for (const speed::Workload& workload : chosen.workloads)
      fmt::print("{:20} {}\n", escape(workload.name), escape(workload.summary));
    return kAgree;
  }
  if (!flags.printed.empty()) {
    print_program(chosen, flags);
    return kAgree;
  }
  const Lineup contenders = flags.contenders(registry, chosen.language);
  if (flags.runs_once) return run_once(chosen, contenders, flags.shared.profile);
  for (const Contender& contender : contenders) {
    if (flags.counts_instructions) check_countable(contender);
    if (std::ranges::count(contenders, name_in_history(contender), name_in_history) > 1)
      throw Trouble("--engines names " + name_in_history(contender) +
                    " twice; measure its variants in runs of their own");
  }
  std::vector<speed::Record> history =
      flags.history.empty() ? std::vector<speed::Record>{} : speed::read_history(flags.history);
  check_speed_outputs(flags);

  speed::Record record = speed::new_record();
  record.accepted = flags.accepts;
  const speed::Tracking tracking{flags.accepts ? std::span<const speed::Record>() : history, record.machine,
                                 flags.against, flags.tolerance};
  if (!flags.accepts) check_against(tracking, chosen, contenders);
  speed::Sampler sampler;
  record = measure_all(registry, chosen, contenders, flags, tracking, sampler, record);

  SpeedView view{record};
  for (const speed::Result& result : record.results) {
    const std::vector<speed::Standard> standards = tracking.standards_of(result);
    if (!standards.empty()) ++(standards[0].is_same_machine ? view.compared : view.compared_by_class);
  }
  if (!flags.history.empty()) {
    view.history = history;
    speed::append_record(flags.history, record);
  }
  fmt::print("{}", flags.as_json ? speed::record_json(record, false)
                                 : github::inert(speed_text(view, Palette(stdout))));
  report_on_github(view, flags.as_json);
  // They are checked again, since one flag may have made the file of another.
  check_speed_outputs(flags);
  if (!flags.html.empty()) write_result_file(flags.html, speed_html(view));
  if (!flags.junit.empty()) write_result_file(flags.junit, speed_junit(view));
  if (!flags.benchmark_json.empty()) write_result_file(flags.benchmark_json, sampler.benchmark_json());
  const ExitCode code = view.is_red() ? kDisagree : view.is_doubtful() ? kInconclusive : kAgree;
  history.push_back(record);
  if (!flags.chart.empty()) write_result_file(flags.chart, history_picture(history));
  return code;
}

}  // namespace burdiff
