// `should` becomes ordinary code that writes a mark, its number and its values, so no engine need know of
// tests.
#include <algorithm>

#include "engines/typed_bur/syntax/checking/body.h"

namespace burdiff::typed_bur {

void BodyChecker::check_should(const Form& form) {
  constexpr const char* kUsage = "(should eq VALUE?), (should neq VALUE?) or (should stdout-eq \"TEXT\")";
  require_shape(form, 1, 2, kUsage);
  if (!instance_.is_test) fault(form, "should can only stand in a test");
  Assertion assertion{.form = &form};
  if (form.inside[1].is("stdout-eq")) {
    require(form.inside.back(), Form::Kind::string);
  } else if (form.inside[1].is("eq") || form.inside[1].is("neq")) {
    check_forms(std::span(form.inside).subspan(2));
    need(2, form, "two values to compare");
    const auto top = std::span(stacks_.sides[0]).last(2);
    if (size_of(top[0]) != size_of(top[1]))
      mismatch(form, "should compares values of one size", "((AnySz $0) Any)", stacks_);
    assertion.bytes = size_of(pop());
    assertion.type = pop();
  } else {
    fault(form, std::string("this is written ") + kUsage);
  }
  write_mark(unit_.assertions.size(), 2 * assertion.bytes);
  unit_.assertions.push_back(assertion);
}

void BodyChecker::check_test_forms() {
  const std::span<const Form> forms = instance_.forms;
  const auto last = std::find_if_not(forms.rbegin(), forms.rend(), is_declaration);
  const std::size_t before_last =
      last == forms.rend() ? 0 : static_cast<std::size_t>(forms.rend() - last) - 1;
  check_forms(forms.first(before_last));
  if (stacks_.reachable) write_mark(kNearTheEnd, 0);
  check_forms(forms.subspan(before_last));
  instance_.has_an_end = stacks_.reachable;
  if (stacks_.reachable) write_mark(kTheEnd, 0);
}

void BodyChecker::write_mark(std::size_t number, std::size_t bytes_from_stack) {
  constexpr std::uint16_t kWritePort = 0x18;
  const auto write_top = [&] {
    emit(Push{kWritePort});
    emit(Instruction{Operation::deo});
  };
  for (const char byte :
       std::string(kAssertionMark) + static_cast<char>(number >> 8) + static_cast<char>(number)) {
    emit(Push{static_cast<unsigned char>(byte)});
    write_top();
  }
  for (std::size_t i = 0; i < bytes_from_stack; ++i) write_top();
}

}  // namespace burdiff::typed_bur
