// The rules of casts, variables, structs, enums and type expressions.
#include <fmt/core.h>

#include "fuzz/typed_bur/rules.h"

namespace burdiff::typed_bur {

void Rules::add_data() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguageSection, std::move(probes));
  };
  add_token("(as", "cast", "casting a value", {program("65 (as I8) emit"), program("300s (as I16) print")});
  data.widen = add("cast/widen", "casting a byte to a short",
                   {program("200 (as U16) print"), program("-1i (as U16) print")});
  data.narrow = add("cast/narrow", "casting a short to a byte",
                    {program("321s (as U8) emit"), program("513s (as U8) print")});
  data.several_casts =
      add("cast/several", "casting several values at once", {program("1 300s (as I8 I16) print print")});
  add_token("(split", "split", "splitting a short",
            {program("258s (split U8 U8) print print"), program("16706s (split U8 I8) emit emit")});
  add_token(
      "(let", "variable", "declaring a variable",
      {program("$blank print", "(let blank U8)"), program("300s @kept <- $kept print", "(let kept U16)")});
  data.value =
      add("variable/value", "reading a variable with $",
          {program("$few print", "(let few U8 [7])"), program("$many print", "(let many U16 [300s])")});
  data.address = add("variable/address", "taking a variable's address",
                     {program("@this -> print", "(let this U8 [7])"),
                      program("9 @there <- $there print", "(let there U8)")});
  data.initial = add(
      "variable/initial", "giving a variable a first value",
      {program("$start emit", "(let start U8 [65])"), program("@wide -> print", "(let wide U16 [513s])")});
  data.initial_list =
      add("variable/initial/list", "giving a variable several items or a string as its first value",
          {program("@items :1 -> print", "(let items [U16] [300s 400s])"),
           program("@name print-string", R"((let name [U8 4] "ab"))")});
  data.array = add("variable/array", "declaring an array",
                   {program("7 @bytes :2 <- @bytes :2 -> print", "(let bytes [U8 4])"),
                    program("@sole -> print", "(let sole [U16] [300s])")});
  constexpr const char* kRow = "(let shorts [U16] [300s 400s 500s])";
  data.fixed_index = add("fixed-index", "indexing with :N",
                         {program("@shorts :2 -> print", kRow), program(R"("abc" :1 -> emit)")});
  data.index = add(
      "index", "indexing with :", {program("@shorts 2 : -> print", kRow), program(R"("abc" 1 : -> emit)")});
  data.wide_index = add("index/short", "indexing with a short",
                        {program("@shorts 1s : -> print", kRow), program(R"("abc" 2s : -> emit)")});
  data.pointer_on_top = add("index/pointer-on-top", "indexing with the pointer on top",
                            {program("1 @shorts : -> print", kRow), program(R"(2 "abc" : -> emit)")});
  data.far = add("index/far", "indexing over 127 bytes on",
                 {program("7 @long :200 <- @long 200 : -> print", "(let long [U8 256s])"),
                  program("7s @longer :150 <- @longer 150 : -> print", "(let longer [U16 200])")});
  constexpr const char* kDuo = "(struct Duo [a U8] [b U8])";
  add_token(
      "(struct", "struct", "declaring a struct",
      {program("(sizeof Wide) print", "(struct Wide [a U8] [b U16])"), program("(sizeof Duo) print", kDuo)});
  data.field =
      add("field", "naming a field",
          {program("@held :b -> print", "(struct Trio [a U8] [b U16]) (let held Trio [1 300s])"),
           program("65 @filed :b <- @filed :b -> emit", "(struct Card [a U16] [b U8]) (let filed Card)")});
  data.stack_field =
      add("field/on-stack", "taking a field of a struct on the stack",
          {program("3 4 (make Duo) :a print", kDuo), program("3 4 (make Duo) :b print", kDuo)});
  add_token("(make", "make", "making a struct on the stack",
            {program("1 2 (make Duo) print", kDuo), program("65 (make Solo) emit", "(struct Solo [a U8])")});
  data.struct_template =
      add("struct/template", "declaring a struct template",
          {program("300s (make (Of Cell U16)) :held print", "(struct Cell (Any) [held $0])"),
           program("(sizeof (Of Twin U16)) print", "(struct Twin (Any) [a $0] [b $0])")});
  add_remark(Remark::Kind::array_value, "variable/value/array", "reading an array's first element with $",
             {program("$shorts print", kRow), program("$letters emit", R"((let letters [U8] "abc"))")});
  add_remark(Remark::Kind::pointer_elements, "pointer-to-pointers", "indexing a pointer to a pointer",
             {program("@shorts (as @@U8) :1 (as @U16) -> print", kRow),
              program("@shorts (as @@U8) 2 : (as @U16) -> print", kRow)});
  add_remark(Remark::Kind::odd_index, "index/other-type", "indexing with other than a U8 or a U16",
             {program("@shorts 1is : -> print", kRow)});
  add_remark(Remark::Kind::field_of_array, "field/of-array",
             "naming a field of an array's element, with no cast",
             {program("@slots :1 :b -> print", "(struct Slot [a U8] [b U8]) (let slots [Slot] [1 2 3 4])"),
              program("@posts :b -> print", "(struct Post [a U8] [b U8]) (let posts [Post] [1 2 3 4])")});
  data.open_ended =
      add("struct/open-ended", "ending a struct in an array with no length",
          {program(R"("abc" (as @Note) :rest :1 -> emit)", "(struct Note [kind U8] [rest [U8]])")});
  text.no_suffix =
      add("length-without-suffix", "writing a length or an index over 255 with no s",
          {program("(sizeof [U8 300]) print"), program("@vast :256 -> print", "(let vast [U8 300s])")});
  add_token("here", "here", "using the memory past the program",
            {program("65 here <- here -> emit"),
             program("7 here <- $final print here :9 -> print", "(let final U8)")});
  add_token("here-statics", "here-statics", "asking where static data begins",
            {program("here-statics drop 65 emit")});
  add_token("(sizeof", "sizeof", "taking a type's size",
            {program("(sizeof U16) print"), program("(sizeof [U16 200]) print")});
  add_token("(typealias", "typealias", "naming a type",
            {program("300s (as Count) print", "(typealias Count U16)")});
}

void Rules::add_initialisers() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguageSection, std::move(probes));
  };
  data.bare_initial =
      add("variable/initial/bare", "giving a variable a first value with no brackets",
          {program("$plain emit", "(let plain U8 65)"), program("$broad print", "(let broad U16 513s)")});
  data.joined_strings = add("variable/initial/list/strings", "giving strings as items of a first value",
                            {program("@joined print-string", R"((let joined [U8] ["ab" "cd" 0]))")});
  add_remark(Remark::Kind::flat_initialiser, "variable/initial/flat",
             "giving items of another size than the elements",
             {program("@paired :1 -> print", "(let paired [U16] [1 2 3 4])"),
              program("@halved :1 -> print", "(let halved [U8] [513s])")});
  add_remark(Remark::Kind::long_initialiser, "variable/initial/too-long",
             "giving more items than a variable holds",
             {program("@tight 2 : -> print", "(let tight [U8 2] [1 2 3])")});
  add_remark(Remark::Kind::typed_initialiser, "variable/initial/by-type",
             "giving a first value that only the variable's type explains",
             {program("@grid :1 :0 -> print", "(let grid [[U8 2] 2] [[1] [3 4]])"),
              program("$greeting print-string", R"((let greeting @U8 "hi"))")});
  add_remark(Remark::Kind::row_strings, "variable/initial/list/strings/rows",
             "filling each row with a string",
             {program("@rows :0 print-string", R"((let rows [[U8 3] 2] ["ab" "cd"]))")});
}

void Rules::add_enums() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguageSection, std::move(probes));
  };
  add_token("(enum", "enum", "declaring an enum",
            {program("(sizeof Side) print", "(enum Side U8 [left 0] [right 1])"),
             program(".Tone/high print", "(enum Tone U8 [low 1] [high 2])")});
  text.member = add("enum/member", "naming a member of an enum",
                    {program(".Step/b print .Step/a print", "(enum Step U8 [a 4] [b 7])")});
  data.enum_value = add("enum/value", "giving a member of an enum its value",
                        {program(".Code/b print", "(enum Code U8 [b 9])")});
  data.bare_member = add("enum/no-value", "leaving a member of an enum without a value",
                         {program(".Rank/c print .Rank/a print", "(enum Rank U8 a b c)"),
                          program(".Mark/c print", "(enum Mark U8 a [b 1] c)")});
  data.wide_enum = add("enum/short", "declaring an enum of shorts",
                       {program(".Span/far print", "(enum Span U16 [far 4660s])"),
                        program(".Year/new print", "(enum Year U16 [new 2024s])")});
  data.signed_enum = add("enum/signed", "declaring a signed enum",
                         {program(".Slope/down (as I8) print", "(enum Slope I8 [down -1i])")});
  data.initial_member = add("variable/initial/member", "giving a member of an enum as a first value",
                            {program("$mood print", "(enum Mood U8 [calm 3]) (let mood Mood [.Mood/calm])")});
}

void Rules::add_types() {
  const auto generic = [&](const char* token, const std::string& pattern, const char* argument,
                           const char* declarations = "") {
    const std::string name = token + (token[0] == '(' ? 1 : 0);
    add_token(token, "generic/" + name, "taking an argument of the type " + name,
              {program(fmt::format("{} take{}", argument, name),
                       fmt::format("{}(word take{} ({} --) [ drop (sizeof $0) print ])", declarations, name,
                                   pattern))});
  };
  generic("Any", "Any", "1 takeAny 2s");
  generic("Any8", "Any8", "1");
  generic("Any16", "Any16", "1s");
  generic("AnyPtr", "AnyPtr", "\"a\"");
  generic("AnyPtr16", "AnyPtr16", "@target", "(let target U16) ");
  generic("AnyDev", "AnyDev", ".Console/write");
  generic("(AnySz", "(AnySz U16)", "1is");
  generic("(AnySet", "(AnySet U8 U16)", "1s");
  generic("(AnyOf", "(AnyOf Crate)", "1s (make (Of Crate U16))", "(struct Crate (Any) [held $0]) ");
  tokens["(of"] =
      add_token("Type", "generic/Type", "passing a type to a word",
                {program("(of size U8) (of size U16)", "(word size (Type --) [ (sizeof $0) print ])")});
  declared.instances =
      table.add("generic/several-instances", "calling one generic word on several types", kLanguageSection,
                {program("7 doubled 300s doubled", "(word doubled (Any --) [ dup + print ])"),
                 program("200 spelled -1i spelled", "(word spelled (Any --) [ print spc ])")});
  declared.two_types = table.add(
      "generic/Type/two", "passing two types to a word", kLanguageSection,
      {program("(of sizes U8 U16)", "(word sizes (Type Type --) [ (sizeof $0) print (sizeof $1) print ])")});
  const auto computed = [&](const char* token, const char* type, const char* declarations = "") {
    add_token(token, std::string("type/") + (token + 1), fmt::format("computing a type with {}", token + 1),
              {program(fmt::format("(sizeof {}) print", type), declarations)});
  };
  computed("(USz", "(USz I16)");
  computed("(ISz", "(ISz U8)");
  computed("(Child", "(Child @U8)");
  computed("(Of", "(Of Case U16)", "(struct Case (Any) [held $0])");
  computed("(FieldType", "(FieldType Entry b)", "(struct Entry [a U8] [b U16])");
  computed("(Omit", "(Omit Line b)", "(struct Line [a U8] [b U16])");
  add_remark(Remark::Kind::early_omission, "type/Omit/not-last", "omitting another field than the last",
             {program("(sizeof (Omit Chord a)) print", "(struct Chord [a U8] [b U16])")});
  add_token("(Fn", "type/Fn", "keeping a quote in a variable",
            {program("[ (--) 65 emit ] @later <- $later do", "(let later @(Fn (--)))")});
}

}  // namespace burdiff::typed_bur
