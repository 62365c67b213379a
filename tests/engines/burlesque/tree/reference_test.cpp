#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "engines/burlesque/tree/engine.h"
#include "engines/burlesque/vm/engine.h"

namespace burdiff::testing {
namespace {

/// From the first two columns of the table under "Built-ins".
burlesque::Reference documented() {
  std::ifstream page(BURDIFF_SOURCE_DIR "/docs/burlesque.md");
  burlesque::Reference reference;
  for (std::string line; std::getline(page, line);) {
    if (!line.starts_with("| `")) continue;
    std::erase(line, '`');
    std::istringstream cells(line.substr(2));
    std::string name;
    std::string signatures;
    std::getline(cells, name, '|');
    std::getline(cells, signatures, '|');
    signatures.pop_back();
    std::istringstream list(signatures);
    for (std::string signature; std::getline(list, signature, ',');)
      reference.insert(name + signature.substr(1));
  }
  return reference;
}

TEST(BurlesqueDocs, ListWhatEachEnginesTableHolds) {
  EXPECT_GT(documented().size(), 100U);
  EXPECT_EQ(documented(), burlesque::tree::reference());
  EXPECT_EQ(documented(), burlesque::vm::reference());
}

}  // namespace
}  // namespace burdiff::testing
