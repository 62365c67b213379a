#include "engines/typed_bur/syntax/parser.h"

#include "engines/typed_bur/syntax/linking/link.h"

namespace burdiff::typed_bur {
namespace {

/// No program of the other Bur begins like this.
bool looks_typed(std::string_view text) {
  Cursor cursor(text);
  while (is_white_space(cursor.peek())) cursor.take();
  if (cursor.peek() == '(' || cursor.rest().starts_with("//") || cursor.rest().starts_with("#(")) return true;
  return cursor.take() == '#' && cursor.peek() < 128 && std::isalpha(static_cast<int>(cursor.peek())) != 0;
}

}  // namespace

Program parse(const Source& source) {
  const std::unique_ptr<Unit> checked = check_unit(source, Roots::main);
  Unit& unit = *checked;
  if (unit.main == nullptr) {
    throw Rejection(source, {1, 1},
                    std::string("there is no word 'main'") +
                        (unit.scopes.all().front().tests.empty() ? "" : "; `bur --test` runs the tests"));
  }
  Program program = link(unit, *unit.main);
  program.has_first_typing = unit.scopes.has_first_typing;
  return program;
}

Language language() {
  return {.name = "typed-bur",
          .extensions = {".bur", ".finw"},
          .parse = [](const Source& source) { return std::make_unique<Program>(parse(source)); },
          .claims = looks_typed,
          .comment_open = "// ",
          .run_tests = run_tests};
}

}  // namespace burdiff::typed_bur
