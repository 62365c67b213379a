#include "tools/bur/standard_console.h"

#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>

namespace burdiff {

StandardConsole::~StandardConsole() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  if (flusher_.joinable()) flusher_.join();
  std::fflush(stdout);
}

bool StandardConsole::write(std::string_view bytes) {
  if (!flusher_.joinable()) flusher_ = std::thread([this] { keep_flushing(); });
  const std::size_t count = std::min<std::uint64_t>(bytes.size(), room_);
  room_ -= count;
  return bytes.empty() || std::fwrite(bytes.data(), 1, count, stdout) == bytes.size();
}

void StandardConsole::write_error(std::string_view bytes) {
  std::fflush(stdout);
  std::fwrite(bytes.data(), 1, bytes.size(), stderr);
}

std::optional<std::uint8_t> StandardConsole::read() {
  const int byte = std::getchar();
  if (byte == EOF) return std::nullopt;
  return byte;
}

void StandardConsole::keep_flushing() {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, std::chrono::milliseconds(20), [this] { return done_; })) {
    std::fflush(stdout);
    pollfd reader{STDOUT_FILENO, 0, 0};
    if (poll(&reader, 1, 0) > 0 && (reader.revents & POLLERR) != 0) std::raise(SIGPIPE);
  }
}

}  // namespace burdiff
