// How built-ins make endless values.
#pragma once

#include "engines/burlesque/tree/built_ins/rows.h"
#include "engines/burlesque/tree/stream.h"

namespace burdiff::burlesque::tree {

/// `maker` may hold on to copies of the call's arguments.
inline Value lazily(Call c, std::variant<Stream::Formula, Stream::Step> maker, bool is_string = false) {
  const std::array<const Value*, 3> sources{&c.a, &c.b, &c.c};
  return {Endless{{}, is_string, std::make_shared<Stream>(c.machine, std::move(maker), sources)}};
}

/// Repeats the elements for ever. There must be at least one.
inline Value cycle_of(Call c, Row elements, bool is_string) {
  Value made = lazily(
      c,
      [cycle = std::move(elements)](Machine& /*machine*/, const Int& index) {
        return cycle[mpz_fdiv_ui(index.get_mpz_t(), cycle.size())];
      },
      is_string);
  made.as<Endless>().stream->repeats = true;
  return made;
}

/// So many elements from that index on, as a Block or String.
inline Value stretch_of(Machine& machine, const Endless& endless, const Int& start, const Int& length) {
  const std::size_t count = clamped(length);
  machine.need_bytes(static_cast<double>(count) * sizeof(Value));
  Machine::Holding holding(machine);
  Row elements;
  for (std::size_t i = 0; i < count; ++i)
    holding.add(elements.emplace_back(element_of(machine, endless, start + i)).bytes());
  return sequence_of(std::move(elements), endless.is_string);
}

}  // namespace burdiff::burlesque::tree
