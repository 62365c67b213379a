// ~@f A B ;  with  ~@h X ;  ~@g Y @h@ Z ;   ->   ~@h X ;  ~@f A Y @h@ B ;
// A stretch of the donor comes with the functions that it calls. Variables of one name become one variable.
#include <algorithm>

#include "engines/bur/syntax/printer.h"

#include "fuzz/bur/mutators/mutators.h"

namespace burdiff::bur::mutators {

namespace {

/// Which of the donor's functions `body` can reach.
std::vector<bool> reached_from(const Body& body, const Program& donor) {
  std::vector<bool> reached(donor.functions.size());
  const auto mark_callees = [&](const Body& caller) {
    for (const Instruction& instruction : caller) {
      if (const std::uint32_t* callee = callee_in(instruction)) reached[*callee] = true;
    }
  };
  mark_callees(body);
  for (std::size_t function = reached.size(); function-- > 0;) {
    if (reached[function]) mark_callees(donor.functions[function].body);
  }
  return reached;
}

Body adopted(Body body, const Program& donor, const std::vector<std::uint32_t>& new_numbers, Program& child) {
  for (Instruction& instruction : body) {
    if (std::uint32_t* callee = callee_in(instruction)) *callee = new_numbers[*callee];
    if (std::uint32_t* variable = variable_in(instruction)) {
      const std::string& name = donor.variables[*variable];
      const auto found = std::find(child.variables.begin(), child.variables.end(), name);
      *variable = static_cast<std::uint32_t>(found - child.variables.begin());
      if (*variable == child.variables.size()) child.variables.push_back(name);
    }
  }
  return body;
}

}  // namespace

std::string cross(const burdiff::Program& program, const burdiff::Program& donor, Random& random) {
  Program child = dynamic_cast<const Program&>(program);
  const auto& other = dynamic_cast<const Program&>(donor);
  const Stretch given = any_stretch(other, random);
  const Body gift = random.one_in(3) ? Body{{Call{given.function}}} : copy_of(other, given);
  Stretch place = any_stretch(child, random);
  if (!random.one_in(4)) place.end = place.begin;

  const std::vector<bool> reached = reached_from(gift, other);
  std::vector<std::uint32_t> new_numbers(reached.size());
  for (std::size_t function = 0; function < reached.size(); ++function) {
    if (!reached[function]) continue;
    new_numbers[function] = place.function++;
    Body body = adopted(other.functions[function].body, other, new_numbers, child);
    insert_function(child, new_numbers[function], {unused_function_name(child), std::move(body)});
  }
  replace(child, place, adopted(gift, other, new_numbers, child));
  return print(child);
}

}  // namespace burdiff::bur::mutators
