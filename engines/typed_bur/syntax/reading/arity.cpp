#include "engines/typed_bur/syntax/reading/arity.h"

namespace burdiff::typed_bur {

Arity read_arity(const Form& list) {
  Arity arity{.form = &require(list, Form::Kind::list)};
  std::size_t side = 0;
  bool in_results = false;
  for (const Form& form : list.inside) {
    if ((form.is("--") && in_results) || (form.is("|") && side == 1)) {
      fault(form, "an arity is written ( ARGS -- STACK | RETURN_ARGS -- RETURN_STACK )");
    }
    if (form.is("--") || form.is("|")) {
      in_results = form.is("--");
      side += in_results ? 0 : 1;
    } else {
      Arity::Row& row = (in_results ? arity.results : arity.arguments)[side];
      row = {row.empty() ? &form : row.data(), row.size() + 1};
    }
  }
  return arity;
}

std::string show_form(const Form& form) {
  constexpr std::size_t kEnough = 200;
  std::string text = escape(form.text.substr(0, kEnough));
  for (const Form& inner : form.inside) {
    if (text.size() > kEnough) return text + " ...";
    text += (&inner == form.inside.data() ? "" : " ") + show_form(inner);
  }
  return text + (form.is(Form::Kind::list) ? ")" : form.is(Form::Kind::block) ? "]" : "");
}

}  // namespace burdiff::typed_bur
