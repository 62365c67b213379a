#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/oracle/stopwatch.h"
#include "fuzz/oracle/worker.h"

namespace burdiff {

/// Workers that answer requests side by side, and whose answers are taken in the order of the requests. That
/// order is what makes results independent of how many workers there are.
class Pool {
 public:
  /// The next request, or nothing if there is no more.
  using Next = std::function<std::optional<std::string>()>;
  /// An answer, or nothing if the worker died. It returns whether to go on, and must not use the pool.
  using Take = std::function<bool(std::optional<std::string>)>;

  Pool(std::size_t size, std::function<Worker::Service()> start) : start_(std::move(start)), seats_(size) {}

  /// Requests are drawn ahead, and those after the last answer taken are dropped. `on_wait` is called often,
  /// and may throw to give up.
  void run(const Next& next, const Take& take, const std::function<void()>& on_wait);

  /// Ends the workers. New ones start when they are needed.
  void dismiss() { seats_ = std::vector<Seat>(seats_.size()); }

  /// From now on there is one worker.
  void narrow() { seats_ = std::vector<Seat>(1); }

 private:
  struct Seat {
    std::unique_ptr<Worker> worker;
    std::optional<std::uint64_t> ticket;  ///< Of the request in hand.
    Stopwatch clock;
  };

  std::function<Worker::Service()> start_;
  std::vector<Seat> seats_;
  std::uint64_t tickets_ = 0;
};

}  // namespace burdiff
