// Bur's reduction moves. Each is a Move::candidate.
#pragma once

#include <optional>
#include <string>

#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/edits.h"
#include "fuzz/kit/kit.h"
#include "fuzz/kit/slices.h"

namespace burdiff::bur {

using Candidate = std::optional<std::string>;

/// The candidate that the reducer passes over.
inline const std::string kNotApplicable;

struct Place {
  std::uint32_t function = 0;
  std::size_t index = 0;
};

/// Instruction `number`, counting from the end of the program, since a value's use can go before the value.
inline std::optional<Place> place_of(const Program& program, std::size_t number) {
  for (auto function = static_cast<std::uint32_t>(program.functions.size()); function-- > 0;) {
    const std::size_t size = program.functions[function].body.size();
    if (number < size) return Place{function, size - 1 - number};
    number -= size;
  }
  return std::nullopt;
}

inline void replace_range(Body& body, std::size_t first, std::size_t count, const Body& replacement = {}) {
  const auto at = body.begin() + static_cast<std::ptrdiff_t>(first);
  body.insert(body.erase(at, at + static_cast<std::ptrdiff_t>(count)), replacement.begin(),
              replacement.end());
}

std::vector<Move> moves();

Candidate drop_unused_functions(const Program& program, std::size_t number);
Candidate delete_functions(const Program& program, std::size_t number);
Candidate delete_slices(const Program& program, std::size_t number);
Candidate delete_balanced(const Program& program, std::size_t number);
Candidate delete_pairs(const Program& program, std::size_t number);
Candidate inline_calls(const Program& program, std::size_t number);
Candidate promote_to_main(const Program& program, std::size_t number);
Candidate fold_prefix(const Program& program, std::size_t number);
Candidate propagate_literals(const Program& program, std::size_t number);
Candidate merge_variables(const Program& program, std::size_t number);
Candidate simplify_instructions(const Program& program, std::size_t number);
Candidate simplify_numbers(const Program& program, std::size_t number);
Candidate shorten_names(const Program& program, std::size_t number);
Candidate trim_text(const Program& program, std::size_t number);

}  // namespace burdiff::bur
