#pragma once

#include "engines/typed_bur/syntax/reading/form.h"

namespace burdiff::typed_bur {

/// Bounds the depth and the amount of checking, so that no program overflows the native stack or takes long.
class Effort {
 public:
  /// One step, and one level for as long as it lives.
  class Step {
   public:
    Step(Effort& effort, const Form& form) : effort_(effort) {
      if (effort.depth_ == kMostLevels)
        fault(form, "this is defined through itself, or through too long a chain");
      if (++effort.steps_ > kMostSteps)
        fault(form, "the program and its generic instances are too large to fit in a ROM");
      ++effort.depth_;
    }
    Step(const Step&) = delete;
    Step& operator=(const Step&) = delete;
    ~Step() { --effort_.depth_; }

   private:
    Effort& effort_;
  };

 private:
  static constexpr int kMostLevels = kMaxNesting + 200;
  static constexpr int kMostSteps = 3'000'000;

  int depth_ = 0;
  int steps_ = 0;
};

}  // namespace burdiff::typed_bur
