// How an engine failed, in the terms in which two failures can be the same.
#pragma once

#include <optional>
#include <string>

#include "fuzz/oracle/diagnosis.h"

namespace burdiff {

enum class FailureKind : std::uint8_t { wrong_result, crash, hang, flaky, leftover_state };

/// "wrong-result", ...
std::string_view name_of(FailureKind kind);
std::optional<FailureKind> failure_kind_named(std::string_view name);

/// How an engine died, without what varies from program to program.
class CrashSignature {
 public:
  CrashSignature() = default;
  /// As `text` gave it.
  explicit CrashSignature(std::string text) : text_(std::move(text)) {}
  /// The signal or exit code, and the telling line with its numbers, paths, quotations and names masked.
  static CrashSignature of(const Outcome& crashed);

  [[nodiscard]] const std::string& text() const { return text_; }
  /// An exit code, with no signal and no sanitizer's report.
  [[nodiscard]] bool is_orderly() const { return text_.starts_with("exited with"); }
  bool operator==(const CrashSignature&) const = default;

  friend void fields(auto& wire, CrashSignature& x) { wire(x.text_); }

 private:
  std::string text_;
};

struct Symptom {
  std::string engine;
  FailureKind kind = FailureKind::wrong_result;
  CrashSignature crash;
  /// The pass whose removal cures it, if any.
  std::string pass;

  bool operator==(const Symptom&) const = default;
};

void fields(auto& wire, Symptom& x) { wire(x.engine, x.kind, x.crash, x.pass); }

/// With no pass yet.
Symptom symptom_of(const Dispute& dispute);

}  // namespace burdiff
