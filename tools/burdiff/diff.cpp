// `burdiff PATH...`
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "engines/process/files.h"
#include "fuzz/oracle/diagnosis_json.h"
#include "tools/burdiff/file_check.h"
#include "tools/burdiff/program_list.h"
#include "tools/flags/output_files.h"
#include "tools/report/diagnosis_text.h"
#include "tools/report/github.h"
#include "tools/report/junit.h"

namespace burdiff {
namespace {

constexpr int kDiffJsonVersion = 1;
constexpr std::array<std::string_view, 4> kVerdictNames{"agree", "disagree", "trouble", "inconclusive"};

constexpr const char* kDiffFooter = R"(Other commands, each with its own --help:
  burdiff conform  tell which rules of the language an engine keeps
  burdiff rules    list those rules
  burdiff gen      write generated programs
  burdiff fuzz     search for disagreements, and reduce them
  burdiff reduce   make a program small, keeping its disagreement
  burdiff merge    make one campaign of several shards
  burdiff report   write a campaign's results as HTML or JUnit XML
  burdiff accept   add a campaign's findings to a file of known ones
  burdiff export   write a campaign's findings as programs with their expected results
  burdiff bench    measure and track how an engine runs each kind of recursion

Examples:
  burdiff primes.bur                          do all engines agree, at every level?
  burdiff corpus --seeds 20 --junit out.xml   a folder, under 20 seeds
  burdiff primes.bur --engine 'mine=./mybur'  check an engine of your own

Exit codes: 0 agree, 1 disagree, 2 trouble or a rejected program, 3 inconclusive.)";

std::string details_of(const FileResult& result) {
  return result.diagnosis
             ? diagnosis_text(*result.diagnosis, result.path, result.reproduce, result.likely_rules)
             : "";
}

/// Names the engines whenever they are not those of the file before.
void print_result(const FileResult& result, const std::vector<std::string>& engines_before) {
  if (result.code == kTrouble) {
    fmt::print(stderr, "{}\n", github::inert(result.message));
    return;
  }
  const Palette palette(stdout);
  const std::string_view verdict = kVerdictNames[result.code];
  const std::string seeds = result.seeds_run > 1 && result.code == kAgree
                                ? fmt::format("{} seeds from {}", result.seeds_run, result.seed)
                                : fmt::format("seed {}", result.seed);
  if (result.engines != engines_before) {
    fmt::print("comparing {}{}\n", fmt::join(result.engines, ", "),
               result.engines.size() == 1 ? " with no other engine" : "");
  }
  if (result.diagnosis) {
    fmt::print("{}: {} ({})\n{}", palette.bad(verdict), escape(result.path), seeds,
               github::inert(details_of(result)));
  } else {
    fmt::print("{}: {} ({}): {}\n", result.code == kAgree ? palette.good(verdict) : palette.doubtful(verdict),
               escape(result.path), seeds, result.message);
  }
  std::fflush(stdout);
}

nlohmann::json result_json(const FileResult& result) {
  nlohmann::json json{
      {"path", result.path}, {"verdict", kVerdictNames[result.code]}, {"message", result.message}};
  if (result.engines.empty()) return json;
  json.update({{"language", result.language},
               {"engines", result.engines},
               {"seed", result.seed},
               {"seeds", result.seeds_run},
               {"fuel", result.fuel},
               {"status", result.status},
               {"output_bytes", result.output_bytes}});
  if (!result.diagnosis) return json;
  json.update({{"disagreement", *result.diagnosis},
               {"reproduce", result.reproduce},
               {"likely_rules", nlohmann::json::array()}});
  for (const Rule* rule : result.likely_rules) json["likely_rules"].push_back(rule->name);
  return json;
}

std::string results_junit(const std::vector<FileResult>& results) {
  using Result = JunitCase::Result;
  constexpr std::array kByCode{Result::passed, Result::failure, Result::error, Result::skipped};
  std::vector<JunitCase> cases;
  cases.reserve(results.size());
  for (const FileResult& result : results) {
    cases.push_back({result.path, kByCode[result.code], result.seconds, result.message, details_of(result)});
  }
  return junit_xml("burdiff", cases);
}

void tell_github(const std::vector<FileResult>& results, const std::string& totals, std::FILE* log) {
  if (!github::is_present()) return;
  std::string summary = fmt::format("<h2>burdiff: {}</h2>\n\n", totals);
  std::vector<github::Annotation> annotations;
  for (const FileResult& result : results) {
    if (result.code == kAgree) continue;
    const std::string text = result.diagnosis ? details_of(result) : result.message;
    annotations.push_back({result.code == kInconclusive ? "warning" : "error", result.path,
                           result.diagnosis ? result.diagnosis->position : Position{},
                           fmt::format("burdiff: {}", kVerdictNames[result.code]), text});
    summary += github::summary_section(fmt::format("{}: {}", kVerdictNames[result.code], result.path), text);
  }
  fmt::print(log, "{}", github::commands(annotations));
  github::add_to_summary(summary);
}

}  // namespace

ExitCode diff_command(const Registry& built_in, Arguments arguments) {
  Flags flags("burdiff", "Runs programs on several engines, and tells whether they agree.", kDiffFooter);
  std::vector<std::string> paths;
  SharedFlags shared;
  std::uint64_t seeds = 1;
  bool as_json = false;
  std::string junit;
  flags.texts("PATH", "", paths, "Programs, or folders of them");
  shared.add_program_flags(flags, "The seed of the coins (default 0)", "10 million");
  flags.count("--seeds", into(seeds), "Try this many seeds, from --seed up", 1);
  shared.add_engine_flags(flags);
  shared.add_input_flags(flags);
  flags.flag("--json", as_json, "Print the results as JSON");
  flags.text("--junit", "FILE", into(junit), "Also write them as JUnit XML");
  if (!flags.parse(arguments)) return kAgree;
  if (paths.empty()) throw Trouble("no program was given; see `burdiff --help`");

  const Registry registry = shared.take_engines(built_in);
  check_junit_output(junit);
  const std::vector<ListedProgram> files = list_programs(registry, paths);
  StatusLine status;
  FileChecker checker(registry, shared, seeds, status);
  std::vector<FileResult> results;
  std::vector<std::string> engines_shown;
  std::array<std::size_t, kVerdictNames.size()> counts{};
  for (const auto& [file, trouble] : files) {
    const FileResult& result = results.emplace_back(
        !trouble.empty()
            ? FileResult{.path = file, .message = trouble}
            : checker.check(file, fmt::format("[{}/{}] {}", results.size() + 1, files.size(), escape(file)),
                            results.size() + 1 == files.size()));
    status.clear();
    ++counts[result.code];
    if (!as_json || result.code == kTrouble) print_result(result, engines_shown);
    if (result.code != kTrouble) engines_shown = result.engines;
  }

  ExitCode code = kAgree;
  for (const ExitCode worse : {kInconclusive, kTrouble, kDisagree}) code = counts[worse] > 0 ? worse : code;
  const std::string totals =
      fmt::format("{}: {} agree, {} disagree, {} in trouble, {} inconclusive", counted(files.size(), "file"),
                  counts[kAgree], counts[kDisagree], counts[kTrouble], counts[kInconclusive]);
  if (as_json) {
    nlohmann::json json{
        {"version", kDiffJsonVersion}, {"verdict", kVerdictNames[code]}, {"files", nlohmann::json::array()}};
    for (const FileResult& result : results) json["files"].push_back(result_json(result));
    fmt::print("{}", json_text(json));
  } else if (files.size() > 1) {
    fmt::print("{}\n", totals);
  }
  tell_github(results, totals, as_json ? stderr : stdout);
  if (!junit.empty()) write_result_file(junit, results_junit(results));
  return code;
}

}  // namespace burdiff
