// Takes avoided rules out of a finished program. The observer says where each is used, and the smallest
// passage around that place is written again, with the same effect on the stack's types.
#pragma once

#include "fuzz/kit/kit.h"
#include "fuzz/typed_bur/writer.h"

namespace burdiff::typed_bur {

class Repair {
 public:
  /// `writer` wrote `draft`.
  Repair(Writer& writer, Draft& draft, const RuleSet& avoid)
      : writer_(writer), draft_(draft), avoid_(avoid) {}

  /// `trial` gives the request and input. False if another program is needed, and then `without` may have
  /// grown.
  bool run(Trial trial, const Brief& brief, Features& without);

 private:
  struct Edit {
    std::size_t begin = 0;
    std::size_t end = 0;
    /// Either the text to put there, or the passage to write again.
    std::string text;
    std::optional<Passage> passage;
  };

  bool plan_synonym(std::size_t offset);
  bool plan_rewrite(std::size_t offset, Features& without);
  void apply(const Edit& edit);

  Writer& writer_;
  Draft& draft_;
  const RuleSet& avoid_;
  std::vector<Edit> edits_;
};

}  // namespace burdiff::typed_bur
