#include "fuzz/burlesque/kit.h"

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/syntax/printer.h"
#include "engines/burlesque/tree/machine.h"
#include "fuzz/burlesque/generator.h"
#include "fuzz/burlesque/literals.h"
#include "fuzz/burlesque/observer.h"
#include "fuzz/kit/outline.h"
#include "fuzz/kit/slices.h"

namespace burdiff::burlesque {
namespace {

const Items& items_of(const burdiff::Program& program) { return static_cast<const Program&>(program).code(); }

Outline outline_of(const Items& items) {
  Outline twigs;
  for (const Item& item : items) {
    const auto* block = std::get_if<BlockLiteral>(&item.form);
    twigs.push_back(block != nullptr && block->kind == BlockLiteral::Kind::block
                        ? Twig{"{", "}", outline_of(block->items)}
                        : Twig{print(item)});
  }
  return twigs;
}

std::vector<std::string> simpler_than(const Twig& twig) {
  std::vector<std::string> texts{"0", "1", "2", "-1", "'a", "0.0", "0.5"};
  const Items items = parse_code(code_points(twig.text)).value_or(Items{});
  if (items.size() != 1) return texts;
  if (const auto* string = std::get_if<std::u32string>(&items[0].form)) {
    for (std::size_t i = 0; const auto slice = nth_slice(string->size(), i); ++i) {
      texts.push_back(print(Item{std::u32string(*string).erase(slice->first, slice->count)}));
    }
  } else if (items[0].form.index() < 2 && twig.text.size() > 1) {
    texts.insert(texts.end(), {twig.text.substr(twig.text.size() / 2), twig.text.substr(1),
                               twig.text.substr(0, twig.text.size() - 1)});
  }
  return texts;
}

/// 1 2 .+ J .*  ->  3 J .*: the first items give way to the top one or two values that they leave.
std::optional<std::string> fold_start(const burdiff::Program& program, std::size_t number) {
  const Items& items = items_of(program);
  if (number / 2 >= items.size()) return std::nullopt;
  const auto middle = items.end() - number / 2;
  tree::Machine machine({.fuel = 10'000, .limits = {.memory_bytes = 1 << 20}});
  try {
    machine.run_program({items.begin(), middle});
  } catch (const tree::Stop&) {
    return "";
  }
  std::string text = print(Items(middle, items.end())) + "\n";
  for (std::size_t kept = 0; kept <= number % 2 && !machine.stack().empty(); ++kept) {
    text.insert(0, literal_for(machine.pop()).value_or("0") + " ");
  }
  return text;
}

/// Whether the items hold a name or marker that sees the whole stack, the state, or the code after it.
bool sees_around(const Items& items) {
  return std::any_of(items.begin(), items.end(), [](const Item& item) {
    if (const auto* name = std::get_if<Name>(&item.form)) {
      const auto found = rules().names.find(*name);
      return found == rules().names.end() || rules().seeing_around.contains(found->second);
    }
    if (const auto* block = std::get_if<BlockLiteral>(&item.form)) return sees_around(block->items);
    const auto* quotation = std::get_if<Quotation>(&item.form);
    return quotation != nullptr && sees_around(quotation->items);
  });
}

/// Any other part that halts alone never reaches below its own values, so those of the parts before it stay.
std::optional<std::string> one_after_another(std::span<const burdiff::Program* const> parts) {
  std::string text;
  for (const burdiff::Program* part : parts) {
    if (items_of(*part).empty() || sees_around(items_of(*part))) return std::nullopt;
    if (text.ends_with('\n') && !text.ends_with("'\n")) text.pop_back();
    text += (text.empty() ? "" : " ") + part->source->text;
  }
  return text;
}

}  // namespace

Kit kit() {
  const Grammar grammar{
      .outline = [](const burdiff::Program& program) { return outline_of(items_of(program)); },
      .print = [](const Outline& twigs) { return print_twigs(twigs, " ") + "\n"; },
      .simpler = simpler_than,
      .snippet = any_call};
  Kit kit{.language = "burlesque",
          .fuel = 2000,
          .rules = &rules().table,
          .observe = observe,
          .join = one_after_another,
          .generate = generate,
          .moves = {{"fold-start", fold_start, true}},
          .trivial_program = "6 7.*\n",
          .trivial_output = "42\n"};
  add_mutators(kit, grammar);
  add_moves(kit, grammar);
  kit.workloads = {
#include "workloads.inc"
  };
  return kit;
}

}  // namespace burdiff::burlesque
