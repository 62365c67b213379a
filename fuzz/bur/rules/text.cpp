// "comment"   #6 5!   ~\$A?   #6.5E+1!
#include "fuzz/bur/rules/probes.h"

namespace burdiff::bur::probes {
namespace {

/// Two variables, and then two functions, of these names must stay apart.
Probes apart(const std::string& one, const std::string& other) {
  return {runs(fmt::format("#65! ~${0}? #66! ~${1}? ~${0}! !v ~${1}! !v", one, other)),
          runs(fmt::format("@{}@ @{}@", one, other),
               fmt::format("~@{} #65! !v ;\n~@{} #66! !v ;\n", one, other))};
}

/// A variable, and then a function, of this name.
Probes naming(const std::string& name) {
  return {runs(fmt::format("#65! ~${0}? ~${0}! !v", name)),
          runs(fmt::format("@{}@", name), fmt::format("~@{} #65! !v ;\n", name))};
}

Probes never_running(const std::vector<std::string>& bodies) {
  Probes all;
  for (const std::string& body : bodies) all.push_back(runs("#65! !v", "~@f " + body + " ;\n"));
  return all;
}

void add_spacing(RuleTable& table) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    table.add(name, words, kText, std::move(probes));
  };
  add("text/comment", "a comment",
      {runs("#65! !v", "\"note\"\n"), runs("#65! \"note\" !v"), "~@, #65! !v ;\n\"a note\"\n"});
  add("text/comment/in-function", "a comment inside a function", each_of({"#65! \"a\" !v", "#65! !v \"a\""}));
  add("text/comment/after-name", "a comment straight after a function's name",
      each_of({"\"a\" #65! !v", "\"b\" #66! !v"}));
  add("text/comment/several", "several comments",
      each_of({"#66! \"a\" !v \"b\"", "#65! \"a\" !v \"b\" #66! !v"}));
  add("text/comment/empty", "an empty comment", {runs("#65! !v", "\"\"\n"), runs("#65! \"\" !v")});
  add("text/comment/holding-code", "a comment that holds signs of the language",
      each_of({"#65! \"#66!\" !v", "#65! \";\" !v", "#65! \"!\" !v"}));
  add("text/comment/several-lines", "a comment of several lines",
      {runs("#65! !v", "\"a\nb\"\n"), runs("#65! \"a\nb\" !v")});
  add("text/comment/curly", "a comment in curly quotes",
      {runs("#65! !v", "“note”\n"), runs("#65! “note” !v"), runs("#65! “#66!” !v"),
       runs("“#66! !v” #65! !v")});
  add("text/comment/other-quote", "a comment that holds the other kind of quote",
      each_of({"#65! “a\"b” !v", "#65! \"a”b\" !v", "#65! \"a“b\" !v"}));
  add("text/space/none", "tokens with no space between them",
      {"~@,#65!!v;\n", "~@,#65!#66!!!.;\n", runs("#130!#2!`?!v")});
  add("text/space/line-break", "a function of several lines", {"~@,\n#65! !v\n;\n", runs("#65!\n !v")});
  add("text/space/functions-on-one-line", "two functions on one line",
      {"~@f #65! !v ; ~@, @f@ ;\n", "~@f #7! ! ; ~@, #66! !v ;\n"});
  add("text/space/tab", "a tab", each_of({"#65!\t!v", "\t#66! !v"}));
  add("text/space/unicode", "white space that is not ASCII",
      each_of({"\u00A0#65! !v", "\u2003#65!\u2003!v", "#6\u00A05! !v"}));
  add("text/space/unicode/next-line", "U+0085 in the text",
      each_of({"#6\xC2\x85"
               "5! !v",
               "#65! ~$a\xC2\x85? ~$a! !v"}));
  add("text/space/unicode/zero-width", "U+FEFF in the text",
      each_of({"\uFEFF#65! \uFEFF!v", "\uFEFF#66! !v"}));
  add("text/split-token", "white space or a comment inside a token",
      each_of({"#6 5! !v", "#65! ! v", "#65! ~ $a? ~$a! !v"}));
  add("text/split-token/number", "white space or a comment inside a number",
      each_of({"#1 2! !v", "#6 6! !v"}));
  add("text/split-token/name", "white space or a comment inside a name",
      each_of({"#7! ~$a b? ~$ab! !", "#65! ~$ab? ~$a b! !v"}));
  add("text/split-token/by-comment", "a comment inside a token", each_of({"#6\"a\"5! !v", "#65! !\"a\"v"}));
  add("text/escaped-dollar", "\\$ in place of $", each_of({"#7! ~\\$a? ~$a! !", "#65! ~$a? ~\\$a! !v"}));
}

void add_encodings(RuleTable& table) {
  const auto add = [&](const char* name, const char* words, Encoding one, Encoding other) {
    table.add(name, words, kText,
              {runs("#65! “note” !v", "\"é\"\n").saved_as(one),
               runs("#66! ~$é? #67! ~$è?\n#1! #1! ‽=y* ~$é! !v").saved_as(other)});
  };
  add("text/encoding/crlf", "a file whose lines end in CRLF", Encoding::utf8_crlf, Encoding::utf8_crlf);
  add("text/encoding/byte-order-mark", "a file in UTF-8 with a byte-order mark", Encoding::utf8_marked,
      Encoding::utf8_marked);
  add("text/encoding/windows-1252", "a file in Windows-1252", Encoding::windows_1252, Encoding::windows_1252);
  add("text/encoding/utf-16", "a file in UTF-16", Encoding::utf16le, Encoding::utf16be);
  add("text/encoding/utf-32", "a file in UTF-32", Encoding::utf32le, Encoding::utf32be);
}

void add_names(RuleTable& table) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    table.add(name, words, kText, std::move(probes));
  };
  add("text/name/long", "a name of several characters", apart("ab", "ac"));
  add("text/name/long/over-8", "a name of more than 8 characters",
      apart("abcdefgha", "abcdefghb") + apart(std::string(31, 'n') + "a", std::string(31, 'n') + "b"));
  add("text/name/long/over-8/over-32", "a name of more than 32 characters",
      apart(std::string(32, 'n') + "a", std::string(32, 'n') + "b") +
          apart(std::string(300, 'n') + "a", std::string(300, 'n') + "b"));
  add("text/name/capital", "a name with a capital letter", naming("A"));
  add("text/names-differ-in-case", "names that differ only in case", apart("a", "A"));
  add("text/names-differ-in-case/variables", "variables whose names differ only in case",
      {apart("b", "B")[0], apart("C", "c")[0]});
  add("text/names-differ-in-case/functions", "functions whose names differ only in case",
      {apart("b", "B")[1], apart("C", "c")[1], runs("@F@", "~@f #65! !v ;\n~@F #66! !v @f@ ;\n"),
       runs("@g@", "~@G #65! !v ;\n~@g #66! !v #1! #1! ‽=G* ;\n")});
  add("text/name/starts-another", "a name that is the start of another", apart("a", "ab") + apart("ab", "a"));
  add("text/name/shared", "a function and a variable of the same name",
      {runs("#7! ~$f? @f@", "~@f #3! ! ;\n"), runs("#65! ~$f? @f@ ~$f! !v", "~@f #66! !v ;\n")});
  add("text/name/before-comparison", "a function that starts with a comparison",
      {runs("#1! #1! @f@", "~@g #7! ! ;\n~@f ‽=g* ;\n"), runs("#1! #2! @f@", "~@f ‽(y* ;\n")});
  add("text/name/before-division", "a function that starts with a division",
      {runs("#2! #2! @f@ ? !v", "~@f `114 ;\n"), runs("#2! #2! @f@ ? !v", "~@f ` ;\n")});
  add("text/name/before-call", "a function that starts with a call",
      {runs("@f@", "~@g #7! ! ;\n~@f @g@ ;\n"), runs("@y@")});
  add("text/name/digit", "a name with a digit", naming("a1") + naming("7"));
  add("text/name/sign", "a name with a sign in it",
      naming("a_b") + naming("%s") + naming("<b>") + naming("'") + naming("-"));
  add("text/name/sign/of-the-language", "a name with one of = ( ) [ ] , .",
      naming("=") + naming("(a") + naming("a]") + naming(",a") + naming("v."));
  add("text/name/unicode", "a name that is not ASCII", apart("é", "è") + apart("变", "量"));
  add("text/name/unicode/astral", "a name with a character above U+FFFF", apart("😀", "😁"));
}

void add_numbers(RuleTable& table) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    table.add(name, words, kText, std::move(probes));
  };
  add("text/number/minus", "a number with a minus sign",
      each_of({"#-7! !v", "#-1! #0! ‽(y*", "#-130! #-2! ` ? !v"}));
  add("text/number/minus/zero", "the number -0", each_of({"#-0! #65! !v", "#-0! #0! ‽=y*"}));
  add("text/number/point", "a number with a point", printing({"1.5", "7.0", "65.0"}));
  add("text/number/point/fraction", "a number that is a fraction",
      each_of({"#2.5! !v", "#1! #1.5! ‽(y*", "#32.5! #0.5! ` ? !v"}));
  add("text/number/point/first", "a number that starts with its point",
      each_of({"#.5! !v", "#33! #.5! ` ? !v"}));
  add("text/number/point/last", "a number that ends with its point", printing({"7.", "65."}));
  add("text/number/plus", "a number with a plus sign", printing({"+7", "+65"}));
  add("text/number/leading-zeros", "a number with leading zeros", printing({"010", "0065"}));
  add("text/number/exponent", "a number with an exponent", printing({"1e2", "7e1"}));
  add("text/number/exponent/capital", "an exponent with a capital E", printing({"1E2", "7E1"}));
  add("text/number/exponent/plus", "an exponent with a plus sign", printing({"1e+2", "7e+01"}));
  add("text/number/exponent/minus", "an exponent with a minus sign", printing({"70e-1", "650e-1"}));
  add("text/number/large", "a number of 2^31 or more",
      each_of({"#2147483648! !v", "#1! #3000000000! ‽(y*", "#1! #1e300! ‽(y*",
               "#4294967297! #4.294967297e9! ‽=y*", "#100000000000000000000! #1e20! ‽=y*"}));
  add("text/number/many-digits", "a number that 32 bits cannot hold",
      each_of({"#16777216.5! !v", "#0.1! #0.100000001! ‽(y*", "#1! #1.0000000000000002! ‽(y*"}));
  add("text/number/long", "a number of more than 24 characters",
      printing({"7." + std::string(30, '0'), "65." + std::string(400, '0')}));
  add("text/number/subnormal", "a subnormal number", each_of({"#5e-324! !v", "#0! #1e-310! ‽(y*"}));
  add("text/number/vanishing", "a number too small for a double", giving("#1e-400!", "0"));
}

}  // namespace

void add_text(Rules& rules) {
  RuleTable& table = rules.table;
  const auto add = [&](const std::string& name, const std::string& words, Probes probes) {
    return table.add(name, words, kPrograms, std::move(probes));
  };
  add("function/several", "a program of several functions", never_running({"#7!", "#66! !v"}));
  add("function/empty", "an empty function", {"~@, ;\n", runs("#65! !v", "~@f ;\n")});
  add("function/after-main", "a function defined after main",
      {"~@, #7! ! ;\n~@f @,@ @,@ ;\n", "~@, #65! !v ;\n~@f #66! !v ;\n"});
  // An engine may fail on reading an instruction, whether or not it ever runs.
  add("text/written/variable", "a variable anywhere in the text", never_running({"~$a?", "~$a!"}));
  add("text/written/byte-print", "!. anywhere in the text", never_running({"!.", "!v."}));
  add("text/written/division", "a division anywhere in the text", never_running({"#7! `", "#7! ` ?"}));
  add("text/written/division/reversed", "`114 anywhere in the text",
      never_running({"#7! `114", "#7! `114 ?"}));
  add("text/written/self-call", "a function that names itself anywhere in the text",
      never_running({"#7! @f@", "#7! ‽=f*"}));
  add("text/written/conditional", "a conditional call anywhere in the text",
      {runs("#65! !v", "~@f #7! ;\n~@g #7! ‽=f* ;\n"), runs("#65! !v", "~@f #7! ;\n~@g #7! ‽(f* ;\n")});
  for (std::size_t i = 0; i < kComparisonNames.size(); ++i) {
    const char sign = "=()[]"[i];
    const std::string definitions = fmt::format("~@f #7! ;\n~@g #7! ‽{}f* ;\n", sign);
    rules.comparisons[i].written = add(fmt::format("text/written/conditional/{}", kComparisonNames[i]),
                                       fmt::format("‽{} anywhere in the text", sign),
                                       {runs("#7! !", definitions), runs("#66! !v", definitions)});
  }
  add_numbers(table);
  add_names(table);
  add_spacing(table);
  add_encodings(table);
}

void add_rejections(Rules& rules) {
  const auto add = [&](const char* name, const char* words, Probes probes) {
    rules.table.add_rejection(name, words, kEndings, std::move(probes));
  };
  add("reject/no-token", "text that is no token", each_of({"#65! !v x", "#65! !v `11", "#65! !v ‽<,*"}));
  add("reject/outside-function", "an instruction outside a function", {"#65! ~@, ;\n", "~@, ; #65! !v\n"});
  add("reject/nested-definition", "a definition inside a function", {"~@, ~@f ; ;\n"});
  add("reject/open-comment", "a comment that is never closed",
      {"~@, #65! !v ; \"note\n", "~@, #65! !v ; “note\"\n"});
  add("reject/open-function", "a function that is never closed", {"~@, #65! !v\n"});
  add("reject/no-main", "a program with no main", {"~@f #65! !v ;\n", "\n"});
  add("reject/defined-twice", "a name that is defined twice",
      {"~@f ;\n~@f ;\n~@, #65! !v ;\n", "~@, ;\n~@, #65! !v ;\n"});
  add("reject/bad-number", "a number that is none", printing({"", "1.2.3", "0x10", "nan", "1_0", "1e"}));
  add("reject/number-too-large", "a number too large for a double", printing({"1e309", "-1e400"}));
  add("reject/unknown-function", "a call to a function that is not defined",
      {runs("#65! !v @f@"), runs("#65! !v #1! #2! ‽=f*")});
  add("reject/later-function", "a call to a function that is defined later",
      {"~@, @f@ ;\n~@f #65! !v ;\n", "~@f @g@ ;\n~@g ;\n~@, #65! !v ;\n"});
}

}  // namespace burdiff::bur::probes
