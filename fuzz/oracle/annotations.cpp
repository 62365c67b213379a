#include "fuzz/oracle/annotations.h"

#include <fmt/core.h>

#include <charconv>
#include <sstream>

#include "engines/process/files.h"

namespace burdiff {
namespace {

constexpr const char* kSidecarExtension = ".expect";

bool strip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

void read_settings(std::string_view text, Annotations& annotations, const std::string& place) {
  std::istringstream words{std::string(text)};
  for (std::string word; words >> word;) {
    std::string_view value = word;
    auto* setting = strip_prefix(value, "seed=")   ? &annotations.seed
                    : strip_prefix(value, "fuel=") ? &annotations.fuel
                                                   : nullptr;
    if (setting == nullptr) continue;
    const auto [end, error] = std::from_chars(value.begin(), value.end(), setting->emplace());
    if (error != std::errc{} || end != value.end()) {
      throw Trouble(fmt::format("{}: '{}' needs a whole number below 2^64", place, escape(word)));
    }
  }
}

void read_expectation(std::string_view text, Annotations& annotations) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return;
  std::string_view value = text.substr(colon + 1);
  strip_prefix(value, " ");
  std::string status;
  std::string cause;
  std::istringstream(std::string(text.substr(0, colon))) >> status >> cause;
  if (const auto named = status_named(status)) {
    annotations.expected = Outcome{.status = *named, .cause = cause};
  } else if (status != "more") {
    return;
  }
  if (!annotations.expected) return;
  Outcome& expected = *annotations.expected;
  (expected.status == Status::rejected ? expected.message : expected.output) += unescape(value);
}

}  // namespace

void Annotations::apply_to(Trial& trial) const {
  trial.request.seed = seed.value_or(trial.request.seed);
  trial.request.fuel = fuel.value_or(trial.request.fuel);
  if (input) {
    trial.input = *input;
    trial.request.with_input = true;
  }
}

namespace {

Annotations annotations_in(const Source& holder, std::string_view open, std::string_view close) {
  Annotations annotations;
  std::string_view rest = holder.text;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (!strip_prefix(line, open)) continue;
    if (!close.empty()) line = line.substr(0, line.find(close));
    if (strip_prefix(line, "burdiff:")) {
      read_settings(line, annotations, fmt::format("{}:{}:1", escape(holder.name), number));
    } else if (strip_prefix(line, "burdiff input:")) {
      strip_prefix(line, " ");
      annotations.input = annotations.input.value_or("") + unescape(line);
    } else if (strip_prefix(line, "expect ")) {
      read_expectation(line, annotations);
    }
  }
  return annotations;
}

}  // namespace

Annotations read_annotations(const Language& language, const Source& source) {
  if (!language.comment_open.empty()) {
    Annotations own = annotations_in(source, language.comment_open, language.comment_close);
    if (own.seed || own.fuel || own.input || own.expected) return own;
  }
  const std::string sidecar = source.name + kSidecarExtension;
  std::error_code ignored;
  return std::filesystem::exists(sidecar, ignored) ? annotations_in(load_source(sidecar), "", "")
                                                   : Annotations{};
}

Language without_comments(Language language) {
  language.comment_open = language.comment_close = "";
  return language;
}

bool concerns_comments(std::span<const std::string> rules) {
  return std::any_of(rules.begin(), rules.end(),
                     [](const std::string& rule) { return rule.find("comment") != std::string::npos; });
}

std::string write_annotations(const Language& language, const Trial& trial) {
  const auto line = [&](const std::string& text) {
    return language.comment_open + text + language.comment_close + "\n";
  };
  std::string lines = line(fmt::format("burdiff: seed={} fuel={}", trial.request.seed, trial.request.fuel));
  if (trial.request.with_input || !trial.input.empty())
    lines += line("burdiff input: " + escape(trial.input));
  return lines;
}

bool is_saved_trial(const std::filesystem::path& path, std::string_view content) {
  constexpr std::string_view kMark = "burdiff: seed=";
  const std::string sidecar = path.string() + kSidecarExtension;
  if (std::error_code ignored; std::filesystem::is_regular_file(sidecar, ignored)) {
    const std::string lines = read_file(sidecar);
    return lines.starts_with(kMark) && lines.find("\nexpect ") == std::string::npos;
  }
  const std::size_t mark = content.rfind(kMark);
  if (mark == std::string_view::npos) return false;
  const std::string_view rest = content.substr(mark);
  return std::count(rest.begin(), rest.end(), '\n') == (rest.find("burdiff input:") == rest.npos ? 1 : 2);
}

void save_trial(const Language& language, const Trial& trial, const std::filesystem::path& path,
                bool atomically) {
  const auto write = atomically ? write_result_file : write_file;
  const std::string& text = trial.source.text;
  if (language.comment_open.empty()) {
    write(path.string() + kSidecarExtension, write_annotations(language, trial));
    write(path, text);
  } else {
    write(path, text + (text.ends_with('\n') ? "" : "\n") + write_annotations(language, trial));
  }
}

}  // namespace burdiff
