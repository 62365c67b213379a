#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "engines/process/descriptor.h"
#include "engines/process/interrupt.h"

namespace burdiff {

/// A forked process that answers requests one after another. It never outlives its owner.
class Worker {
 public:
  using Service = std::function<std::string(std::string_view request)>;

  /// `start` is called in the new process. What its service owns is destroyed there when it is told to stop.
  explicit Worker(const std::function<Service()>& start);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() { stop(); }

  void send(std::string_view request);

  /// Whether an answer, or the worker's death, is there to be received. Throws Interrupted.
  [[nodiscard]] bool wait(int milliseconds) const;

  /// Nothing if the worker died. Trouble that the service threw is thrown here.
  std::optional<std::string> receive();

  /// Ends the process, and returns its status as waitpid gives it. One that is idle gets time to end its
  /// servers.
  int stop();

  [[nodiscard]] int descriptor() const { return socket_.get(); }
  [[nodiscard]] pid_t process() const { return process_; }
  [[nodiscard]] double processor_seconds() const;

 private:
  InterruptGuard guard_;
  Descriptor socket_;
  pid_t process_ = 0;
  int status_ = 0;
  bool is_busy_ = false;
};

}  // namespace burdiff
