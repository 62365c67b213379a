#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "engines/interface/console.h"

namespace burdiff {

/// The process's own standard input and output. Output is buffered for speed, and a thread flushes it fifty
/// times a second, so a slow program's lines show at once and a closed pipe ends even a silent one.
class StandardConsole final : public Console {
 public:
  explicit StandardConsole(std::uint64_t output_limit) : room_(output_limit) {}
  StandardConsole(const StandardConsole&) = delete;
  StandardConsole& operator=(const StandardConsole&) = delete;
  ~StandardConsole() override;

  bool write(std::string_view bytes) override;
  void write_error(std::string_view bytes) override;
  std::optional<std::uint8_t> read() override;

 private:
  void keep_flushing();

  std::uint64_t room_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread flusher_;  ///< Started by the first write.
};

}  // namespace burdiff
