// Tries new code on the reference for the generator, and holds it to the brief.
#pragma once

#include "fuzz/burlesque/observer.h"

namespace burdiff::burlesque {

class Rehearsal {
 public:
  /// `trial` has the request and input for drafts. Both arguments must outlive this.
  Rehearsal(const Brief& brief, const Trial& trial);

  /// An empty machine, on which all code is to be tried, or on copies of it.
  tree::Machine machine();

  /// How the code ended. Code that uses an avoided rule counts as rejected.
  Status run(tree::Machine& machine, const std::string& code);
  /// Runs the text up to the first turn of the code that belongs between its two parts, and leaves the
  /// machine there. False if that turn never comes.
  bool run_up_to_code(tree::Machine& machine, const std::string& start, const std::string& end);
  /// Whether a program may end here.
  [[nodiscard]] bool may_print(const tree::Machine& machine) const;
  [[nodiscard]] bool may_read(std::string_view input) const;
  [[nodiscard]] bool avoids(RuleId rule) const { return avoid_.contains(rule); }
  [[nodiscard]] bool avoids_any() const { return !avoid_.empty(); }

  /// In a draft, these stand around the code that is tried.
  std::string before;
  std::string after;

 private:
  const Brief& brief_;
  const Trial& trial_;
  RuleSet avoid_;
  Observer observer_;
};

}  // namespace burdiff::burlesque
