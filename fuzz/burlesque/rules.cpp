#include "fuzz/burlesque/rules.h"

#include <algorithm>

namespace burdiff::burlesque {
namespace {

constexpr const char* kValues = "Values";
constexpr const char* kBuiltIns = "Built-ins";
constexpr const char* kEnding = "How a run ends";

Probe spare(const char* text) { return Probe(text).as_spare(); }

}  // namespace

Rules::Rules() {
  add_basics();
  add_calls();
  add_text();
  add_markers();
  add_shorthands();
  add_display();
  add_runs();
  add_edges();
  add_plain_edges();
  add_endings();
  for (const char* name :
       {"builtin/DB", "builtin/sb", "count/huge", "builtin/fC/Int/large", "shorthand/map",
        "display/variable-word", "display/group", "display/non-ascii/surrogate", "input/non-ascii/stray-byte",
        "text/half-shorthand", "variable/after-multiples", "double/from-int/rounded/over-64-bits",
        "builtin/r_/Double,Int/not-finite", "builtin/D!/Block,Block,Any/code", "endless/joined",
        "builtin/z[/EndlessBlock,String/empty", "builtin/z[/EndlessBlock,Block/empty"})
    unportable.insert(table.find(name).value());
  // His generator and his library of distributions are others than ours.
  const tree::Topic& chance =
      *std::ranges::find(tree::topics(), std::string_view("Chance"), &tree::Topic::title);
  for (const tree::Entry& entry : chance.entries) unportable.insert(names.at(name_spelt(entry.name)));
  unportable = table.with_narrower(unportable);
}

void Rules::add_basics() {
  const auto add = [&](const char* name, const char* words, std::vector<Probe> probes) {
    return table.add(name, words, kValues, std::move(probes));
  };
  literal.integer = add("literal/int", "writing an Int", {"7", "120", spare("3 pd")});
  display.integer = add("display/int", "displaying an Int", {"0", "45", "'a **"});
  display.several = add("display/several", "printing several values, top first", {"1 2", "'a 'b 'c"});
  literal.string = add("literal/string", "writing a String", {R"("ab")", R"("x y" sh)"});
  display.string = add("display/string", "displaying a String", {R"("hello")", "'a 'b .+"});
  literal.character = add("literal/char", "writing a Char", {"'a", "'Z **"});
  display.character = add("display/char", "displaying a Char", {"'x", R"("b" >])"});
  literal.real = add("literal/double", "writing a Double", {"1.5", "20.25 av"});
  display.real = add("display/double", "displaying a Double", {"0.5", "12.75", "3 pd"});
  literal.block = add("literal/block", "writing a Block", {"{1 2}", "{3 4 5} ++"});
  display.block = add("display/block", "displaying a Block", {"{7}", "{'a 'b}", "1 2 _+"});
}

void Rules::add_text() {
  const auto add = [&](const char* name, const char* words, std::vector<Probe> probes) {
    return table.add(name, words, kValues, std::move(probes));
  };
  literal.negative = add("literal/int/negative", "writing a negative Int", {"-3", "-12 20 .+"});
  literal.exponent = add("literal/int/exponent", "writing an Int with an exponent", {"12e3", "5e0"});
  literal.leading_zero =
      add("literal/int/leading-zero", "writing an Int with a leading zero", {"007", "010"});
  literal.negative_real =
      add("literal/double/negative", "writing a negative Double", {"-1.5", "-0.25 1.0 .+"});
  literal.long_real = add("literal/double/long", "writing a Double of over 15 digits",
                          {"0.500000000000000000001", "9007199254740993.0 av"});
  literal.sign_character =
      add("literal/char/syntax", "writing a bracket, quote or space as a Char", {"'\"", "{' '}}", "''"});
  literal.empty_string = add("literal/string/empty", "writing an empty String", {R"("")", R"("" "a" .+)"});
  literal.escape = add("literal/string/escape", "writing an escape in a String",
                       {R"("a\nb" sh)", R"("\'\t" sh)", R"("a\\b" sh)"});
  literal.other_backslash = add("literal/string/other-backslash", "writing a backslash that is no escape",
                                {R"("a\qb" sh)", R"("\1" sh)"});
  literal.raw_control = add("literal/string/raw-control", "writing a control character in a String",
                            {"\"a\nb\" sh", "\"a\tb\" sh"});
  literal.empty_block = add("literal/block/empty", "writing an empty Block", {"{}", "{} 1 _+"});
  literal.nested_block = add("literal/block/nested", "writing a Block in a Block", {"{{1} 2}", "{{3 4}} ++"});
  literal.quoted = add("literal/quoted", "quoting an item", {"(1)", "('a)"});
  literal.quoted_in_block =
      add("literal/quoted/in-block", "quoting an item in a Block", {"{(1)}", "{1} {(2) .+} m["});
  text.adjacent = add("text/no-space", "writing items with no space between them", {"1 2.+", "'a'b", "3J4"});
  text.line_break = add("text/line-break", "breaking a line between items", {"1\n2", "{3\n4}"});
  text.tab = add("text/tab", "writing a tab between items", {"1\t2", "{3\t4}"});
  text.non_ascii =
      add("text/non-ascii", "writing a character beyond ASCII", {"'é **", "\"中\" >] **", "'😀 **"});
  text.unknown_name = add("text/unknown-name", "writing a name that is no built-in's", {"{zq}", "(zq)"});
  text.spaced_name =
      add("text/unknown-name/spaced", "writing a name that ends in white space", {"{d 5}", R"("u 3" ps)"});
  text.half_shorthand =
      add("text/half-shorthand", "writing a name that begins like a shorthand", {"{Ya}", "{%a}", "{ya}"});
  text.box = add("text/q", "putting one item in a Block with q", {"q5", "{1 2} q+. m["});
  text.minus_signs =
      add("text/minus-signs", "beginning a number with several minus signs", {"--5", "---1.5"});
  text.odd_start = add("text/parsed/white-start", "parsing text that begins with white space",
                       {R"(" 1" ps)", R"("\t1 2" ps)"});
  text.stray_closing = add("text/parsed/stray-closing", "parsing text with a } that closes nothing",
                           {R"("1 2}3" ps)", R"("}" ps)"});
}

void Rules::add_markers() {
  const auto add = [&](const char* name, const char* words, std::vector<Probe> probes) {
    return table.add(std::string("marker") + name, words, "Markers", std::move(probes));
  };
  marker.written = add("", "writing a marker", {"{1 , 2} L[", "{) +.} L["});
  marker.comma = add("/comma", "running a comma", {"5 , 6", "1 2 ,"});
  marker.map = add("/map", "mapping with )", {"{1 2} )+.", "{3} )J"});
  marker.filter = add("/filter", "filtering with :", {"{1 0 2} :J", "{0 3 0} :n!"});
  marker.at_int = add("/at-int", "making a Double with @", {"@5", "@12 0.5 .+"});
  marker.at_name = add("/at-name", "taking a name apart with @", {"@ab", "@.+"});
  marker.at_char = add("/at-char", "making an endless String with @", {"@'a 3 .+", "@'z 5 !!"});
  marker.alone = add("/alone", "running a marker that takes no item", {"1 :", "@ 1.5"});
}

void Rules::add_shorthands() {
  table.add("shorthand", "writing a shorthand", "Shorthands", {"{3} m{+.}", "%a=5 %a?"});
  const auto add = [&](const char* name, const char* words, std::initializer_list<std::u32string_view> starts,
                       std::vector<Probe> probes) {
    const RuleId rule = table.add(std::string("shorthand/") + name, words, "Shorthands", std::move(probes));
    for (const std::u32string_view start : starts) shorthands.emplace_back(start, rule);
  };
  add("block", "writing m{, f{ or r{", {U"m{", U"f{", U"r{"},
      {"{1 2} m{2 .*}", "{1 5} f{3 .>}", "{1 2 3} r{.+}"});
  add("map", "writing a Map", {U"%:"}, {"%:0 1 7 V 1 ml", "%:9 2 'a 1 'b V mk"});
  add("variable", "naming a variable after %", {U"%"}, {"%a=5 %a?", "%add={.+} 1 2 %add!"});
  add("quotation", "quoting several items with y", {U"y"}, {"y1 2Y", "{3} y+. 'aY"});
  add("triplet", "writing k", {U"k"}, {"5 k+..*-.", "{1 2} k++./L["});
  add("repetition", "repeating an item with o", {U"o"}, {"1 o3+.", "o2'a"});
  add("long-name", "writing a name after two backquotes", {U"``"}, {"1 2 ``.+ ", "%twice={2 .*} 4 ``twice "});
  add("filter", "writing `F or `M", {U"`"}, {"{1 0 2} `FJ", "{1 2 3} `M-."});
  add("keyword", "writing proc, call, set or get", {U"p", U"c", U"s", U"g"},
      {"proc f {2 .*} 4 call f ", "set a to {1 2 .+} get a "});
  add("lisp", "writing Lisp", {U"b"},
      {"begin lisp (.+ 1 2) end lisp", "begin lisp (.* (.- 9 4) 2) end lisp"});
  add("fancy", "writing fancy code", {U"f"}, {"fancy a := 5 \\%a? end", "fancy def f: \\.+ end f(1, 2) end"});
}

void Rules::add_display() {
  const auto add = [&](const char* name, const char* words, std::vector<Probe> probes) {
    return table.add(std::string("display/") + name, words, kValues, std::move(probes));
  };
  display.nothing = add("nothing", "halting with an empty stack", {""});
  display.negative = add("int/negative", "displaying a negative Int", {"-40", "2 5 .-"});
  display.whole = add("double/whole", "displaying a whole Double", {"3.0", "120.0"});
  display.large = add("double/large", "displaying a Double of 10^7 or more",
                      {"12345678.5", "1000000000000000000000.0", "1e30 pd"});
  display.small = add("double/small", "displaying a Double below 0.1", {"0.05", "0.00001", "0.000000125"});
  display.many_digits = add("double/many-digits", "displaying a Double of over six digits",
                            {"0.1 0.2 .+", "1.0 3.0 ./", "1.234567"});
  display.negative_zero = add("double/negative-zero", "displaying negative zero", {"-0.0", "0.0 -1.0 .*"});
  display.not_finite =
      add("double/not-finite", "displaying NaN or an infinity", {"1.0 0.0 ./", "0.0 0.0 ./", "-1.0 0.0 ./"});
  display.escape =
      add("string/escape", "displaying a String that needs an escape", {R"("a\nb")", R"("\\")", R"("\'")"});
  display.control = add("string/escape/control", "displaying a control character by its name",
                        {"\"\x01\"", "\"\x7F\"", "\"\a\x1B\""});
  display.numeric = add("string/escape/number", "displaying a character by its number", {"\"é\"", "\"a中\""});
  display.separator =
      add("string/escape/separator", "displaying \\& after an escape", {"\"é1\"", "\"\x0EH\""});
  display.empty_block = add("block/empty", "displaying an empty Block", {"{}", "{1} 0 .+"});
  display.nested_block = add("block/nested", "displaying a Block in a Block", {"{1 {2 3}}", "{4} 2 .*"});
  display.name = add("name", "displaying a built-in's name", {"{.+}", "(J)"});
  display.quoted = add("quoted", "displaying a quoted value", {"{(2)}", "(('a))"});
  display.pretty = add("pretty", "displaying a Pretty value", {"5 sh", "1.5 sh"});
  display.pretty_text = add("pretty/text", "displaying a String or Char bare", {R"("ab" sh)", "'c sh"});
  display.pretty_block =
      add("pretty/block", "displaying a Pretty Block", {"{1 2} sh", R"({"a" 'b {2}} sh)", "{3} Sh"});
  display.pretty_in_block =
      add("pretty/in-block", "displaying a Pretty value in a Block", {"{1} 2 sh _+", R"({"a"} {sh} m[)"});
  display.format = add("pretty/format", "displaying a Pretty value in another format",
                       {"{1 2} sh 1 FF", R"({"a" 'b} sh 2 FF)", R"("a b" sh 1 FF)"});
  display.marker = add("marker", "displaying a marker", {"{1 , 2}", "{) +.}"});
  display.hidden = add("hidden", "displaying a Hidden value", {"1 2 HD", "3 HD bx"});
  display.nil = add("nil", "displaying the value of a variable that is not set", {"g3", R"("x" gv bx)"});
  display.map = add("map", "displaying a Map", {"nm 7 1 mi", "%:0 2 'a 1 'b V"});
  display.variable_word =
      add("variable-word", "displaying the name of a variable's built-in", {"{s0}", "{g1 S2}"});
  display.group = add("group", "displaying a shorthand", {"{m{+.}}", "{o2J}"});
  display.tie = add("double/large/tie", "displaying a Double whose shortest digits are open to choice",
                    {"562949953421312.25", R"("1e23" rd)"});
  display.non_ascii = add("non-ascii", "printing a character beyond ASCII", {"'é", "\"中😀\" sh", "'\x7F +."});
  display.surrogate = add("non-ascii/surrogate", "printing a surrogate", {"'\uD7FF +.", "'\uE000 -. sh"});
}

void Rules::add_runs() {
  const auto reading = [](const char* code, const char* bytes) { return Probe(code).with_input(bytes); };
  input.any = table.add("input", "starting with standard input on the stack", "Burlesque",
                        {reading("", "abc"), reading("sh", "1 2\n3\n")});
  input.empty = table.add("input/empty", "reading empty input", "Burlesque", {reading("", "")});
  input.carriage_return =
      table.add("input/carriage-return", "reading a carriage return", "Burlesque", {reading("", "a\r\nb")});
  input.non_ascii = table.add("input/non-ascii", "reading input beyond ASCII", kValues,
                              {reading(">] **", "é"), reading("sh", "a中")});
  input.stray_byte = table.add("input/non-ascii/stray-byte", "reading input that is not UTF-8", kValues,
                               {reading(">] **", "\xFF"), reading("", "a\xE2\x82")});
  bits = table.add_scale(
      "int/bits", "using an Int of over {} bits", kValues, {31, 53, 63, 128},
      [](std::uint64_t size) { return Probe(tree::Int((tree::Int(1) << size) - 3).get_str() + " +."); });
  overflow = table.add("int/overflow", "computing an Int of over 63 bits from smaller ones", kValues,
                       {"9223372036854775807 1 .+", "4294967296 4294967297 .*", "3 50 **"});
  not_finite = table.add("double/not-finite", "computing NaN or an infinity", kValues,
                         {"1.0 0.0 ./ 2.0 .>", "10.0 400.0 **", "0.0 0.0 ./ 1.0 .+"});
  length = table.add_scale("length", "using a String or Block of over {} elements", kValues, {16, 256},
                           [](std::uint64_t size) { return Probe("'a " + std::to_string(size) + " .*"); });
  nesting = table.add_scale(
      "nesting", "nesting Blocks over {} deep", kEnding, {8, 64},
      [](std::uint64_t size) { return Probe(std::string(size, '{') + "1" + std::string(size, '}')); });
  endless = table.add("endless", "making an endless value", "Endless values", {"3 R@ 2 !!", "{1 2} cy 3 .+"});
  held_endless = table.add("endless/held", "keeping an endless value in a Block", "Endless values",
                           {"3 R@ bx -] 2 .+", "{1} {4 2} cy [+ [~ 3 .+", "{2 5} {R@} m[ {1 !!} m["});
  lazy_code = table.add("endless/lazy-code", "running code when an element is asked for", "Endless values",
                        {Probe("3 R@ {+.} m[ J 2 .+ j 3 .+").with_fuel(3),
                         Probe("0 R@ {6 j ./} m[ vv 1").with_fuel(0), "1 R@ {2 .%} m[ {J .+} m[ 3 .+"});
  prelude = table.add("variable/prelude", "using a word of the prelude", "State",
                      {"3072 KB", "1 MB", "5 GB", "7 TB", R"({"ab" "cd"} DR)"});
  variable_by_name = table.add("variable/by-name", "running a name that is a variable's", "State",
                               {"%zq=5 zq", "%zq={+.} 1 zq"});
  // A Map on the side stack takes new values, and is asked first.
  table.add_probe(names.at(name_spelt("gv")), R"(1 "a" sv nm 7 "a" mi Pp "a" gv)");
  table.add_probe(names.at(name_spelt("sv")), R"(nm Pp 7 "a" sv PP)");
  state_after_lazy_code =
      table.add("variable/after-multiples", "using a variable or the side stack once code is run lazily",
                "State", {"3 mo -] s0 g0", "2 mo 1 .+ Pp PP", "5 s0 1 R@ {g0 .+ S0} m[ 9 s0 3 .+ g0"});
  for (auto& [signature, call] : calls) {
    const std::vector<tree::Entry>& entries =
        std::ranges::find(tree::topics(), std::string_view("State"), &tree::Topic::title)->entries;
    call.keeps_state = std::ranges::any_of(
        entries, [&, entry = signature->entry](const tree::Entry& each) { return &each == entry; });
    const bool takes_nothing = signature->types.empty() && signature->entry->body.definition == nullptr;
    if (call.keeps_state || takes_nothing) seeing_around.insert(names.at(name_spelt(call.use->name)));
  }
  // These see the whole stack, or may take what lies beneath as a further argument.
  for (const char* name : {"it", "th", "#S", "MV", "Cl", "!C", "w!", "pe", "mo", "S[", "?^", "?s"})
    seeing_around.insert(names.at(name_spelt(name)));
  nested_map = table.add("map/nested", "running code inside code", kBuiltIns,
                         {"{{1 2} {3}} {{+.} m[} m[", "{1 2} {{5 6} {-.} m[ ++ .+} m["});
  map_grows = table.add("map/several-results", "leaving several values for one element of a map", kBuiltIns,
                        {"{1 2} {7} m[", "{3} {J +.} m["});
  continuation = table.add("code/in-place", "running a Block with or in place of the rest of the code",
                           kBuiltIns, {"{1} #q 2", "{1} #j 2", "{1} #J 2"});
  parsed_code = table.add("map/parsed-code", "running a built-in that was parsed at run time", kBuiltIns,
                          {R"({1 2} "+." ps m[)", R"({3} "2 .*" ps m[)"});
}

void Rules::add_endings() {
  const auto on_fuel = [](const char* code, std::uint64_t amount) { return Probe(code).with_fuel(amount); };
  fuel.just_enough = table.add("fuel/just-enough", "halting with no fuel to spare", kEnding,
                               {on_fuel("{1 2} {+.} m[", 2), on_fuel("{1 2 3} rd ++", 3)});
  table.add("fuel/runs-out", "running out of fuel", kEnding,
            {on_fuel("{1} {+.} m[", 0), on_fuel("{1} rd", 0)});
  fuel.in_map = table.add(
      "fuel/runs-out/in-map", "running out of fuel in code of the program's", kEnding,
      {on_fuel("{1 2 3} {+.} m[", 2), on_fuel(R"("ab" {+.} m[)", 1), on_fuel("1 {+.} {9 .<} w!", 4)});
  fuel.in_each =
      table.add("fuel/runs-out/on-each-element", "running out of fuel on each element or pair", kEnding,
                {on_fuel("{1 2} rd", 1), on_fuel("{7 8} {2 3} .%", 1), on_fuel("{7 8} 3 .%", 1)});

  table.add("trap", "trapping", kEnding, {"zq", "1 0 ./"});
  unknown_built_in =
      table.add("trap/unknown-built-in", "running an unknown built-in", kEnding, {"zq", "1 é!"});
  bad_arguments = table.add("trap/bad-arguments", "calling a built-in that refuses its arguments", kEnding,
                            {"'a av", "5 0 .%"});
  const auto refusal = [&](const char* name, const char* words, std::initializer_list<const char*> messages,
                           std::vector<Probe> probes) {
    const RuleId rule =
        table.add(std::string("trap/bad-arguments/") + name, words, kEnding, std::move(probes));
    for (const char* message : messages) refusals.emplace_back(message, rule);
  };
  refusal("empty-stack", "calling a built-in on an empty stack", {"an empty stack"}, {"J", ".+"});
  refusal("no-signature", "calling a built-in that no signature fits", {"has no rule"},
          {"1.5 'a .+", "1 .+", R"("a" av)"});
  refusal("division-by-zero", "dividing an Int by 0", {"by zero"}, {"7 0 ./", "7 0 .%"});
  refusal("no-number", "reading text that is no number", {"no number", "is no Int"},
          {R"("ab" ri)", R"("1.5" ri)", R"("1x" rd)"});
  refusal("no-parse", "parsing text that does not parse", {"not parse", "no array"},
          {R"("{1" ps)", R"("[1" ra)"});
  refusal("no-element", "asking an empty sequence for an element", {"no element"},
          {"{} >]", R"("" +.)", "{} -."});
  refusal("no-character", "stepping a Char out of Unicode", {"no such character"},
          {"'\U0010FFFF +.", "'\x01 -. -."});
  refusal("not-finite", "rounding NaN or an infinity to an Int", {"infinities"},
          {"1.0 0.0 ./ av", "0.0 0.0 ./ pd"});
  refusal("negative", "giving a negative Int where none may be", {"negative"},
          {"2 -1 **", "1.5 -1 r_", "-12 <]"});
  refusal("index", "using an index that is out of range", {"out of range"},
          {"{1 2} 2 !!", R"("ab" -1 !!)", "{1} 5 3 sa"});
  refusal("unset", "reading a key that is not set", {"is not set"}, {"nm 1 ml", "nm 7 1 mi 2 ml"});
  refusal("domain", "asking a distribution for what it has not", {"the distribution has no"},
          {"0.0 1.0 2.0 nq", "-1.0 0.5 ec"});
  refusal("side-stack", "taking from an empty side stack", {"side stack"}, {"PP", "1 Pp p/"});
  refusal("sorting-nan", "sorting a NaN", {"NaN has no place"}, {"0.0 0.0 ./ bx ><", "0.0 0.0 ./ 1.5 _+ n!"});
  trap_in_map = table.add("trap/in-map", "trapping inside code that a built-in runs", kEnding,
                          {"{1 0} {6 j ./} m[", "{1} {'a av} m["});

  table.add_rejection("reject/unclosed", "leaving a Block or String open", kValues, {"{1 2", "\"ab"});
  table.add_rejection("reject/unopened", "closing a Block that is not open", kValues, {"1 }", "{1}}"});
  table.add_rejection("reject/short-name", "writing a name of one character", kValues, {"1 +", "1 2 ."});
  table.add_rejection("reject/quotation", "quoting other than one item", kValues, {"(1 2)", "(1"});
}

const Rules& rules() {
  static const Rules built;
  return built;
}

}  // namespace burdiff::burlesque
