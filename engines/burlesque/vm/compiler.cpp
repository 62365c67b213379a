#include "engines/burlesque/vm/compiler.h"

#include <limits>

#include "engines/burlesque/vm/builtins.h"
#include "engines/burlesque/vm/literals.h"
#include "engines/burlesque/vm/sequence.h"

namespace burdiff::burlesque::vm {
namespace {

void emit_with_constant(Chunk& chunk, Op op, const Value& constant) {
  const std::size_t index = chunk.constants.size();
  if (index > std::numeric_limits<std::uint32_t>::max()) too_large();
  chunk.constants.push(constant);
  chunk.code.push({op, static_cast<std::uint32_t>(index)});
}

void emit_item(Budget& budget, Chunk& chunk, const Value& item) {
  if (!item.is(Tag::name)) {
    return emit_with_constant(chunk, Op::push, item.is(Tag::quoted) ? item.as<Box>().content : item);
  }
  const Builtin* const builtin = find_builtin(item.name());
  if (builtin == nullptr) return emit_with_constant(chunk, Op::unknown, item);
  if (builtin->definition.empty()) return chunk.code.push(builtin->alone.front());
  for (const Item& part : builtin->expansion) emit_item(budget, chunk, value_of(budget, part));
}

}  // namespace

CompiledProgram::CompiledProgram(Budget& budget, const Items& items) : chunk(budget) {
  Op ending = Op::halt;
  try {
    for (const Item& item : items) {
      emit_item(budget, chunk, value_of(budget, item));
      positions.resize(chunk.code.size(), item.position);
    }
  } catch (const Stop&) {
    // The run may trap or spend its fuel before it gets this far.
    ending = Op::outgrow;
  }
  chunk.code.push({ending});
  positions.resize(chunk.code.size());
}

const Chunk& chunk_of(Budget& budget, const Value& block) {
  std::unique_ptr<Chunk>& chunk = block.as<List>().chunk;
  if (!chunk) {
    auto compiled = std::make_unique<Chunk>(budget);
    compiled->code.reserve(List::view(block).size() + 1);
    for (const Value& item : List::view(block)) emit_item(budget, *compiled, item);
    compiled->code.push({Op::collect});
    chunk = std::move(compiled);
  }
  return *chunk;
}

}  // namespace burdiff::burlesque::vm
