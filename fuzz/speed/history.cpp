#include "fuzz/speed/history.h"

#include <fcntl.h>
#include <fmt/chrono.h>
#include <sys/utsname.h>

#include <fstream>
#include <sstream>

#include "engines/process/command.h"
#include "engines/process/files.h"
#include "fuzz/store/stored_json.h"

namespace burdiff::speed {
namespace {

using nlohmann::json;

constexpr int kHistoryVersion = 2;

template <typename Enum>
Enum word_in(const json& from, const char* field, Enum last) {
  return stored_word(from, field, [&](const std::string& word) -> std::optional<Enum> {
    for (int i = 0; i <= static_cast<int>(last); ++i) {
      if (name_of(static_cast<Enum>(i)) == word) return static_cast<Enum>(i);
    }
    return std::nullopt;
  });
}

/// Digits beyond the fifth are noise, and would double the file.
double rounded(double value) { return std::stod(fmt::format("{:.5g}", value)); }

std::vector<double> rounded(std::vector<double> values) {
  for (double& value : values) value = rounded(value);
  return values;
}

json result_json(const Result& result) {
  const Curve& curve = result.curve;
  json points = json::array();
  for (const Point& point : curve.points)
    points.push_back({point.size, rounded(point.seconds), point.peak_bytes});
  json ratios = json::object();
  for (const auto& [name, ratio] : result.ratios) ratios[name] = rounded(ratio);
  return {{"language", result.language},
          {"workload", result.workload},
          {"engine", result.engine},
          {"fingerprint", result.fingerprint},
          {"start_seconds", rounded(result.start.seconds)},
          {"run_seconds", rounded(result.start.run_seconds)},
          {"build_seconds", rounded(curve.build_seconds)},
          {"points", points},
          {"ending", name_of(curve.ending)},
          {"ending_size", curve.ending_size},
          {"ending_words", curve.words},
          {"time", name_of(curve.time)},
          {"memory", name_of(curve.memory)},
          {"size", result.size},
          {"yardstick_seconds", rounded(result.yardstick_seconds)},
          {"instructions_size", result.instructions_size},
          {"ratios", ratios},
          {"slowdown", result.slowdown ? json(rounded(*result.slowdown)) : json()},
          {"regressions", result.regressions}};
}

Result result_from(const json& from) {
  Result result{.language = from.at("language"),
                .workload = from.at("workload"),
                .engine = from.at("engine"),
                .fingerprint = from.at("fingerprint"),
                .start = {.seconds = from.at("start_seconds"), .run_seconds = from.at("run_seconds")},
                .curve = {.ending = word_in(from, "ending", Ending::unsupported),
                          .ending_size = from.at("ending_size"),
                          .words = from.at("ending_words"),
                          .time = word_in(from, "time", Growth::worse),
                          .memory = word_in(from, "memory", Growth::worse),
                          .build_seconds = from.at("build_seconds")},
                .size = from.at("size"),
                .yardstick_seconds = from.at("yardstick_seconds"),
                .instructions_size = from.at("instructions_size"),
                .ratios = from.at("ratios"),
                .regressions = from.at("regressions")};
  for (const json& point : from.at("points"))
    result.curve.points.push_back({point.at(0), point.at(1), point.at(2)});
  return result;
}

/// Version 1 has only the samples, by name. The yardstick of a workload stands among them as if it were an
/// engine.
std::vector<Result> results_of_version_1(const json& from) {
  const std::map<std::string, std::vector<double>> seconds = from.at("seconds");
  const std::vector<std::string> regressions = from.value("regressions", std::vector<std::string>{});
  std::vector<Result> results;
  for (const auto& [name, samples] : seconds) {
    const std::filesystem::path path = name;
    const std::filesystem::path folder = path.parent_path();
    Result result{.language = folder.parent_path().filename(),
                  .workload = folder.filename(),
                  .engine = path.filename(),
                  .curve = {.points = {{1, median(samples), 0}}}};
    for (const char* yardstick : {"tree", "plain-c", "baseline"}) {
      if (const auto found = seconds.find(folder / yardstick); found != seconds.end())
        result.yardstick_seconds.assign(samples.size(), median(found->second));
    }
    result.yardstick_seconds.resize(samples.size(), 1);
    result.seconds = samples;
    if (from.contains("instructions"))
      result.instructions = from["instructions"].value(name, std::uint64_t{0});
    if (std::ranges::count(regressions, name) > 0) result.regressions = {"it was slower than its standard"};
    results.push_back(std::move(result));
  }
  return results;
}

Record record_from(const json& from) {
  const int version = from.at("version");
  if (version > kHistoryVersion)
    throw BadStoredValue(fmt::format("version {} needs a newer burdiff", version));
  Record record{.commit = from.at("commit"),
                .uncommitted_changes = from.value("uncommitted_changes", false),
                .date = from.at("date"),
                .machine = from.at("machine"),
                .disabled_passes = from.value("disabled_passes", std::vector<std::string>{}),
                .accepted = from.value("accepted", false)};
  if (version == 1) {
    record.results = results_of_version_1(from);
    return record;
  }
  for (const json& entry : from.at("results")) {
    Result& result = record.results.emplace_back(result_from(entry));
    result.seconds = from.at("seconds").value(result.name(), std::vector<double>{});
    result.instructions = from.at("instructions").value(result.name(), std::uint64_t{0});
    if (result.seconds.size() != result.yardstick_seconds.size())
      throw BadStoredValue(result.name() + " has not one yardstick for each sample");
  }
  return record;
}

/// Its first line, or "" if it is not there or fails.
std::string answer_of(std::vector<std::string> words) {
  if (!command_exists(words[0])) return "";
  const Completion completion = run_command({.words = std::move(words), .seconds = 10});
  return completion.succeeded() ? completion.output.substr(0, completion.output.find('\n')) : "";
}

/// Ratios hold from run to run, but not from one processor or C compiler to another.
std::string kind_of_machine() {
  utsname system{};
  uname(&system);
  std::string machine = system.machine;
  std::ifstream facts("/proc/cpuinfo");
  for (std::string line; std::getline(facts, line) && !line.empty();) {
    const std::size_t colon = line.find(": ");
    const std::string name = line.substr(0, line.find('\t'));
    if (colon != line.npos &&
        (name == "cpu family" || name == "model" || name == "model name" || name == "CPU part"))
      machine += " " + line.substr(colon + 2);
  }
  return machine + " gcc " + answer_of({"gcc", "-dumpfullversion"});
}

}  // namespace

std::vector<Record> read_history(const std::filesystem::path& path) {
  std::vector<Record> records;
  if (!std::filesystem::exists(path)) return records;
  std::istringstream lines(decode(read_file(path, std::size_t{1} << 30)));
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    const auto refuse = [&](std::size_t column, std::string_view cause) {
      return Trouble(fmt::format("{}:{}:{}: this is no record of a history: {}", escape(path.string()),
                                 number, column, escape(cause)));
    };
    try {
      if (line.find_first_not_of(" \t\r") != line.npos) records.push_back(record_from(json::parse(line)));
    } catch (const json::parse_error& error) {
      throw refuse(error.byte, "it is not valid JSON");
    } catch (const json::exception& error) {
      throw refuse(1, std::strchr(error.what(), ']') + 2);
    } catch (const BadStoredValue& error) {
      throw refuse(1, error.what());
    }
  }
  return records;
}

std::string record_json(const Record& record, bool on_one_line) {
  json to{{"version", kHistoryVersion},
          {"commit", record.commit},
          {"uncommitted_changes", record.uncommitted_changes},
          {"date", record.date},
          {"machine", record.machine},
          {"disabled_passes", record.disabled_passes},
          {"accepted", record.accepted},
          {"seconds", json::object()},
          {"instructions", json::object()},
          {"regressions", json::array()},
          {"results", json::array()}};
  for (const Result& result : record.results) {
    if (!result.seconds.empty()) to["seconds"][result.name()] = rounded(result.seconds);
    if (result.instructions > 0) to["instructions"][result.name()] = result.instructions;
    if (!result.regressions.empty()) to["regressions"].push_back(result.name());
    to["results"].push_back(result_json(result));
  }
  return on_one_line ? to.dump(-1, ' ', false, json::error_handler_t::replace) + "\n" : json_text(to);
}

void append_record(const std::filesystem::path& path, const Record& record) {
  if (path.has_parent_path()) make_folders(path.parent_path());
  const Descriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  const off_t size = file ? lseek(file.get(), 0, SEEK_END) : 0;
  std::array<char, 2> first{};
  char last = '\n';
  if (size > 1 && (pread(file.get(), first.data(), 2, 0) < 0 || pread(file.get(), &last, 1, size - 1) < 0))
    last = '\n';
  // An editor may have saved it as UTF-16, and a line of UTF-8 would then spoil it.
  if (first[0] == '\xFF' || first[0] == '\xFE' || (size > 1 && first[0] == '\0')) {
    const std::string text = decode(read_file(path, std::size_t{1} << 30));
    return write_result_file(path, text + (text.ends_with('\n') ? "" : "\n") + record_json(record, true));
  }
  if (!file || !file.write_all((last == '\n' ? "" : "\n") + record_json(record, true)) ||
      fsync(file.get()) != 0)
    throw_system_trouble("cannot add to " + escape(path.string()));
}

Record new_record() {
  const std::string commit = answer_of({"git", "rev-parse", "HEAD"});
  return {.commit = commit.empty() ? "unknown" : commit,
          .uncommitted_changes = !answer_of({"git", "status", "--porcelain", "--untracked-files=no", "--",
                                             ":/", ":(top,exclude)*.jsonl"})
                                      .empty(),
          .date = fmt::format("{:%Y-%m-%dT%H:%M:%S}+00:00", fmt::gmtime(std::time(nullptr))),
          .machine = kind_of_machine()};
}

}  // namespace burdiff::speed
