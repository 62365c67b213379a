#include "engines/typed_bur/syntax/linking/link.h"

#include <fmt/core.h>

#include <set>

#include "engines/typed_bur/syntax/linking/cycles.h"
#include "engines/typed_bur/syntax/rom_budget.h"
#include "engines/typed_bur/syntax/walk.h"

namespace burdiff::typed_bur {
namespace {

constexpr std::size_t kMemoryBytes = 0x10000;

struct LeafBudget {
  std::size_t operator()(const Instruction& node) const {
    return node.operation == Operation::brk ? rom_budget::kBreak : rom_budget::kInstruction;
  }
  std::size_t operator()(const Push& node) const {
    return node.wide ? rom_budget::kPushShort : rom_budget::kPushByte;
  }
  std::size_t operator()(const Address& /*node*/) const { return rom_budget::kPushShort; }
  std::size_t operator()(const Quote& /*node*/) const { return rom_budget::kPushShort; }
  std::size_t operator()(const Copy& node) const {
    return node.bytes > 2 ? rom_budget::kLargeCopy : rom_budget::kSmallCopy;
  }
  std::size_t operator()(const Widen& /*node*/) const { return rom_budget::kWiden; }
  std::size_t operator()(const Part& /*node*/) const { return rom_budget::kPart; }
  std::size_t operator()(const Offset& /*node*/) const { return rom_budget::kOffset; }
  std::size_t operator()(const Index& /*node*/) const { return rom_budget::kIndex; }
  std::size_t operator()(const Call& /*node*/) const { return rom_budget::kCall; }
  std::size_t operator()(const Return& /*node*/) const { return rom_budget::kReturn; }
  std::size_t operator()(const Choice& node) const { return rom_budget::kArm * node.arms.size(); }
  std::size_t operator()(const Loop& /*node*/) const { return rom_budget::kLoop; }
};

class Linker {
 public:
  explicit Linker(Unit& unit) : unit_(unit) {}

  Program link(const Instance& entry) {
    collect(entry);
    mark_cycles();
    place_code();
    place_data();
    program_.remarks = unit_.typing.remarks.all();
    program_.companions = unit_.scopes.companions;
    for (const Type* type : entry.leaves.sides[0])
      program_.result_bytes += unit_.typing.size_of(type, *entry.name);
    return std::move(program_);
  }

 private:
  void collect(const Instance& entry) {
    std::map<std::size_t, std::size_t> numbers;
    const auto number_of = [&](std::size_t index) {
      const auto [place, is_new] = numbers.try_emplace(index, reached_.size());
      if (is_new) reached_.push_back(&unit_.instances[index]);
      return place->second;
    };
    for (number_of(entry.index); program_.functions.size() < reached_.size();) {
      Function& function = program_.functions.emplace_back(reached_[program_.functions.size()]->function);
      function.origin = origin_of(*reached_[program_.functions.size() - 1]);
      std::vector<std::size_t>& callees = calls_.emplace_back();
      for_each_node(function.body, [&](Node& node) {
        if (auto* call = std::get_if<Call>(&node.form))
          callees.push_back(call->function = number_of(call->function));
        if (auto* quote = std::get_if<Quote>(&node.form)) quote->function = number_of(quote->function);
        if (const auto* address = std::get_if<Address>(&node.form)) statics_.insert(address->datum);
      });
    }
  }

  Origin origin_of(const Instance& instance) {
    const auto letters = [&](const Stacks& stacks) {
      std::string text;
      for (const Type* type : stacks.sides[0]) {
        const bool is_signed = type->is(Type::Kind::basic) && type->name[0] == 'I';
        text += (is_signed ? "BS" : "bs")[unit_.typing.size_of(type, *instance.name) == 1 ? 0 : 1];
      }
      return text;
    };
    Origin origin{is_in_library(*instance.name), instance.flipped, letters(instance.takes),
                  letters(instance.leaves)};
    for (const Type* type : instance.takes.sides[0]) origin.argument_types.push_back(type->name);
    return origin;
  }

  void mark_cycles() {
    const std::vector<bool> cyclic = on_cycles(calls_);
    for (std::size_t i = 0; i < reached_.size(); ++i) {
      const Instance& instance = *reached_[i];
      if (instance.is_stretch) continue;
      if (cyclic[i] && instance.must_be_inlined) {
        fail(instance,
             "a word that touches the return stack, or is in an r block, is inlined and cannot call itself");
      }
      Function& function = program_.functions[i];
      function.takes_fuel = cyclic[i] || instance.is_quote;
      function.inlined = !cyclic[i] && (function.inlined || instance.must_be_inlined);
    }
  }

  void place_code() {
    program_.code_end += rom_budget::kStart;
    std::size_t quotes = 0;
    for (std::size_t i = 0; i < reached_.size(); ++i) {
      Function& function = program_.functions[i];
      if (function.inlined) continue;
      if (reached_[i]->is_quote) {
        function.address = static_cast<std::uint16_t>(kRomStart + rom_budget::kQuoteJump * ++quotes);
        program_.code_end += rom_budget::kQuoteJump;
      }
      program_.code_end += rom_budget::kFunction + (function.takes_fuel ? rom_budget::kFuel : 0);
      budget(function.body, *reached_[i], 1);
    }
  }

  /// It writes inlined functions out, as a compiler would. Each costs something, so the size of memory bounds
  /// the work.
  void budget(const Body& body, const Instance& owner, int depth) {
    if (depth > 2 * kMaxNesting) fail(owner, "inlined words nest more than 2000 deep");
    for (const Node& node : body) {
      const auto* call = std::get_if<Call>(&node.form);
      if (call != nullptr && program_.functions[call->function].inlined) {
        const Body& inlined = program_.functions[call->function].body;
        program_.code_end += inlined.empty() || ++inlined_calls_ > 8 * kMemoryBytes ? 1 : 0;
        budget(inlined, owner, depth + 1);
      } else {
        program_.code_end += std::visit(LeafBudget{}, node.form);
      }
      if (program_.code_end > kMemoryBytes) fail(owner, "the ROM does not fit: the code passes 64 KiB here");
      if (const auto* loop = std::get_if<Loop>(&node.form)) {
        for (const Body* inner : {&loop->test, &loop->body}) budget(*inner, owner, depth + 1);
      } else if (const auto* choice = std::get_if<Choice>(&node.form)) {
        for (const Arm& arm : choice->arms) {
          for (const Body* inner : {&arm.test, &arm.body}) budget(*inner, owner, depth + 1);
        }
        budget(choice->otherwise, owner, depth + 1);
      }
    }
    if (program_.code_end > kMemoryBytes) fail(owner, "the ROM does not fit: the code passes 64 KiB here");
  }

  /// Data with initial bytes comes first, so that a ROM can end before the rest.
  void place_data() {
    const std::vector<Static>& all = unit_.statics.all();
    statics_.insert(unit_.module_variables.begin(), unit_.module_variables.end());
    for (const std::size_t index : std::set(statics_)) {
      for (const auto& [offset, target] : all[index].pointers) statics_.insert(target);
    }
    std::vector<std::size_t> order(statics_.begin(), statics_.end());
    const auto rank = [&](std::size_t index) {
      return std::pair(all[index].edge, all[index].datum.initial.empty());
    };
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
    std::map<std::size_t, std::size_t> numbers;
    std::size_t end = program_.code_end;
    for (const std::size_t index : order) {
      numbers[index] = program_.data.size();
      program_.data.push_back(all[index].datum);
      program_.data.back().address = static_cast<std::uint16_t>(end);
      end += all[index].datum.size;
      if (end > kMemoryBytes)
        fault(*all[index].form,
              fmt::format("the ROM does not fit: with this it needs {} bytes more than 64 KiB",
                          end - kMemoryBytes));
    }
    for (const std::size_t index : order) {
      for (const auto& [offset, target] : all[index].pointers) {
        std::vector<std::uint8_t>& bytes = program_.data[numbers[index]].initial;
        bytes[offset] = static_cast<std::uint8_t>(program_.data[numbers[target]].address >> 8);
        bytes[offset + 1] = static_cast<std::uint8_t>(program_.data[numbers[target]].address);
      }
    }
    for (Function& function : program_.functions) {
      for_each_node(function.body, [&](Node& node) {
        if (auto* address = std::get_if<Address>(&node.form)) address->datum = numbers[address->datum];
      });
    }
  }

  [[noreturn]] void fail(const Instance& instance, const char* cause) {
    unit_.site = instance.site;
    fault(*instance.name, cause);
  }

  Unit& unit_;
  Program program_;
  std::vector<const Instance*> reached_;
  std::vector<std::vector<std::size_t>> calls_;
  std::set<std::size_t> statics_;
  std::size_t inlined_calls_ = 0;
};

}  // namespace

Program link(Unit& unit, const Instance& entry) {
  try {
    return Linker(unit).link(entry);
  } catch (const Fault& fault) {
    throw unit.rejection_for(fault);
  }
}

}  // namespace burdiff::typed_bur
