#include "engines/bur/c/block.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace burdiff::bur::c {
namespace {

std::string_view stack_name(Side side) { return side == Side::main ? "m->main" : "m->math"; }

}  // namespace

std::string literal(double value) {
  std::string text = fmt::format("{}", value);
  if (text.find_first_of(".e") == std::string::npos) text += ".0";
  return text;
}

void Block::push(Side side, std::string operand) {
  if (registers_) {
    shadows_[static_cast<int>(side)].pushed.push_back(std::move(operand));
  } else {
    line("bur_push(m, &{}, {});", stack_name(side), operand);
  }
}

std::string Block::pop(Side side, Position position) {
  const std::string_view stack = stack_name(side);
  if (!registers_) return hold(fmt::format("bur_pop(m, &{}, {}, {})", stack, position.line, position.column));
  Shadow& shadow = shadows_[static_cast<int>(side)];
  if (!shadow.pushed.empty()) {
    std::string operand = std::move(shadow.pushed.back());
    shadow.pushed.pop_back();
    return operand;
  }
  ++shadow.popped;
  checks_.push_back(
      fmt::format("bur_need(m, &{}, {}, {}, {});", stack, shadow.popped, position.line, position.column));
  return hold(fmt::format("{}.top[-{}].value", stack, shadow.popped));
}

std::string Block::hold(std::string_view expression) {
  std::string name = "t" + std::to_string(temporaries_++);
  most_temporaries_ = std::max(most_temporaries_, temporaries_);
  line("{} = {};", name, expression);
  return name;
}

void Block::spend(std::uint64_t calls) {
  if (registers_) {
    calls_ += calls;
    checks_.push_back(fmt::format("bur_need_fuel(m, {});", calls_));
  } else {
    line("bur_spend(m, {});", calls);
  }
}

void Block::fence() {
  if (checks_.size() == 1 && calls_ > 0) {
    fmt::format_to(std::back_inserter(text_), "{}bur_spend(m, {});\n", indent_, std::exchange(calls_, 0));
  } else if (checks_.size() == 1) {
    text_ += indent_ + checks_[0] + "\n";
  } else if (!checks_.empty()) {
    std::vector<std::string> failures;
    for (const Side side : {Side::main, Side::math}) {
      const Shadow& shadow = shadows_[static_cast<int>(side)];
      if (shadow.popped == shadow.checked) continue;
      failures.push_back(fmt::format("{0}.top - {0}.base < {1}", stack_name(side), shadow.popped));
    }
    if (calls_ > 0) failures.push_back(fmt::format("m->fuel < {}", calls_));
    text_ += fmt::format("{0}if ({1}) {{\n{0}  {2}\n{0}}}\n", indent_, fmt::join(failures, " || "),
                         fmt::join(checks_, "\n  " + indent_));
  }
  if (calls_ > 0) text_ += fmt::format("{}m->fuel -= {};\n", indent_, calls_);
  for (Shadow& shadow : shadows_) shadow.checked = shadow.popped;
  checks_.clear();
  calls_ = 0;
  text_ += pending_;
  pending_.clear();
}

void Block::write_back(Side side) {
  const Shadow& shadow = shadows_[static_cast<int>(side)];
  const std::string_view stack = stack_name(side);
  const int growth = static_cast<int>(shadow.pushed.size()) - shadow.popped;
  if (growth == 1 && shadow.popped == 0) return line("bur_push(m, &{}, {});", stack, shadow.pushed[0]);
  if (growth > 0) line("bur_reserve(m, &{}, {});", stack, growth);
  int slot = -shadow.popped;
  for (const std::string& operand : shadow.pushed) line("{}.top[{}].value = {};", stack, slot++, operand);
  if (growth != 0) line("{}.top {}= {};", stack, growth > 0 ? '+' : '-', std::abs(growth));
}

void Block::flush() {
  write_back(Side::main);
  write_back(Side::math);
  fence();
  shadows_ = {};
  temporaries_ = 0;
}

void Block::settle() {
  constexpr int kMostPerInstruction = 8;
  if (!registers_ || temporaries_ + kMostPerInstruction > kMostTemporaries) flush();
}

void Block::open(std::string_view head) {
  flush();
  text_ += fmt::format("{}{} {{\n", indent_, head);
  indent_ += "  ";
}

void Block::close(std::string_view tail) {
  flush();
  indent_.resize(indent_.size() - 2);
  text_ += fmt::format("{}{}\n", indent_, tail);
}

void Block::label(std::string_view name) {
  flush();
  text_ += fmt::format("{}:;\n", name);
}

std::string Block::finish() {
  flush();
  std::string declaration;
  for (int i = 0; i < most_temporaries_; ++i)
    declaration += (i == 0 ? "  double t" : ", t") + std::to_string(i);
  if (!declaration.empty()) text_.insert(0, declaration + ";\n");
  return std::move(text_);
}

}  // namespace burdiff::bur::c
