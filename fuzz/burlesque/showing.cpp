#include "fuzz/burlesque/showing.h"

#include <fmt/core.h>

#include <cmath>

#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque {
namespace {

class Shower {
 public:
  enum class Manner : std::uint8_t { normal, bare, in_pretty_block };

  explicit Shower(RuleSet& used) : used_(used) {}

  void show(const tree::Value& value, Manner manner, bool in_block) {
    if (value.is<tree::Int>()) {
      used_.insert(value.as<tree::Int>() < 0 ? display_.negative : display_.integer);
    } else if (value.is<double>()) {
      real(value.as<double>());
    } else if (value.is<char32_t>()) {
      used_.insert(manner == Manner::normal ? display_.character : display_.pretty_text);
    } else if (value.is<tree::String>()) {
      manner == Manner::bare ? used_.insert(display_.pretty_text) : string(value.as<tree::String>());
    } else if (value.is<Name>()) {
      const auto [first, second] = value.as<Name>();
      const bool is_variable =
          (first == 's' || first == 'S' || first == 'g') && second >= '0' && second <= '9';
      used_.insert(is_variable ? display_.variable_word : display_.name);
    } else if (value.is<tree::Marker>()) {
      used_.insert(display_.marker);
    } else if (value.is<tree::Nil>()) {
      used_.insert(display_.nil);
    } else if (value.is<tree::Hidden>() || value.is<tree::Endless>()) {
      mark(value.is<tree::Hidden>(), display_.hidden);
    } else if (value.is<tree::Map>() || value.is<tree::Group>()) {
      used_.insert(value.is<tree::Map>() ? display_.map : display_.group);
      for (const tree::Value& part : value.inside()->values()) show(part, Manner::normal, false);
    } else if (value.is<tree::Block>()) {
      block(value.as<tree::Block>(), manner != Manner::normal, in_block);
    } else {
      const bool is_pretty = value.is<tree::Pretty>();
      used_.insert(!is_pretty ? display_.quoted : in_block ? display_.pretty_in_block : display_.pretty);
      mark(is_pretty && value.as<tree::Pretty>().format != tree::Pretty::Format::normal, display_.format);
      for (const tree::Value& part : value.inside()->values())
        show(part, is_pretty ? Manner::bare : Manner::normal, false);
    }
  }

 private:
  void mark(bool holds, RuleId rule) {
    if (holds) used_.insert(rule);
  }

  void real(double number) {
    if (!std::isfinite(number)) return used_.insert(display_.not_finite);
    const double size = std::abs(number);
    used_.insert(display_.real);
    mark(size == std::floor(size), display_.whole);
    mark(size >= 1e7, display_.large);
    mark(size > 0 && size < 0.1, display_.small);
    mark(size == 0 && std::signbit(number), display_.negative_zero);
    mark(std::strtod(fmt::format("{:.6g}", size).c_str(), nullptr) != size, display_.many_digits);
    mark(size >= 0x1p43 && (size != std::floor(size) || size >= 0x1p53), display_.tie);
  }

  void string(const tree::String& text) {
    used_.insert(display_.string);
    char32_t before = 0;
    for (const char32_t c : text) {
      mark(c < 32 || c == '"' || c == '\\', display_.escape);
      mark((c < 32 && c != '\n' && c != '\t' && c != '\r') || c == 127, display_.control);
      mark(c > 127, display_.numeric);
      mark((before > 127 && c >= '0' && c <= '9') || (before == 14 && c == 'H'), display_.separator);
      before = c;
    }
  }

  void block(const tree::Block& block, bool is_pretty, bool in_block) {
    used_.insert(is_pretty ? display_.pretty_block : display_.block);
    mark(!is_pretty && block.values().empty(), display_.empty_block);
    mark(!is_pretty && in_block, display_.nested_block);
    for (const tree::Value& element : block.values())
      show(element, is_pretty ? Manner::in_pretty_block : Manner::normal, true);
  }

  const decltype(Rules::display)& display_ = rules().display;
  RuleSet& used_;
};

}  // namespace

void mark_printing(const std::vector<tree::Value>& stack, RuleSet& used) {
  const auto& display = rules().display;
  if (stack.size() != 1) used.insert(stack.empty() ? display.nothing : display.several);
  for (const tree::Value& value : stack) {
    Shower(used).show(value, Shower::Manner::normal, false);
    if (value.is<tree::Int>() || value.is<double>() || value.is<tree::String>() || value.is<tree::Endless>())
      continue;
    for (const char32_t c : tree::display(value)) {
      if (c > 127) used.insert(c >= 0xD800 && c <= 0xDFFF ? display.surrogate : display.non_ascii);
    }
  }
}

void mark_text_of(const tree::Value& value, RuleSet& used) {
  Shower(used).show(value, Shower::Manner::bare, false);
}

}  // namespace burdiff::burlesque
