// How an engine failed, in the terms in which two failures can be the same.
#pragma once

#include <optional>
#include <string>

#include "fuzz/oracle/diagnosis.h"

namespace burdiff {

enum class FailureKind : std::uint8_t { wrong_result, crash, hang, build };

/// "wrong-result", ...
std::string_view name_of(FailureKind kind);
std::optional<FailureKind> failure_kind_named(std::string_view name);

/// How an engine died, without what varies from program to program.
class CrashSignature {
 public:
  CrashSignature() = default;
  /// Restores a signature from what its method `text` gave.
  explicit CrashSignature(std::string text, std::string place = "")
      : text_(std::move(text)), place_(std::move(place)) {}
  /// The signal or exit code, and the telling line with its numbers, paths, quotations and names masked.
  static CrashSignature of(const Outcome& crashed);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Where in its own source the engine says that it died, such as "vm.rs:212", or "".
  [[nodiscard]] const std::string& place() const { return place_; }
  /// An exit code, with no signal and no sanitizer's report.
  [[nodiscard]] bool is_orderly() const { return text_.starts_with("exited with"); }
  bool operator==(const CrashSignature&) const = default;

  friend void fields(auto& wire, CrashSignature& x) { wire(x.text_, x.place_); }

 private:
  std::string text_;
  std::string place_;
};

struct Symptom {
  std::string engine;
  FailureKind kind = FailureKind::wrong_result;
  CrashSignature crash;

  bool operator==(const Symptom&) const = default;
};

void fields(auto& wire, Symptom& x) { wire(x.engine, x.kind, x.crash); }

Symptom symptom_of(const Dispute& dispute);

/// How a wrong result is wrong. One bug can show in several manners, so it is no part of a symptom.
enum class Manner : std::uint8_t { other_output, too_little, too_much, ending, state };

/// "too-little", ...
std::string_view name_of(Manner manner);
std::optional<Manner> manner_named(std::string_view name);
Manner manner_of(const Dispute& dispute);

}  // namespace burdiff
