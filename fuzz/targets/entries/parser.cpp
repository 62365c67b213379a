#include "fuzz/targets/parser.h"

#include "engines/registry.h"
#include "fuzz/targets/entries/libfuzzer.h"

using namespace burdiff::libfuzzer;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const burdiff::Language language = burdiff::builtin_registry().language(BURDIFF_LANGUAGE);
  return conclude(burdiff::test_front_end(language, view(data, size)));
}
