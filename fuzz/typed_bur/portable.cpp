// Where portable programs end: at what the author's compiler took when the manual was written. What it
// refuses against the manual is a bug of its own, and stays portable.
#include "fuzz/typed_bur/rules.h"

namespace burdiff::typed_bur {
namespace {

constexpr const char* kLaterDialect[] = {"early-exit/break",
                                         "early-exit/continue",
                                         "reject/break",
                                         "define/for-debugger/dampe",
                                         "enum/signed",
                                         "variable/initial/bare",
                                         "variable/initial/too-long",
                                         "variable/initial/list/strings/rows",
                                         "word/max",
                                         "word/over-bs",
                                         "system/expansion",
                                         "word/memzero",
                                         "word/memcpyr",
                                         "word/strcat",
                                         "word/strstartequ",
                                         "word/itoa10",
                                         "method/add-one",
                                         "method/add-return",
                                         "method/append-many",
                                         "method/grow-by-assume-cap",
                                         "method/try-ensure-capacity",
                                         "method/overensure-capacity"};

constexpr const char* kOurForms[] = {"literal/char/s",
                                     "length-without-suffix",
                                     "test-arity/over-two",
                                     "r/any-form",
                                     "no-arity-again",
                                     "quote/reference",
                                     "index/other-type",
                                     "field/of-array",
                                     "variable/initial/by-type",
                                     "variable/initial/member",
                                     "loose-agreement",
                                     "leftover",
                                     "tall-stack",
                                     "word/halt/not-last",
                                     "console/vector/returns",
                                     "asm/raw-operand",
                                     "asm/ldz",
                                     "asm/stz"};

constexpr const char* kOurWords[] = {"word/print-base/no-base",
                                     "word/or/other-than-one",
                                     "word/not/number",
                                     "word/and/number",
                                     "word/or/number",
                                     "word/neg?/unsigned",
                                     "word/abs/unsigned",
                                     "word/sext/unsigned",
                                     "word/min/mixed",
                                     "word//mod/mixed",
                                     "word/rot>/mixed",
                                     "word/bshr/other-types",
                                     "word/-</byte",
                                     "word/dip/byte",
                                     "word/sip/short",
                                     "word/memcpy/count-on-top",
                                     "word/memset8/count-on-top",
                                     "word/panic/no-message",
                                     "word/init/in-array",
                                     "word/len",
                                     "word/push",
                                     "word/at",
                                     "word/last-item",
                                     "word/pop"};

}  // namespace

void Rules::list_unportable() {
  for (const auto names :
       std::initializer_list<std::span<const char* const>>{kLaterDialect, kOurForms, kOurWords}) {
    for (const char* name : names) unportable |= table.matching(name);
  }
}

}  // namespace burdiff::typed_bur
