#include "engines/burlesque/vm/run.h"

#include <new>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/compiler.h"
#include "engines/burlesque/vm/display.h"
#include "engines/burlesque/vm/machine.h"

namespace burdiff::burlesque::vm {
namespace {

Value read_input(Budget& budget, Console& console) {
  std::string bytes;
  while (const std::optional<std::uint8_t> byte = console.read()) {
    bytes += static_cast<char>(*byte);
    budget.require(bytes.size() * sizeof(char32_t));
  }
  return Text::make(budget, code_points(bytes));
}

void print_stack(std::span<const Value> stack, Console& console) {
  if (std::any_of(stack.begin(), stack.end(), [](const Value& value) { return value.reaches_endless(); }))
    without_end("printing the stack");
  Display display([&](std::u32string_view piece) {
    if (!console.write(encode(piece)))
      throw Stop{Status::limit, "output", "the output is longer than the limit"};
  });
  for (auto value = stack.rbegin(); value != stack.rend(); ++value) {
    if (value->is(Tag::hidden)) continue;
    display.plain(*value);
    display.put('\n');
  }
  display.flush();
}

}  // namespace

Outcome execute(const Items& items, const Request& request, Console& console) {
  Budget budget(request.limits.memory_bytes);
  std::optional<Machine> machine;
  try {
    machine.emplace(budget, request.fuel);
    if (request.with_input) machine->stack.push(read_input(budget, console));
    machine->execute(compile_program(budget, items));
    print_stack(machine->stack.view(), console);
    return {.state = {{"fuel used", request.fuel - machine->fuel()}}};
  } catch (const Stop& stop) {
    const Position position = stop.status == Status::trapped ? items[machine->place()].position : Position{};
    return {.status = stop.status, .cause = stop.cause, .position = position, .message = stop.message};
  } catch (const Unending& unending) {
    return {.status = Status::limit,
            .cause = "endless",
            .position = machine->place() < items.size() ? items[machine->place()].position : Position{},
            .message = unending.subject + " would need all of an endless value"};
  } catch (const std::bad_alloc&) {
    return {.status = Status::limit, .cause = "memory", .message = "the system has no more memory"};
  }
}

}  // namespace burdiff::burlesque::vm
