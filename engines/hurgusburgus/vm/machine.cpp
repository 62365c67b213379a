#include "engines/hurgusburgus/vm/machine.h"

#include <functional>
#include <new>

#include "engines/hurgusburgus/vm/heap.h"

namespace burdiff::hurgusburgus::vm {
namespace {

/// Thrown by an instruction that ends the run.
struct Stop {
  Status status;
  const char* cause;
  const char* message;
};

constexpr Stop kEmptyDeque{Status::trapped, "empty-deque", "the deque has too few values"};
constexpr Stop kNoByte{Status::trapped, "wrong-type", "this needs a byte"};
constexpr Stop kNoCode{Status::trapped, "wrong-type", "this needs code"};
constexpr Stop kNoText{Status::trapped, "wrong-type", "this needs a deque of bytes"};
constexpr Stop kBadCode{Status::trapped, "bad-code", "the text is not a program"};
constexpr Stop kOutputFull{Status::limit, "output", "the output is longer than the limit"};

[[noreturn, gnu::cold]] void stop(const Stop& why) { throw Stop(why); }

/// What a program does after an instruction.
enum class Flow : std::uint8_t {
  on,
  skip,
  /// The schedule was changed: tasks may have moved, ended or restarted.
  rescheduled,
};

/// What an instruction works on.
struct Site {
  Deque& deque;
  const Task& task;
  std::uint32_t operand;
};

Value front_of(const Deque& deque) {
  if (deque.empty()) stop(kEmptyDeque);
  return deque[0];
}

Value pop_from(Deque& deque) {
  if (deque.empty()) stop(kEmptyDeque);
  return deque.pop();
}

Value pop_byte(Deque& deque) {
  const Value value = pop_from(deque);
  if (!is_byte(value)) stop(kNoByte);
  return value;
}

std::size_t pop_count(Deque& deque) {
  const std::size_t count = pop_byte(deque);
  if (count > deque.size()) stop(kEmptyDeque);
  return count;
}

class Machine {
 public:
  Machine(const Request& request, Console& console)
      : fuel_(request.fuel), console_(console), budget_(request.limits.memory_bytes) {}

  Outcome run(const Code& code) {
    Deque& hurgusdeque = heap_[heap_.make_deque()];
    schedule_.give(hurgusdeque, library_.compile(code));
    std::uint64_t fuel = fuel_;
    std::size_t turn = 0;
    const Word* word = nullptr;
    try {
      for (; schedule_.turns() > 0; schedule_.finish_round()) {
        for (turn = 0; turn < schedule_.turns(); ++turn) {
          Task& task = schedule_[turn];
          if (task.deque == nullptr) continue;
          Deque& deque = *task.deque;
          // A program that is alone has every turn, so it need not leave this loop between rounds.
          const bool alone = schedule_.turns() == 1;
          const Word* next = task.next;
          Flow flow = Flow::on;
          do {
            if (fuel-- == 0) return {.status = Status::out_of_fuel};
            word = next;
            task.next = next = task.after(word);
            flow = dispatch(word->op, {deque, task, word->operand});
            if (flow == Flow::skip) task.next = next = task.after(next);
          } while (alone && flow != Flow::rescheduled);
        }
      }
    } catch (const Stop& why) {
      const Task& task = schedule_[turn];
      return {.status = why.status,
              .cause = why.cause,
              .position = library_[task.unit].positions[word - task.first],
              .message = why.message};
    }
    return {.state = {{"deque", heap_.describe(hurgusdeque)}, {"fuel used", fuel_ - fuel}}};
  }

 private:
  [[gnu::always_inline]] Flow dispatch(Op op, const Site& at) {
    switch (op) {
#define X(name, symbol, operand) \
  case Op::name: return name(at);
      BURDIFF_HURGUSBURGUS_OPCODES(X)
#undef X
    }
    __builtin_unreachable();
  }

  /// For a value that is no deque.
  Flow yield(const Site& at, Value value) {
    at.deque.inject(value, budget_);
    return Flow::on;
  }

  template <typename Bytes>
  Flow yield_deque(Deque& holder, const Bytes& bytes) {
    const Value made = heap_.make_deque();
    Deque& deque = heap_[made];
    for (const auto byte : bytes) deque.inject(static_cast<std::uint8_t>(byte), budget_);
    heap_.inject(holder, made);
    return Flow::on;
  }

  Flow yield_code(const Site& at, UnitNumber unit) {
    library_.retain(unit);
    return yield(at, kCodeFlag | unit);
  }

  template <typename Operation>
  Flow combine(const Site& at, Operation operation) {
    const Value first = pop_byte(at.deque);
    const Value second = pop_byte(at.deque);
    return yield(at, operation(first, second));
  }

  Flow inject_byte(const Site& at) { return yield(at, at.operand); }
  Flow inject_code(const Site& at) { return yield_code(at, at.operand); }
  Flow inject_list(const Site& at) { return yield_deque(at.deque, library_[at.task.unit].lists[at.operand]); }

  Flow discard(const Site& at) {
    heap_.discard(pop_from(at.deque));
    return Flow::on;
  }

  Flow copy(const Site& at) {
    heap_.inject(at.deque, heap_.copy(front_of(at.deque)));
    return Flow::on;
  }

  static Flow roll_some(const Site& at) {
    at.deque.roll(pop_count(at.deque));
    return Flow::on;
  }

  static Flow unroll_some(const Site& at) {
    at.deque.unroll(pop_count(at.deque));
    return Flow::on;
  }

  static Flow roll(const Site& at) {
    at.deque.roll();
    return Flow::on;
  }

  static Flow unroll(const Site& at) {
    at.deque.unroll();
    return Flow::on;
  }

  Flow shift_left(const Site& at) { return yield(at, (pop_byte(at.deque) << 1) & 0xFF); }
  Flow shift_right(const Site& at) { return yield(at, pop_byte(at.deque) >> 1); }
  Flow bit_and(const Site& at) { return combine(at, std::bit_and<>()); }
  Flow bit_or(const Site& at) { return combine(at, std::bit_or<>()); }
  Flow bit_xor(const Site& at) { return combine(at, std::bit_xor<>()); }
  static Flow skip_on_zero(const Site& at) { return pop_byte(at.deque) == 0 ? Flow::skip : Flow::on; }

  Flow give_code(const Site& at) {
    Deque* target = &at.deque;
    while (is_deque(front_of(*target))) target = &heap_[(*target)[0]];
    const Value code = target->pop();
    if (!is_code(code)) stop(kNoCode);
    schedule_.give(*target, number_of(code));
    return Flow::rescheduled;
  }

  Flow give_text(const Site& at) {
    Deque* target = &at.deque;
    for (;;) {
      if (!is_deque(front_of(*target))) stop(kNoText);
      Deque& inner = heap_[(*target)[0]];
      if (inner.holds_only_bytes()) break;
      target = &inner;
    }
    const Value source = target->pop();
    text_.clear();
    for (Deque& bytes = heap_[source]; !bytes.empty();) text_ += static_cast<char>(bytes.pop());
    heap_.discard(source);
    const std::optional<UnitNumber> unit = library_.compile_text(text_);
    if (!unit) stop(kBadCode);
    schedule_.give(*target, *unit);
    return Flow::rescheduled;
  }

  Flow own_code(const Site& at) { return yield_code(at, at.task.unit); }

  Flow own_text(const Site& at) {
    text_.clear();
    library_.spell(at.task.unit, text_);
    return yield_deque(at.deque, text_);
  }

  static Flow wait(const Site& /*at*/) { return Flow::on; }

  Flow end(const Site& at) {
    schedule_.end(at.deque);
    return Flow::rescheduled;
  }

  Flow send(Value value, Deque* receiver) {
    if (receiver != nullptr) {
      heap_.inject(*receiver, value);
    } else {
      heap_.discard(value);
    }
    return Flow::on;
  }

  Flow send_up(const Site& at) { return send(pop_from(at.deque), at.deque.holder); }

  Flow send_down(const Site& at) {
    const Value value = pop_from(at.deque);
    return send(value, !at.deque.empty() && is_deque(at.deque[0]) ? &heap_[at.deque[0]] : nullptr);
  }

  Flow input(const Site& at) { return yield(at, console_.read().value_or(0)); }

  Flow output(const Site& at) {
    const char character = static_cast<char>(pop_byte(at.deque) & 0x7F);
    if (!console_.write({&character, 1})) stop(kOutputFull);
    return Flow::on;
  }

  std::uint64_t fuel_;
  Console& console_;
  Budget budget_;
  Library library_{budget_};
  Schedule schedule_{budget_, library_};
  Heap heap_{budget_, library_, schedule_};
  /// Reused by `#` and `n`.
  std::string text_;
};

}  // namespace

Outcome execute(const Code& code, const Request& request, Console& console) {
  try {
    return Machine(request, console).run(code);
  } catch (const OutOfMemory&) {
    return {.status = Status::limit, .cause = "memory", .message = "the deques outgrew the memory limit"};
  } catch (const std::bad_alloc&) {
    return {.status = Status::limit, .cause = "memory", .message = "the system has no more memory"};
  }
}

}  // namespace burdiff::hurgusburgus::vm
