// Built-ins that go into Blocks by themselves, and those that convert their arguments.
#include "engines/burlesque/tree/built_ins/lazily.h"

namespace burdiff::burlesque::tree {
namespace {

Value code_of(Call c) { return {block_of({c.name, true})}; }

void maps(Call c) {
  c.machine.push(std::move(c.a));
  go_on(c, code_of(c), U"m[");
}

void spreads(Call c) {
  for (Value* side : {&c.a, &c.b}) {
    const bool is_block = side->is<Block>() || side->type_name() == "EndlessBlock";
    c.machine.push(is_block ? std::exchange(*side, {0.0}) : cycle_of(c, {*side}, false));
  }
  go_on(c, code_of(c), U"Z]");
}

}  // namespace

Topic spreading_topic() {
  constexpr const char* kInts =
      "Block Block, Block Int, Int Block, EndlessBlock Block, Block EndlessBlock, EndlessBlock EndlessBlock, "
      "EndlessBlock Int, Int EndlessBlock";
  constexpr const char* kNumbers =
      "Block Block, Block Num, Num Block, EndlessBlock Block, Block EndlessBlock, EndlessBlock EndlessBlock, "
      "EndlessBlock Num, Num EndlessBlock";
  constexpr const char* kTexts = "Block String, String Block";
  const std::vector<const char*> texts{R"({"ab" "cd"} "b")", R"({"x"} "x")", R"("ab" {"b" "a"})",
                                       R"("x" {"x"})"};
  const std::vector<const char*> words{R"({"aB " " cD"})", R"({" xY "})"};
  const std::vector<const char*> small{"{0.5 1}", "{0}"};
  Topic topic{"Spreading and converting",
              {
                  {".%", kInts, spreads, "Spreads"},
                  {"&&", kInts, spreads, "Spreads"},
                  {"||", kInts, spreads, "Spreads"},
                  {"$$", kInts, spreads, "Spreads"},
                  {"nr", kInts, spreads, "Spreads"},
                  {"B!",
                   kInts,
                   spreads,
                   "Spreads",
                   {"{5 9} {2 3}", "{7} {4}", "{5 9} 2", "{7} 4", "9 {2 3}", "7 {4}", "5 R@ {2 3}",
                    "{5 9} 2 R@", "5 R@ 2 R@…3.+", "5 R@ 2…3.+", "9 2 R@…3.+"}},
                  {"B!", kTexts, spreads, "Spreads", {R"("101" {2 3})", R"("ff" {16})", R"({} "1")"}},
                  {"?^", kNumbers, spreads, "Spreads"},
                  {"?^", "Int Double", "jpdj**"},
                  {"?^", "Double Int", "pd**"},
                  {"?^", "~Int Int, Double Double", "**"},
                  {"?+", "Num String", "jShj.+"},
                  {"?+", "String Num", "Sh.+"},
                  {"?+", "~Num Num, String String", ".+"},
                  {"?-", "Num String", "jShj.-"},
                  {"?-", "String Num", "Sh.-"},
                  {"?-", "~Num Num, String String", ".-"},
                  {"?*", "Num String", "jShj.*"},
                  {"?*", "String Num", "Sh.*"},
                  {"?*", "~Num Num, String String", ".*"},
                  {"?/", "Num String", "jShj./"},
                  {"?/", "String Num", "Sh./"},
                  {"?/", "~Num Num, String String", "./"},
                  {"?i", "Double", "1.0.+"},
                  {"?i", "~Int, Char, String", "+."},
                  {"?d", "Double", "1.0.-"},
                  {"?d", "~Int, Char, String", "-."},
                  {"?s", "Int", "pdr@"},
                  {"?s", "~Double", "r@"},
                  {"?!", "~Int", "ropd", "", {"4", "6"}},
                  {"ri", "Block", maps, "Maps", {R"({"1" "23"})", "{2.5 7.75}"}},
                  {"ra", "Block", maps, "Maps", {R"({"[1,2]" "[3]"})", "{'a 'b}"}},
                  {"ps", "Block", maps, "Maps", {R"({"1 2" "3"})", R"({"'a"})"}},
                  {"TS", "Block", maps, "Maps", small},
                  {"TC", "Block", maps, "Maps", small},
              }};
  for (const char* name : {"?+", "?-", "?*", "?/"}) {
    topic.entries.push_back({name, kNumbers, spreads, "Spreads"});
    topic.entries.push_back({name, kTexts, spreads, "Spreads", texts});
    topic.entries.push_back({name,
                             "EndlessBlock String, String EndlessBlock",
                             spreads,
                             "Spreads",
                             {R"({"ab" "cd"} cy "b"…3.+)", R"("ab" {"b" "a"} cy…3.+)"}});
  }
  for (const char* name : {"?i", "?d", "?s", "?!", "rd", "fC", "Ts", "Tc", "Tt", "TT"})
    topic.entries.push_back({name, "Block, EndlessBlock", maps, "Maps"});
  for (const char* name : {"zz", "ZZ", "t[", "t]"})
    topic.entries.push_back({name, "Block", maps, "Maps", words});
  return topic;
}

}  // namespace burdiff::burlesque::tree
