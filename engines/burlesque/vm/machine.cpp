// Maps are frames on the heap, and share one stack of values: an element's stack is the part above `floor_`.
#include "engines/burlesque/vm/machine.h"

#include <new>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/builtins.h"
#include "engines/burlesque/vm/compiler.h"
#include "engines/burlesque/vm/display.h"
#include "engines/burlesque/vm/folds.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr std::size_t kMaxMaps = 10'000;

/// A place in bytecode. With no instruction, the program has halted.
struct Place {
  const Instruction* next = nullptr;
  const Value* constants = nullptr;
};

/// A map in progress.
struct Frame {
  /// The String or Block that is mapped over, or the first of each pair.
  Value source;
  /// The second of each pair, or the Block that runs, which must outlive its bytecode.
  Value partner;
  bool takes_pairs = false;
  std::size_t count = 0;
  Place body;
  std::size_t done = 0;
  Value results;
  Place caller;
  std::size_t caller_floor = 0;
};

/// A value that is no sequence stands for as many elements as are wanted.
std::size_t length_of(const Value& source) {
  if (source.is(Tag::block)) return List::view(source).size();
  return source.is(Tag::string) ? Text::view(source).size() : std::numeric_limits<std::size_t>::max();
}

Value element_of(const Value& source, std::size_t index) {
  if (source.is(Tag::block)) return List::view(source)[index];
  return source.is(Tag::string) ? Value::of_character(Text::view(source)[index]) : source;
}

class Machine {
 public:
  Machine(const Items& items, const Request& request, Console& console)
      : request_(request), console_(console), program_(budget_, items) {}

  Outcome run() {
    if (request_.with_input) push_input();
    Place place{program_.chunk.code.begin(), program_.chunk.constants.begin()};
    try {
      while (place.next != nullptr) {
        const Instruction instruction = *place.next++;
        switch (instruction.op) {
#define X(name, kind) \
  case Op::name: place = name(place, instruction.operand); break;
          BURDIFF_BURLESQUE_OPCODES(X)
#undef X
        }
      }
    } catch (const Stop& stop) {
      if (stop.status != Status::trapped) throw;
      const Instruction* const after = frames_.size() == 0 ? place.next : frames_[0].caller.next;
      const Position position = program_.positions[after - 1 - program_.chunk.code.begin()];
      return {.status = stop.status, .cause = stop.cause, .position = position, .message = stop.message};
    }
    print_stack();
    return {.state = {{"fuel used", request_.fuel - fuel_}}};
  }

 private:
  // The opcodes. Each is given the place after it, and returns the place at which to go on.

  Place push(Place place, std::uint32_t constant) {
    stack_.push(place.constants[constant]);
    return place;
  }

  [[gnu::always_inline]] Place apply(Place place, std::uint32_t index) {
    const Builtin& builtin = builtins_[index];
    const std::size_t height = stack_.size() - floor_;
    Value* const end = stack_.end();
    const Rule& rule =
        builtin.rule_at(height > 1 ? static_cast<std::size_t>(end[-2].tag()) : Builtin::kAbsent,
                        height > 0 ? static_cast<std::size_t>(end[-1].tag()) : Builtin::kAbsent);
    if (rule.shape == Shape::binary) {
      rule.binary(budget_, end[-2], end[-1]);
      stack_.pop();
    } else if (rule.shape == Shape::unary) {
      rule.unary(budget_, end[-1]);
    } else if (rule.shape == Shape::duplicate) {
      stack_.push(end[-1]);
    } else if (rule.shape == Shape::swap) {
      swap(end[-2], end[-1]);
    } else {
      return begin_map(place, builtin, rule.shape);
    }
    return place;
  }

  [[noreturn]] static Place unknown(Place place, std::uint32_t constant) {
    throw Stop{Status::trapped, "unknown-built-in",
               "there is no built-in named " + displayed(place.constants[constant])};
  }

  [[noreturn]] static Place outgrow(Place /*place*/, std::uint32_t /*operand*/) { too_large(); }

  Place collect(Place /*place*/, std::uint32_t /*operand*/) {
    Frame& frame = frames_.back();
    List& results = frame.results.as<List>();
    while (stack_.size() > floor_) results.push(stack_.pop());
    return frame.done == frame.count ? finish_map() : begin_element(frame);
  }

  static Place halt(Place /*place*/, std::uint32_t /*operand*/) { return {}; }

  [[gnu::noinline]] Place begin_map(Place caller, const Builtin& builtin, Shape shape) {
    Frame frame{.takes_pairs = shape == Shape::each_pair, .caller = caller, .caller_floor = floor_};
    if (shape != Shape::each) frame.partner = stack_.pop();
    frame.source = stack_.pop();
    frame.count = length_of(frame.source);
    if (frame.takes_pairs) frame.count = std::min(frame.count, length_of(frame.partner));
    frame.results = List::make(budget_);
    if (frame.count == 0) {
      stack_.push(std::move(frame.results));
      return caller;
    }
    frame.results.as<List>().reserve(std::min<std::uint64_t>(frame.count, fuel_));
    frame.body = {builtin.alone.data()};
    if (shape == Shape::map) {
      const Chunk& chunk = chunk_of(budget_, frame.partner);
      frame.body = {chunk.code.begin(), chunk.constants.begin()};
    }
    if (frames_.size() == kMaxMaps) too_deep();
    frames_.push(std::move(frame));
    floor_ = stack_.size();
    return begin_element(frames_.back());
  }

  [[gnu::always_inline]] Place begin_element(Frame& frame) {
    if (fuel_ == 0) throw Stop{Status::out_of_fuel};
    --fuel_;
    stack_.push(element_of(frame.source, frame.done));
    if (frame.takes_pairs) stack_.push(element_of(frame.partner, frame.done));
    ++frame.done;
    return frame.body;
  }

  [[gnu::noinline]] Place finish_map() {
    // This can trap, and the frame is what tells where.
    if (frames_.back().source.is(Tag::string)) folds::concatenate(budget_, frames_.back().results);
    Frame frame = frames_.pop();
    floor_ = frame.caller_floor;
    stack_.push(std::move(frame.results));
    return frame.caller;
  }

  void push_input() {
    std::string bytes;
    while (const std::optional<std::uint8_t> byte = console_.read()) {
      bytes += static_cast<char>(*byte);
      budget_.require(bytes.size() * sizeof(char32_t));
    }
    stack_.push(Text::make(budget_, code_points(bytes)));
  }

  void print_stack() {
    Display display([&](std::u32string_view piece) {
      if (!console_.write(encode(piece)))
        throw Stop{Status::limit, "output", "the output is longer than the limit"};
    });
    while (stack_.size() > 0) {
      display.plain(stack_.pop());
      display.put('\n');
    }
    display.flush();
  }

  const Request& request_;
  Console& console_;
  std::span<const Builtin> builtins_ = builtins();
  std::uint64_t fuel_ = request_.fuel;
  Budget budget_{request_.limits.memory_bytes};
  CompiledProgram program_;
  Buffer<Value> stack_{budget_};
  std::size_t floor_ = 0;
  Buffer<Frame> frames_{budget_};
};

}  // namespace

Outcome execute(const Items& items, const Request& request, Console& console) {
  try {
    return Machine(items, request, console).run();
  } catch (const Stop& stop) {
    return {.status = stop.status, .cause = stop.cause, .message = stop.message};
  } catch (const std::bad_alloc&) {
    return {.status = Status::limit, .cause = "memory", .message = "the system has no more memory"};
  }
}

}  // namespace burdiff::burlesque::vm
