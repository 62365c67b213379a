#include "fuzz/speed/workload.h"

#include <fmt/format.h>

#include "fuzz/kit/random.h"

namespace burdiff::speed {

std::string Workload::fingerprint() const {
  const Trial trial = at(smallest).trial;
  const std::string all = fmt::format("{} {} {} {}", trial.request.seed, trial.request.fuel,
                                      escape(trial.input), trial.source.text);
  return fmt::format("{:08x}", stable_hash(all));
}

Workload workload_of(const Shape& shape, Profile profile, const Request& request) {
  constexpr std::uint64_t kSmallest = 100;
  return {shape.name, shape.summary, kSmallest, shape.largest, [=](std::uint64_t size) {
            SizedProgram program = shape.write(size, profile);
            return Step{size,
                        {{shape.name, std::move(program.text)}, request},
                        {.output = std::move(program.output)}};
          }};
}

Workload workload_of(std::string name, const Trial& trial, Outcome expected) {
  return {.name = std::move(name),
          .summary = trial.source.name,
          .at = [step = Step{1, trial, std::move(expected)}](std::uint64_t /*size*/) { return step; }};
}

}  // namespace burdiff::speed
