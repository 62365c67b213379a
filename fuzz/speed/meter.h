// The model of `burdiff bench`.
//
// A *meter* runs a program on one engine, checks the output, and says what the run cost. A *sweep* (curve.h)
// runs a shape at 100 levels, 1,000 and so on until that takes too long, which gives a curve and its classes
// of time and memory. One size of the curve is then *sampled* several times (sampling.h), each time beside a
// yardstick. The curve and the samples are a *result* (result.h), which regression.h compares with the
// standard in a history. The search for missed optimisations (search.h) uses short sweeps to compare a loop
// with its twins.
//
// Only EngineMeter has a clock or a process, so the rest is tested on made-up engines.
#pragma once

#include "fuzz/oracle/oracle.h"
#include "fuzz/speed/workload.h"

namespace burdiff::speed {

enum class Ending : std::uint8_t {
  right,
  overflows,    ///< It ran out of stack or memory.
  stalls,       ///< It ran out of time.
  wrong,        ///< It gave another answer, or crashed for another reason.
  unsupported,  ///< The engine says that it lacks something.
};

struct Reading {
  Ending ending = Ending::right;
  /// Its seconds leave out what any run costs.
  Usage usage;
  /// What happened, if the run was not right.
  std::string words;
};

/// What an engine costs when it has next to nothing to do.
struct Start {
  /// For a first run in a new process.
  double seconds = 0;
  /// For each later run. Only for a server is that less.
  double run_seconds = 0;
  /// A growth in memory below this says nothing, since a run-time's own heap and compiler may cause it.
  std::uint64_t memory_noise = 0;

  /// A time below this is lost in the noise of starting.
  [[nodiscard]] double time_noise() const;
};

class Meter {
 public:
  virtual ~Meter() = default;
  [[nodiscard]] virtual const Start& start() const = 0;
  /// The run gets at most `seconds`, or the step's own limit if that is less.
  virtual Reading read(const Step& step, double seconds) = 0;
  /// A server is started anew, so that it has learnt nothing and grown no heap. It returns whether there is
  /// one.
  virtual bool refresh() = 0;
};

class EngineMeter final : public Meter {
 public:
  /// `trivial` is a program that does next to nothing. Throws Trouble if the engine cannot run it.
  EngineMeter(const Registry& registry, const Language& language, Contender contender, Profile profile,
              Step trivial);

  [[nodiscard]] const Start& start() const override { return start_; }
  Reading read(const Step& step, double seconds) override;
  bool refresh() override;

  /// An engine may be unable to read the number that stands for no limit on fuel. If it is right on `step`
  /// only with a smaller number, it gets that from now on.
  void settle_fuel(const Step& step);

 private:
  Oracle oracle_;
  Contender contender_;
  Step trivial_;
  Start start_;
  std::uint64_t most_fuel_ = kUnlimitedFuel;
};

/// What an outcome means, given the one that was expected.
Reading reading_of(const Outcome& outcome, const Outcome& expected, Profile profile);

}  // namespace burdiff::speed
