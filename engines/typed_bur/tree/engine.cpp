#include "engines/typed_bur/tree/engine.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <span>

#include "engines/typed_bur/tree/machine.h"

namespace burdiff::typed_bur::tree {
namespace {

/// A body that is being run, and what comes of its end.
struct Frame {
  enum class Role : std::uint8_t { function, inlined, branch, arm_test, loop_test, loop_body };

  Role role;
  std::span<const Node> rest;
  const Node* owner = nullptr;
  /// Which arm is being tested, or the floor of the caller's return stack.
  std::size_t number = 0;
};

class Walker {
 public:
  Walker(const Program& program, const Request& request, Console& console, const Watcher& watcher)
      : program_(program),
        watcher_(watcher),
        fuel_(request.fuel),
        console_(console),
        machine_(program, console) {}

  Outcome run() {
    constexpr std::size_t kVectorPort = 0x10;
    constexpr std::size_t kReadPort = 0x12;
    constexpr std::size_t kTypePort = 0x17;
    run_vector(program_.functions[0]);
    for (bool ended = false; !ended && machine_.state == 0;) {
      const unsigned vector = machine_.ports[kVectorPort] * 256U + machine_.ports[kVectorPort + 1];
      if (vector == 0) break;
      const std::optional<std::uint8_t> byte = console_.read();
      ended = !byte;
      machine_.ports[kReadPort] = byte.value_or(0);
      machine_.ports[kTypePort] = ended ? 4 : 1;
      run_vector(quote_at(vector));
    }
    const auto stack = std::span(machine_.working.bytes).first(machine_.working.size);
    return {.state = {{"stack", fmt::format("{:02x}", fmt::join(stack, " "))},
                      {"system state", std::uint64_t{machine_.state}},
                      {"fuel used", used_}}};
  }

  void operator()(const Instruction& node) {
    if (node.operation == Operation::brk) return frames_.clear();
    if (node.operation != Operation::jsr)
      return machine_.execute(node, stack(), node_->on_return_stack ? machine_.working : machine_.returns);
    const unsigned address = stack().pop(true);
    if (node.keep) stack().push(address, true);
    call(quote_at(address));
  }

  void operator()(const Push& node) { stack().push(node.value, node.wide); }
  void operator()(const Address& node) { stack().push(program_.data[node.datum].address, true); }
  void operator()(const Quote& node) { stack().push(program_.functions[node.function].address, true); }
  void operator()(const Widen& /*node*/) { stack().push(stack().pop(false), true); }
  void operator()(const Part& node) { stack().push(stack().pop(true) >> (node.high ? 8 : 0), false); }
  void operator()(const Offset& node) { stack().push(stack().pop(true) + node.bytes, true); }
  void operator()(const Call& node) { call(program_.functions[node.function]); }
  void operator()(const Choice& /*node*/) { test_arm(*node_, 0); }

  void operator()(const Copy& node) {
    std::array<unsigned, 4> bytes{};
    for (int i = node.bytes; i-- > 0;) bytes.at(i) = stack().pop(false);
    for (int i = 0; i < 2 * node.bytes; ++i) stack().push(bytes.at(i % node.bytes), false);
  }

  void operator()(const Index& node) {
    const unsigned top = stack().pop(!node.index_on_top || node.wide_index);
    const unsigned below = stack().pop(node.index_on_top || node.wide_index);
    stack().push(node.index_on_top ? below + top * node.stride : top + below * node.stride, true);
  }

  void operator()(const Return& /*node*/) {
    while (frames_.back().role != Frame::Role::function && frames_.back().role != Frame::Role::inlined)
      frames_.pop_back();
    frames_.back().rest = {};
  }

  void operator()(const Loop& node) {
    if (node.is_while) return enter({Frame::Role::loop_test, node.test, node_});
    begin_pass(*node_);
  }

 private:
  Stack& stack() { return node_->on_return_stack ? machine_.returns : machine_.working; }

  void run_vector(const Function& function) {
    machine_.returns.size = machine_.returns.floor = 0;
    for (call(function); !frames_.empty();) {
      Frame& frame = frames_.back();
      if (frame.rest.empty()) {
        finish_frame();
        continue;
      }
      node_ = frame.rest.data();
      frame.rest = frame.rest.subspan(1);
      if (watcher_) watcher_(*node_, machine_);
      std::visit(*this, node_->form);
    }
  }

  void finish_frame() {
    const Frame frame = frames_.back();
    frames_.pop_back();
    if (frame.role == Frame::Role::function) {
      if (machine_.returns.size != machine_.returns.floor)
        throw Stop{Status::limit, "stack", "a value was left over a return address"};
      machine_.returns.floor = frame.number;
    } else if (frame.role == Frame::Role::arm_test) {
      if (machine_.working.pop(false) == 0) return test_arm(*frame.owner, frame.number + 1);
      enter({Frame::Role::branch, std::get<Choice>(frame.owner->form).arms[frame.number].body});
    } else if (frame.role == Frame::Role::loop_body) {
      enter({Frame::Role::loop_test, std::get<Loop>(frame.owner->form).test, frame.owner});
    } else if (frame.role == Frame::Role::loop_test) {
      if ((machine_.working.pop(false) != 0) == std::get<Loop>(frame.owner->form).is_while)
        begin_pass(*frame.owner);
    }
  }

  void test_arm(const Node& node, std::size_t number) {
    const auto& choice = std::get<Choice>(node.form);
    if (number == choice.arms.size()) return enter({Frame::Role::branch, choice.otherwise});
    enter({Frame::Role::arm_test, choice.arms[number].test, &node, number});
  }

  void begin_pass(const Node& node) {
    spend_fuel();
    enter({Frame::Role::loop_body, std::get<Loop>(node.form).body, &node});
  }

  void call(const Function& function) {
    if (function.takes_fuel) spend_fuel();
    if (function.inlined) return enter({Frame::Role::inlined, function.body});
    enter({Frame::Role::function, function.body, nullptr,
           std::exchange(machine_.returns.floor, machine_.returns.size)});
  }

  void enter(const Frame& frame) {
    constexpr std::size_t kMostFrames = 1 << 19;
    if (frames_.size() == kMostFrames) throw Stop{Status::limit, "stack", "calls nest too deep"};
    frames_.push_back(frame);
  }

  void spend_fuel() {
    if (used_ == fuel_) throw Stop{Status::out_of_fuel};
    ++used_;
  }

  [[nodiscard]] const Function& quote_at(unsigned address) const {
    for (const Function& function : program_.functions) {
      if (function.address == address && address != 0) return function;
    }
    throw Stop{Status::limit, "address", "the program called an address where no quote is"};
  }

  const Program& program_;
  const Watcher& watcher_;
  std::uint64_t fuel_;
  std::uint64_t used_ = 0;
  Console& console_;
  Machine machine_;
  std::vector<Frame> frames_;
  const Node* node_ = nullptr;
};

class TreeEngine final : public Engine {
 public:
  explicit TreeEngine(Watcher watcher = {}) : watcher_(std::move(watcher)) {}

  Outcome run(const burdiff::Program& program, const Request& request, Console& console) override {
    try {
      return Walker(static_cast<const Program&>(program), request, console, watcher_).run();
    } catch (const Stop& stop) {
      return {.status = stop.status, .cause = stop.cause, .message = stop.message};
    }
  }

 private:
  Watcher watcher_;
};

}  // namespace

std::unique_ptr<Engine> watched_by(Watcher watcher) {
  return std::make_unique<TreeEngine>(std::move(watcher));
}

EngineKind kind() {
  return {.language = "typed-bur", .name = "tree", .create = [](const EngineOptions& /*options*/) {
            return std::make_unique<TreeEngine>();
          }};
}

}  // namespace burdiff::typed_bur::tree
