#pragma once

#include <array>
#include <span>

#include "engines/typed_bur/syntax/reading/form.h"

namespace burdiff::typed_bur {

/// ( ARGUMENTS -- RESULTS | ARGUMENTS -- RESULTS ), not yet resolved. Side 0 is the working stack.
struct Arity {
  using Row = std::span<const Form>;

  const Form* form = nullptr;
  std::array<Row, 2> arguments;
  std::array<Row, 2> results;

  [[nodiscard]] bool touches_return_stack() const { return !arguments[1].empty() || !results[1].empty(); }
};

Arity read_arity(const Form& list);

/// A form as a message shows it, on one line.
std::string show_form(const Form& form);

}  // namespace burdiff::typed_bur
