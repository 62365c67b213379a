#include "fuzz/targets/entries/libfuzzer.h"
#include "fuzz/targets/entries/target.h"

using namespace burdiff::libfuzzer;

namespace {

burdiff::DifferentialTarget& target() {
  static burdiff::DifferentialTarget instance = make_target();
  return instance;
}

}  // namespace

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return conclude(target().test(view(data, size)));
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
  return hand_over(target().mutate(view(data, size), max_size, seed, LLVMFuzzerMutate), data);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size,
                                                 const std::uint8_t* donor, std::size_t donor_size,
                                                 std::uint8_t* child, std::size_t max_size, unsigned seed) {
  return hand_over(target().cross(view(data, size), view(donor, donor_size), max_size, seed), child);
}
