#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace CLI {
class App;
}

namespace burdiff {

std::string_view version();

/// A command line, on CLI11. This is the one file that pays for its header, and every bad value is
/// Trouble of one line.
class Flags {
 public:
  template <typename Value>
  using Setter = std::function<void(Value)>;

  Flags(const std::string& command, const std::string& description, const std::string& footer);
  Flags(const Flags&) = delete;
  Flags& operator=(const Flags&) = delete;
  ~Flags();

  void flag(const std::string& name, bool& target, const std::string& help);

  /// A name without dashes is a positional argument. Of a flag given twice, the last counts.
  void text(const std::string& name, const std::string& value_name, const Setter<std::string>& set,
            const std::string& help);
  void texts(const std::string& name, const std::string& value_name, std::vector<std::string>& target,
             const std::string& help);
  void count(const std::string& name, const Setter<std::uint64_t>& set, const std::string& help,
             std::uint64_t least = 0, std::uint64_t most = UINT64_MAX);
  /// Bytes, with K, M or G after them if wanted.
  void size(const std::string& name, const Setter<std::uint64_t>& set, const std::string& help);
  void seconds(const std::string& name, const Setter<double>& set, const std::string& help);

  /// False if it answered --help or --version, and there is nothing more to do.
  [[nodiscard]] bool parse(std::span<char* const> arguments);

 private:
  std::unique_ptr<CLI::App> app_;
};

/// The setter that assigns to `target`.
template <typename Target>
auto into(Target& target) {
  return [&target](auto value) { target = static_cast<Target>(std::move(value)); };
}

/// Runs a command. Whatever goes wrong becomes one line on standard error, and `trouble_code`.
int run_guarded(std::string_view command, int trouble_code, const std::function<int()>& body);

}  // namespace burdiff
