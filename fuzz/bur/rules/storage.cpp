// #65! #66! ~$a? !v   ~$a! !v
#include "fuzz/bur/rules/probes.h"

namespace burdiff::bur::probes {

void add_storage(Rules& rules) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    rules.table.add(name, words, kPrograms, std::move(probes));
  };
  add("stack/left-over", "halting with values on the stack", each_of({"#65!", "#65! #66! !v"}));
  add("stack/beneath", "taking a value from beneath another",
      each_of({"#65! #66! !v !v", "#65! #66! ~$a? !v"}));
  add("stack/beneath/print", "taking the value beneath one that was printed",
      each_of({"#65! #66! ! !", "#65! #66! !. !."}));
  add("stack/beneath/store", "taking the value beneath one that was stored",
      each_of({"#67! #66! ~$a? !", "#65! #66! ~$a? !v"}));

  add("variable/set", "setting a variable", each_of({"#65! ~$a? #66! !v", "#65! ~$a? ~$a! !v"}));
  add("variable/read", "reading a variable that was set", each_of({"#7! ~$b? ~$b! !", "#66! ~$a? ~$a! !v"}));
  add("variable/read-unset", "reading a variable that was never set",
      each_of({"~$a! !v", "#65! ~$b? ~$a! !v", "~$a! #65! !v", "~$a! #0! ‽=y*"}));
  add("variable/read/again", "reading a variable a second time",
      each_of({"#66! ~$a? ~$a! ~$a! !", "#65! ~$a? ~$a! !v ~$a! !v"}));
  add("variable/read/overwritten", "reading a variable that was set more than once",
      each_of({"#7! ~$a? #3! ~$a? ~$a! !", "#65! ~$a? #66! ~$a? ~$a! !v"}));
  add("variable/read/after-another", "reading a variable after another was set",
      each_of({"#7! ~$b? #3! ~$a? ~$b! !", "#65! ~$a? #66! ~$b? ~$a! !v"}));
  add("variable/read/zero", "reading a variable that was set to zero", giving("#0! ~$a? ~$a!", "0"));
  add("variable/read/negative", "reading a negative number from a variable", giving("#-3! ~$a? ~$a!", "-3"));
  add("variable/read/fraction", "reading a fraction from a variable", giving("#2.5! ~$a? ~$a!", "2.5"));
  add("variable/read/many-digits", "reading from a variable a number that 32 bits cannot hold",
      giving("#0.1! ~$a? ~$a!", "0.1") + giving("#4294967297! ~$a? ~$a!", "4294967297"));
  add("variable/changed-under-copy", "using a variable's old value after it has changed",
      each_of({"#7! ~$a? ~$a! #3! ~$a? !", "#65! ~$a? ~$a! #66! ~$a? !v"}));
}

}  // namespace burdiff::bur::probes
