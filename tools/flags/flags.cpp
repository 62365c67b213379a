#include "tools/flags/flags.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <optional>

#include "engines/interface/text.h"
#include "engines/interface/trouble.h"

namespace burdiff {
namespace {

[[noreturn]] void refuse(const std::string& name, std::string_view wanted, const std::string& given) {
  throw Trouble(fmt::format("{} takes {}, not '{}'", name, wanted, escape(given)));
}

/// What is left of the text after a number, or nothing if it starts with none.
template <typename Number>
std::optional<std::string_view> read_number(std::string_view text, Number& number) {
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc{}) return std::nullopt;
  return std::string_view(end, text.end());
}

}  // namespace

std::string_view version() { return BURDIFF_VERSION; }

Flags::Flags(const std::string& command, const std::string& description, const std::string& footer)
    : app_(std::make_unique<CLI::App>(description, command)) {
  app_->footer(footer);
  app_->set_version_flag("--version", fmt::format("{} {}", command.substr(0, command.find(' ')), version()),
                         "Print the version and exit");
  app_->get_formatter()->column_width(28);
}

Flags::~Flags() = default;

void Flags::flag(const std::string& name, bool& target, const std::string& help) {
  app_->add_flag(name, target, help);
}

void Flags::text(const std::string& name, const std::string& value_name, const Setter<std::string>& set,
                 const std::string& help) {
  CLI::Option* option = app_->add_option_function<std::string>(name, set, help)->type_name(value_name);
  if (name.starts_with('-')) option->take_last();
}

void Flags::texts(const std::string& name, const std::string& value_name, std::vector<std::string>& target,
                  const std::string& help) {
  CLI::Option* option = app_->add_option(name, target, help)->type_name(value_name);
  if (name.starts_with('-')) option->allow_extra_args(false);
}

void Flags::count(const std::string& name, const Setter<std::uint64_t>& set, const std::string& help,
                  std::uint64_t least, std::uint64_t most) {
  const auto convert = [=](const std::string& given) {
    std::uint64_t number = 0;
    if (read_number(given, number) != "" || number < least || number > most) {
      refuse(name, fmt::format("a whole number from {} to {}", least, most), given);
    }
    set(number);
  };
  text(name, "N", convert, help);
}

void Flags::size(const std::string& name, const Setter<std::uint64_t>& set, const std::string& help) {
  const auto convert = [=](const std::string& given) {
    constexpr std::uint64_t kMost = std::uint64_t{1} << 50;
    std::uint64_t number = 0;
    const auto unit = read_number(given, number);
    int shift = unit == "" ? 0 : -1;
    for (const auto& [letter, bits] : {std::pair<std::string, int>{"K", 10}, {"M", 20}, {"G", 30}}) {
      if (unit == letter || unit == letter + "B" || unit == letter + "iB") shift = bits;
    }
    if (shift < 0 || number > kMost >> shift) refuse(name, "a size such as 4096, 64K, 256M or 2G", given);
    set(number << shift);
  };
  text(name, "SIZE", convert, help);
}

void Flags::seconds(const std::string& name, const Setter<double>& set, const std::string& help) {
  const auto convert = [=](const std::string& given) {
    double number = 0;
    if (read_number(given, number) != "" || !(number > 0 && number < 1e9))
      refuse(name, "a positive number of seconds", given);
    set(number);
  };
  text(name, "SECONDS", convert, help);
}

bool Flags::parse(std::span<char* const> arguments) {
  try {
    app_->parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& request) {
    app_->exit(request);
    return false;
  } catch (const CLI::ParseError& error) {
    throw Trouble(fmt::format("{}; see `{} --help`", escape(error.what()), app_->get_name()));
  }
  return true;
}

int run_guarded(std::string_view command, int trouble_code, const std::function<int()>& body) {
  // Where it is ignored, children vanish without a word of how they ended.
  std::signal(SIGCHLD, SIG_DFL);
  std::string cause;
  try {
    const int code = body();
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return code;
    cause = std::string("cannot write the output: ") + std::strerror(errno);
  } catch (const std::bad_alloc&) {
    cause = "out of memory";
  } catch (const std::exception& error) {
    cause = error.what();
  } catch (...) {
    cause = "interrupted";
  }
  std::fflush(stdout);
  std::fputs(fmt::format("{}: {}\n", command, cause).c_str(), stderr);
  return trouble_code;
}

}  // namespace burdiff
