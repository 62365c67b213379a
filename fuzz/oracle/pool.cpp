#include "fuzz/oracle/pool.h"

#include <poll.h>

#include <map>

namespace burdiff {

void Pool::run(const Next& next, const Take& take, const std::function<void()>& on_wait) {
  constexpr int kMomentMilliseconds = 50;
  constexpr double kUnwantedSeconds = 1;
  // Answers that wait for a slow one are bounded, so memory stays flat.
  const std::size_t most_ahead = 32 * seats_.size();
  std::uint64_t wanted = tickets_;
  std::map<std::uint64_t, std::optional<std::string>> answers;
  for (bool more = true; more || wanted < tickets_;) {
    on_wait();
    std::vector<pollfd> polled;
    for (Seat& seat : seats_) {
      if (seat.ticket && *seat.ticket < wanted && seat.clock.seconds() > kUnwantedSeconds) seat = {};
      if (!seat.ticket && more && tickets_ - wanted < most_ahead) {
        if (const std::optional<std::string> request = next(); (more = request.has_value())) {
          if (!seat.worker) seat.worker = std::make_unique<Worker>(start_);
          seat.worker->send(*request);
          seat.ticket = tickets_++;
          seat.clock = {};
        }
      }
      polled.push_back({seat.ticket ? seat.worker->descriptor() : -1, POLLIN, 0});
    }
    if (!more && wanted == tickets_) return;
    poll(polled.data(), polled.size(), kMomentMilliseconds);
    throw_if_interrupted();

    for (std::size_t i = 0; i < seats_.size(); ++i) {
      if (polled[i].revents == 0) continue;
      const std::uint64_t ticket = *std::exchange(seats_[i].ticket, std::nullopt);
      std::optional<std::string> answer = seats_[i].worker->receive();
      if (!answer) seats_[i] = {};
      if (ticket >= wanted) answers[ticket] = std::move(answer);
    }
    while (auto answer = answers.extract(wanted)) {
      ++wanted;
      if (!take(std::move(answer.mapped()))) return;
    }
  }
}

}  // namespace burdiff
