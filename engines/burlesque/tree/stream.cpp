#include "engines/burlesque/tree/stream.h"

#include <algorithm>

namespace burdiff::burlesque::tree {

Stream::Stream(Machine& machine, std::variant<Formula, Step> maker, std::span<const Value* const> sources)
    : maker_(std::move(maker)), account_(machine.lazy_account()) {
  charge(machine, sizeof(Stream));
  for (const Value* source : sources) hold(machine, *source);
}

void Stream::charge(Machine& machine, std::uint64_t bytes) {
  machine.need_bytes(static_cast<double>(bytes));
  bytes_ += bytes;
  *account_ += bytes;
}

void Stream::hold(Machine& machine, const Value& value) {
  depth_ = std::max(depth_, depth_of(value) + 1);
  if (depth_ > kMaxDepth) throw Stop{Status::limit, "stack"};
  charge(machine, value.bytes());
}

Value Stream::at(Machine& machine, const Int& index) {
  const Machine::Level level(machine);
  if (const auto* formula = std::get_if<Formula>(&maker_)) return (*formula)(machine, index);
  while (index >= made_.size()) {
    for (Value& element : std::get<Step>(maker_)(machine, *this)) {
      hold(machine, element);
      made_.push_back(std::move(element));
    }
  }
  return made_[index.get_ui()];
}

void Stream::copy_state(Machine& machine) {
  const std::uint64_t before = bytes_;
  for (const Value& value : machine.state().side) hold(machine, value);
  for (const auto& [key, value] : machine.state().variables) {
    hold(machine, key);
    hold(machine, value);
  }
  state_bytes_ = bytes_ - before;
  state_ = machine.state();
}

Row Stream::run(Machine& machine, Row stack, const Block& code) {
  const std::uint64_t before = state_bytes_;
  Row result = machine.run_with_state(state_, state_bytes_, std::move(stack), code);
  if (state_bytes_ > before) charge(machine, state_bytes_ - before);
  return result;
}

Value element_of(Machine& machine, const Endless& endless, const Int& index) {
  const Row& front = endless.values();
  if (index < front.size()) return front[index.get_ui()];
  return endless.stream->at(machine, index - front.size() + endless.offset);
}

Endless without_start(Endless endless, const Int& count) {
  const Row& front = endless.values();
  const std::size_t dropped = count < front.size() ? count.get_ui() : front.size();
  return {block_of({front.begin() + static_cast<std::ptrdiff_t>(dropped), front.end()}), endless.is_string,
          std::move(endless.stream), endless.offset + count - dropped};
}

}  // namespace burdiff::burlesque::tree
