// Searches by regular expression, and the fuel that they take.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engines/burlesque/vm/value.h"
#include "engines/regex/expression.h"

namespace burdiff::burlesque::vm {

class Machine;

/// Keeps the expression that was compiled last, since code over a sequence uses the same one many times.
class LastExpression {
 public:
  /// Traps if the expression is malformed, and ends the run if it is unsupported.
  std::shared_ptr<const regex::Expression> compile(const Budget& budget, const std::string& source);

 private:
  std::string source_;
  std::shared_ptr<const regex::Expression> compiled_;
};

/// The search for one expression in one text.
class Search {
 public:
  /// Both are Strings.
  Search(Machine& machine, const Value& expression, const Value& text);

  /// Finds the first match from `start` on, in the text as it would be if it began at `origin`.
  bool find(std::size_t start, std::size_t origin = 0);

  /// Where the last match starts and ends.
  [[nodiscard]] std::size_t start() const { return origin_ + groups_[0].start; }
  [[nodiscard]] std::size_t end() const { return origin_ + groups_[0].end; }

  /// The whole match counts as group 0.
  [[nodiscard]] std::size_t groups() const { return groups_.size(); }
  [[nodiscard]] std::string_view group(std::size_t index) const;

  [[nodiscard]] std::string_view text() const { return text_; }

 private:
  Machine& machine_;
  std::string text_;
  std::size_t expression_length_;
  std::shared_ptr<const regex::Expression> compiled_;
  std::vector<regex::Span> groups_;
  std::size_t origin_ = 0;
};

}  // namespace burdiff::burlesque::vm
