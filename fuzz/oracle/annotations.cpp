#include "fuzz/oracle/annotations.h"

#include <fmt/core.h>

#include <charconv>
#include <sstream>

#include "engines/process/files.h"
#include "fuzz/oracle/annotation_slips.h"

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
    if (strip_prefix(value, "encoding=") && !(annotations.encoding = encoding_named(value))) {
      throw Trouble(fmt::format(
          "{}: there is no encoding '{}'; choose from utf-8, utf-8-bom, utf-8-crlf, windows-1252, "
          "utf-16le, utf-16be, utf-32le and utf-32be",
          place, escape(value)));
    }
    auto* setting = strip_prefix(value, "seed=")   ? &annotations.seed
                    : strip_prefix(value, "fuel=") ? &annotations.fuel
                                                   : nullptr;
    if (setting == nullptr && !word.starts_with("encoding=") && !meant_setting(word).empty())
      throw Trouble(
          fmt::format("{}: '{}' sets nothing; write {}=", place, escape(word), meant_setting(word)));
    if (setting == nullptr) continue;
    const auto [end, error] = std::from_chars(value.begin(), value.end(), setting->emplace());
    if (error != std::errc{} || end != value.end()) {
      throw Trouble(fmt::format("{}: '{}' needs a whole number below 2^64", place, escape(word)));
    }
  }
}

/// Returns false if the text is no expectation.
bool read_expectation(std::string_view text, Annotations& annotations) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return false;
  std::string_view value = text.substr(colon + 1);
  strip_prefix(value, " ");
  std::string status;
  std::string cause;
  std::istringstream(std::string(text.substr(0, colon))) >> status >> cause;
  if (const auto named = status_named(status)) {
    annotations.expected = Outcome{.status = *named, .cause = cause};
  } else if (status != "more") {
    return false;
  }
  if (!annotations.expected) return false;
  Outcome& expected = *annotations.expected;
  (expected.status == Status::rejected ? expected.message : expected.output) += unescape(value);
  return true;
}

}  // namespace

void Annotations::apply_to(Trial& trial) const {
  trial.request.seed = seed.value_or(trial.request.seed);
  trial.request.fuel = fuel.value_or(trial.request.fuel);
  trial.request.encoding = encoding.value_or(trial.request.encoding);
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
    const std::string_view comment = line;
    const auto place = [&] { return fmt::format("{}:{}:1", escape(holder.name), number); };
    if (strip_prefix(line, "burdiff:")) {
      read_settings(line, annotations, place());
    } else if (strip_prefix(line, "burdiff input:")) {
      strip_prefix(line, " ");
      annotations.input = annotations.input.value_or("") + unescape(line);
    } else if (!strip_prefix(line, "expect ") || !read_expectation(line, annotations)) {
      if (const std::string meant = meant_annotation(comment); !meant.empty()) {
        throw Trouble(fmt::format(
            "{}: this looks like an annotation, but would check nothing; begin it with '{}', or reword it",
            place(), meant));
      }
    }
  }
  return annotations;
}

/// Whether a comment at its end could make it another text, by closing one that it leaves open.
bool would_change(const Language& language, const Source& source) {
  try {
    if (!language.comment_close.empty()) (void)language.parse(source);
    return false;
  } catch (const Rejection&) {
    return true;
  }
}

}  // namespace

Annotations read_annotations(const Language& language, const Source& source) {
  if (!language.comment_open.empty()) {
    Annotations own = annotations_in(source, language.comment_open, language.comment_close);
    if (own.seed || own.fuel || own.input || own.expected || own.encoding) return own;
  }
  const std::string sidecar = source.name + kSidecarExtension;
  std::error_code ignored;
  return std::filesystem::exists(sidecar, ignored) ? read_bare_annotations(load_source(sidecar))
                                                   : Annotations{};
}

Annotations read_bare_annotations(const Source& lines) { return annotations_in(lines, "", ""); }

Language without_comments(Language language) {
  language.comment_open = language.comment_close = "";
  return language;
}

std::string write_annotations(const Language& language, const Trial& trial) {
  const auto line = [&](const std::string& text) {
    return language.comment_open + text + language.comment_close + "\n";
  };
  const Request& request = trial.request;
  const std::string encoding =
      request.encoding == Encoding::utf8 ? "" : fmt::format(" encoding={}", name_of(request.encoding));
  std::string lines = line(fmt::format("burdiff: seed={} fuel={}{}", request.seed, request.fuel, encoding));
  if (trial.request.with_input || !trial.input.empty())
    lines += line("burdiff input: " + escape(trial.input));
  return lines;
}

std::string write_expectation(const Language& language, const Outcome& outcome) {
  constexpr std::size_t kBytesToALine = 60;
  const std::string& text = outcome.status == Status::rejected ? outcome.message : outcome.output;
  std::string heading(name_of(outcome.status));
  if (outcome.status == Status::trapped && !outcome.cause.empty()) heading += " " + outcome.cause;
  std::string lines;
  for (std::size_t start = 0; start == 0 || start < text.size(); start += kBytesToALine) {
    lines += fmt::format("{}expect {}: {}{}\n", language.comment_open, start == 0 ? heading : "more",
                         escape(text.substr(start, kBytesToALine)), language.comment_close);
  }
  return lines;
}

bool is_saved_trial(const std::filesystem::path& path, std::string_view bytes) {
  const std::string text = decode(bytes);
  const std::string_view content = text;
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
  const Encoding encoding = trial.request.encoding;
  if (language.comment_open.empty() || would_change(language, trial.source)) {
    write(path.string() + kSidecarExtension, write_annotations(without_comments(language), trial));
    write(path, encode(text, encoding));
  } else {
    write(path,
          encode(text + (text.ends_with('\n') ? "" : "\n") + write_annotations(language, trial), encoding));
  }
}

}  // namespace burdiff
