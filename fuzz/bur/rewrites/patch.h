// What Bur's rewrites are made of. A patch collects additions to a program, each placed by the original's
// own instructions, so that any rewrites can be applied together without seeing one another.
//
// Most additions are a call that is never made, but that no optimiser can know to be so:
//
//     ~$one! #2! ‽=barrier*
//
// The variable gets its value from a loop of two trips at the start of main, which costs two calls.
#pragma once

#include <map>
#include <optional>

#include "fuzz/bur/edits.h"

namespace burdiff::bur::rewrites {

/// What an optimiser must assume that a barrier does.
enum class Barrier : std::uint8_t { runs, reads_all, changes_all };

class Patch {
 public:
  static constexpr std::uint64_t kExtraCalls = 2;

  explicit Patch(const Program& original);

  /// Calls `visit` with each instruction's function, its index there, and itself.
  void each_instruction(const auto& visit) const {
    for (std::uint32_t function = 0; function < program.functions.size(); ++function) {
      const Body& body = program.functions[function].body;
      for (std::size_t index = 0; index < body.size(); ++index) visit(function, index, body[index]);
    }
  }

  /// Before that instruction, or at the end if `index` is the body's size.
  void insert(std::uint32_t function, std::size_t index, const Body& code);
  /// The literal there becomes a variable that holds the same value.
  void hide_literal(std::uint32_t function, std::size_t index);

  [[nodiscard]] Body never_call(std::uint32_t function) const;
  [[nodiscard]] Body barrier(Barrier kind) const;
  /// Instructions that change nothing once the guard has its value.
  [[nodiscard]] Body idle() const;

  [[nodiscard]] bool is_empty() const { return inserted_.empty() && hidden_.empty(); }
  [[nodiscard]] Program apply() const;

  const Program& program;

 private:
  using Place = std::pair<std::uint32_t, std::size_t>;

  [[nodiscard]] Function setter() const;
  [[nodiscard]] Function barrier_function(Barrier kind) const;
  [[nodiscard]] Body opening() const;

  /// The added variables and functions are numbered after the original's.
  std::uint32_t one_;
  std::uint32_t setter_;
  std::map<Place, Body> inserted_;
  std::map<Place, std::uint32_t> hidden_;
  /// By the bits of its value, the variable that stands for a literal.
  std::map<std::uint64_t, std::uint32_t> constants_;
};

}  // namespace burdiff::bur::rewrites
