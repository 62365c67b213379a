#include "engines/hurgusburgus/vm/library.h"

#include <algorithm>
#include <utility>

#include "engines/hurgusburgus/syntax/parser.h"

namespace burdiff::hurgusburgus::vm {
namespace {

constexpr std::uint64_t kMaxCacheBytes = 4 << 20;

constexpr auto kOpOfSymbol = [] {
  std::array<Op, 128> ops{};
  for (const Opcode& opcode : kOpcodes) ops[opcode.symbol] = opcode.op;
  return ops;
}();

void spell_byte(unsigned byte, std::string& text) {
  if (byte >= 100) text += static_cast<char>('0' + byte / 100);
  if (byte >= 10) text += static_cast<char>('0' + byte / 10 % 10);
  text += static_cast<char>('0' + byte % 10);
}

}  // namespace

Library::Library(Budget& budget)
    : budget_(budget), cache_limit_(std::min(kMaxCacheBytes, budget.left() / 8)) {}

// This, vacate and spell recurse only as deep as the parser lets brackets nest.
UnitNumber Library::compile(const Code& code) {
  Unit unit;
  unit.claimed_bytes = sizeof(Unit) + code.size() * (sizeof(Word) + sizeof(Position));
  unit.words.reserve(code.size());
  unit.positions.reserve(code.size());
  for (const Instruction& instruction : code) {
    Word word{kOpOfSymbol[instruction.symbol], 0};
    switch (opcode_of(word.op).operand) {
      case Operand::none: break;
      case Operand::byte: word.operand = instruction.byte; break;
      case Operand::unit: word.operand = compile(*instruction.code); break;
      case Operand::list:
        word.operand = next_number(unit.lists.size());
        unit.lists.push_back(instruction.bytes);
        unit.claimed_bytes += sizeof(std::vector<std::uint8_t>) + instruction.bytes.size();
        break;
    }
    unit.words.push_back(word);
    unit.positions.push_back(instruction.position);
  }
  return shelve(std::move(unit));
}

std::optional<UnitNumber> Library::compile_text(const std::string& text) {
  if (const auto cached = cache_.find(text); cached != cache_.end()) {
    retain(cached->second);
    return cached->second;
  }
  if (cached_bytes_ > cache_limit_) empty_cache();
  // The syntax tree is short-lived, but far larger than the text.
  budget_.require(text.size() * sizeof(Instruction));
  const std::shared_ptr<const Code> code = parse_at_run_time(text);
  if (!code) return std::nullopt;
  const std::uint64_t left_before = budget_.left();
  const UnitNumber number = compile(*code);
  cached_bytes_ += left_before - budget_.left() + text.size();
  cache_.emplace(text, number);
  retain(number);
  return number;
}

void Library::spell(UnitNumber number, std::string& text) const {
  const Unit& unit = units_[number];
  for (const Word word : unit.words) {
    const Opcode& opcode = opcode_of(word.op);
    text += opcode.symbol;
    switch (opcode.operand) {
      case Operand::none: break;
      case Operand::byte:
        spell_byte(word.operand, text);
        text += ')';
        break;
      case Operand::unit:
        spell(word.operand, text);
        text += '}';
        break;
      case Operand::list:
        for (const std::uint8_t byte : unit.lists[word.operand]) {
          if (text.back() != '[') text += ',';
          spell_byte(byte, text);
        }
        text += ']';
        break;
    }
  }
}

UnitNumber Library::shelve(Unit&& unit) {
  budget_.claim(unit.claimed_bytes);
  if (vacant_.empty()) {
    vacant_.push_back(next_number(units_.size()));
    units_.emplace_back();
  }
  const UnitNumber number = vacant_.back();
  vacant_.pop_back();
  units_[number] = std::move(unit);
  return number;
}

void Library::vacate(UnitNumber number) {
  const Unit unit = std::exchange(units_[number], {});
  budget_.refund(unit.claimed_bytes);
  vacant_.push_back(number);
  for (const Word word : unit.words) {
    if (word.op == Op::inject_code) release(word.operand);
  }
}

void Library::empty_cache() {
  for (const auto& [text, number] : cache_) release(number);
  cache_.clear();
  cached_bytes_ = 0;
}

}  // namespace burdiff::hurgusburgus::vm
