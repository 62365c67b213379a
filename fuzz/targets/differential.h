#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/kit/kit.h"
#include "fuzz/oracle/runner.h"

namespace burdiff {

/// As LLVMFuzzerMutate: it changes `size` bytes in place, to at most `max_size`, and returns the new size.
using ByteMutator = std::function<std::size_t(std::uint8_t* data, std::size_t size, std::size_t max_size)>;

/// Compares the engines and levels of one language. An input is a source file, annotations included.
class DifferentialTarget {
 public:
  DifferentialTarget(Registry registry, std::string_view language);

  /// What is wrong, if anything.
  std::optional<std::string> test(std::string_view input);

  /// A new input of at most `max_bytes`, or "" if none was found.
  [[nodiscard]] std::string mutate(std::string_view input, std::size_t max_bytes, std::uint64_t seed,
                                   const ByteMutator& mutate_bytes = {}) const;
  [[nodiscard]] std::string cross(std::string_view input, std::string_view donor, std::size_t max_bytes,
                                  std::uint64_t seed) const;

 private:
  [[nodiscard]] Trial trial_of(std::string_view input) const;
  [[nodiscard]] std::string input_of(const Trial& trial) const;
  [[nodiscard]] std::unique_ptr<Program> program_of(const Trial& trial) const;
  void vary_settings(Request& request, Random& random) const;
  void ration_fuel(Request& request, Random& random) const;
  [[nodiscard]] Lineup draw_lineup(Random& random) const;
  void describe(const Trial& trial, const Contender& contender, Random& random) const;

  Registry registry_;
  const Language& language_;
  Kit kit_;
  Lineup lineup_;
  Runner runner_;
};

}  // namespace burdiff
