// Watches the reference, and notes the rules that a run uses.
#pragma once

#include "fuzz/burlesque/rules.h"
#include "fuzz/kit/kit.h"

namespace burdiff::burlesque {

class Observer final : public tree::Watcher {
 public:
  void enter(Name name, const tree::Signature* signature, bool is_own, const tree::Row& stack) override;
  void leave(const tree::Row& stack) override;
  void mark(tree::Marker marker, const tree::Value* taken) override;
  void call_variable(bool is_prelude) override;
  void print(const tree::Row& stack) override;

  void read(std::string_view input);
  /// The run ended otherwise than by halting.
  void stop(Status status, std::string_view cause, std::string_view message);

  RuleSet used;

 private:
  /// A call that has not returned.
  struct Frame {
    const Use* use = nullptr;
    /// The program made it, and no definition or fold.
    bool is_own = false;
    bool can_overflow = false;
    /// For a map over a Block.
    std::optional<std::size_t> elements;
  };

  [[nodiscard]] bool is_in_map() const;
  void note_arguments(const CallRules& call, const tree::Value& a, const tree::Value& b, Frame& frame);

  const Rules& rules_ = rules();
  std::vector<Frame> frames_;
  /// All the text that `ps` has read.
  tree::String parsed_;
  bool has_lazy_code_ = false;
};

Observation observe(const burdiff::Program& program, const Trial& trial, Profile profile);

}  // namespace burdiff::burlesque
