#include "fuzz/bur/mutators/places.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace burdiff::bur::mutators {

Stretch any_stretch(const Program& program, Random& random) {
  std::vector<int> gaps;
  gaps.reserve(program.functions.size());
  for (const Function& function : program.functions)
    gaps.push_back(static_cast<int>(function.body.size()) + 1);
  const auto function = static_cast<std::uint32_t>(random.weighted(gaps));
  const int size = gaps[function] - 1;
  const int begin = random.between(0, size);
  const int longest = random.one_in(8) ? size : 6;
  return {function, begin, std::min(size, begin + random.between(1, std::max(longest, 1)))};
}

std::optional<Stretch> any_instruction(const Program& program, Random& random,
                                       const std::function<bool(const Operation&)>& wanted) {
  std::vector<Stretch> places;
  for (std::uint32_t function = 0; function < program.functions.size(); ++function) {
    const Body& body = program.functions[function].body;
    for (std::ptrdiff_t at = 0; at < std::ssize(body); ++at) {
      if (wanted(body[at].operation)) places.push_back({function, at, at + 1});
    }
  }
  if (places.empty()) return std::nullopt;
  return random.pick(places);
}

Body copy_of(const Program& program, Stretch stretch) {
  const Body& body = program.functions[stretch.function].body;
  return {body.begin() + stretch.begin, body.begin() + stretch.end};
}

void replace(Program& program, Stretch stretch, const Body& body) {
  Body& target = program.functions[stretch.function].body;
  const auto gap = target.erase(target.begin() + stretch.begin, target.begin() + stretch.end);
  target.insert(gap, body.begin(), body.end());
}

std::uint32_t any_callee(std::uint32_t caller, Random& random) {
  return random.one_in(3) ? caller : static_cast<std::uint32_t>(random.below(caller + 1));
}

std::uint32_t any_variable(Program& program, Random& random) {
  if (program.variables.empty() || random.one_in(16)) return add_variable(program);
  return static_cast<std::uint32_t>(random.below(program.variables.size()));
}

Comparison any_comparison(Random& random) { return static_cast<Comparison>(random.below(5)); }

double any_number(Random& random) {
  const double sign = random.one_in(4) ? -1 : 1;
  switch (random.below(6)) {
    case 0: return sign * random.pick({0.5, 0.1, 255.0, 256.0, 0x1p31, 0x1p53, 1e15, 1e21, 1e-6, 1e-7});
    case 1: return sign * random.pick({0.0, 0.0, 0x1p-1074, 0x1p-1022, 0x1.fffffffffffffp1023});
    case 2: return std::ldexp(sign, random.between(-1074, 1023));
    case 3: return std::bit_cast<double>(random.next() % 0x7FF0000000000000) * sign;
    default: return sign * random.between(0, 9);
  }
}

std::uint32_t add_variable(Program& program) {
  std::vector<std::string>& names = program.variables;
  std::size_t number = names.size();
  while (std::find(names.begin(), names.end(), short_name(number)) != names.end()) ++number;
  names.push_back(short_name(number));
  return static_cast<std::uint32_t>(names.size() - 1);
}

std::string unused_function_name(const Program& program) {
  for (std::size_t number = program.functions.size();; ++number) {
    std::string name = short_name(number);
    if (std::none_of(program.functions.begin(), program.functions.end(),
                     [&](const Function& function) { return function.name == name; })) {
      return name;
    }
  }
}

}  // namespace burdiff::bur::mutators
