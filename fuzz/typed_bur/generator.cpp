#include "fuzz/typed_bur/generator.h"

#include "fuzz/typed_bur/writer.h"

namespace burdiff::typed_bur {

Trial generate(Random& random, const Brief& brief) {
  const std::uint64_t fuel = brief.fuel;
  Writer writer(random, true);
  Trial trial{.source = {"", writer.program()},
              .request = {.fuel = fuel, .with_input = writer.reads_input()}};
  for (int count = writer.reads_input() ? random.between(0, 4) : 0; count > 0; --count) {
    trial.input += static_cast<char>(random.pick({0, 10, 65, 97, 128, 255}));
  }
  if (random.one_in(8))
    trial.request.fuel = std::min<std::uint64_t>(fuel, random.below(random.pick({4, 16, 64})));
  return trial;
}

std::string any_statement(Random& random) { return Writer(random, false).statement(); }

}  // namespace burdiff::typed_bur
