// Which variables may be read before they are next set. Bur has only global variables, so a library keeps its
// scratch values in them. Those are dead when it returns, and a summary need not work them out.
#pragma once

#include <cstdint>
#include <vector>

#include "engines/bur/syntax/ast.h"

namespace burdiff::bur::vm {

class VariableSet {
 public:
  VariableSet(std::size_t variables, bool is_full)
      : words_((variables + 63) / 64, is_full ? ~std::uint64_t{0} : 0) {}

  [[nodiscard]] bool contains(std::uint32_t variable) const {
    return (words_[variable / 64] >> variable % 64 & 1) != 0;
  }
  void insert(std::uint32_t variable) { words_[variable / 64] |= std::uint64_t{1} << variable % 64; }
  void erase(std::uint32_t variable) { words_[variable / 64] &= ~(std::uint64_t{1} << variable % 64); }
  void insert_all(const VariableSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
  }
  void erase_all(const VariableSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.words_[i];
  }

 private:
  std::vector<std::uint64_t> words_;
};

class Liveness {
 public:
  /// With `all_are_live`, it works out only what each function may set.
  Liveness(const Program& program, bool all_are_live);

  /// By the function or by any that it calls.
  [[nodiscard]] const VariableSet& may_be_set_by(std::uint32_t function) const {
    return functions_[function].may_set;
  }
  /// The variables that may be read after some call of this function has returned.
  [[nodiscard]] const VariableSet& live_after(std::uint32_t function) const {
    return functions_[function].live_after;
  }
  /// Before each of its instructions, and at its end.
  [[nodiscard]] std::vector<VariableSet> live_within(std::uint32_t function) const;

 private:
  struct Entry {
    VariableSet may_set;
    VariableSet surely_set;
    /// What it may read before setting.
    VariableSet exposed;
    VariableSet live_after;
  };

  /// Turns what is live after an instruction into what is live before it.
  void step_back(const Operation& operation, VariableSet& live) const;

  const Program& program_;
  bool all_are_live_;
  std::vector<Entry> functions_;
};

/// The function that an instruction may call.
std::optional<std::uint32_t> callee_of(const Operation& operation);

}  // namespace burdiff::bur::vm
