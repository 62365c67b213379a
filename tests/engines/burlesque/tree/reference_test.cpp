#include <gtest/gtest.h>

#include <fstream>
#include <regex>

#include "engines/burlesque/tree/engine.h"
#include "engines/burlesque/tree/table.h"
#include "engines/burlesque/vm/engine.h"

namespace burdiff::testing {
namespace {

namespace tree = burlesque::tree;

std::string as_cell(const std::string& text) {
  return std::regex_replace(text, std::regex(R"(\|)"), R"(\|)");
}

std::string as_code(const std::string& text) {
  return text.find('`') == std::string::npos ? "`" + text + "`" : "`` " + text + " ``";
}

std::string row_for(const tree::Entry& entry) {
  const bool is_checked = entry.signatures[0] != '~';
  const bool is_alone =
      tree::signatures_of({static_cast<char32_t>(entry.name[0]), static_cast<char32_t>(entry.name[1])})
          ->size() == 1;
  std::string name = as_code(entry.name);
  if (entry.name[1] == '0' && std::string_view("sSg").find(entry.name[0]) != std::string_view::npos)
    name += "…" + as_code({entry.name[0], '9'});
  const std::string result = entry.result[0] != '\0' ? entry.result : "= " + as_code(entry.body.definition);
  const std::string arguments = is_checked ? entry.signatures : is_alone ? "" : "otherwise";
  return "| " + as_cell(name) + " | " + arguments + " | " + as_cell(result) + " |\n";
}

std::string page_from_table() {
  std::string page =
      "# Burlesque's built-ins\n\n"
      "[The language's page](burlesque.md#built-ins) says how to read these tables. They are made from the "
      "table in\n"
      "`engines/burlesque/tree/built_ins`: run the tests with `BURDIFF_REWRITE_DOCS=1` after a change "
      "there.\n";
  for (const tree::Topic& topic : tree::topics()) {
    page += std::string("\n## ") + topic.title + "\n\n| Name | Arguments | Result |\n|---|---|---|\n";
    for (const tree::Entry& entry : topic.entries) {
      if (!std::regex_match(entry.name, std::regex("[sSg][1-9]"))) page += row_for(entry);
    }
  }
  page += "\n## Those that we lack\n\n| Topic | Names |\n|---|---|\n";
  for (const auto& [topic, names] : tree::lacking_built_ins())
    page += std::string("| ") + topic + " | " + as_code(names) + " |\n";
  return page;
}

TEST(BurlesqueDocs, ListWhatTheTableHolds) {
  const char* path = BURDIFF_SOURCE_DIR "/docs/burlesque-built-ins.md";
  if (std::getenv("BURDIFF_REWRITE_DOCS") != nullptr) std::ofstream(path) << page_from_table();
  std::ifstream page(path);
  EXPECT_EQ(std::string(std::istreambuf_iterator<char>(page), {}), page_from_table());
}

TEST(BurlesqueDocs, BothEnginesHaveTheSameBuiltIns) {
  EXPECT_GT(tree::reference().size(), 350U);
  EXPECT_EQ(tree::reference(), burlesque::vm::reference());
}

}  // namespace
}  // namespace burdiff::testing
