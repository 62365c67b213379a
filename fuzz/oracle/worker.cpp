#include "fuzz/oracle/worker.h"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <ctime>

#include "engines/process/core_dumps.h"

namespace burdiff {
namespace {

struct MessageHeader {
  std::uint64_t size = 0;
  std::uint64_t is_trouble = 0;
};

void send_message(int socket, std::string_view body, bool is_trouble) {
  MessageHeader header{body.size(), is_trouble ? 1U : 0U};
  std::array<iovec, 2> parts{{{&header, sizeof header}, {const_cast<char*>(body.data()), body.size()}}};
  const msghdr message{.msg_iov = parts.data(), .msg_iovlen = parts.size()};
  while (parts[0].iov_len + parts[1].iov_len > 0) {
    ssize_t count = sendmsg(socket, &message, MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) return;  // The other side is gone, which the next receive will show.
    throw_if_interrupted();
    for (iovec& part : parts) {
      const std::size_t sent = std::min<std::size_t>(std::max<ssize_t>(count, 0), part.iov_len);
      part = {static_cast<char*>(part.iov_base) + sent, part.iov_len - sent};
      count -= static_cast<ssize_t>(sent);
    }
  }
}

bool receive_bytes(int socket, void* address, std::size_t size) {
  for (std::size_t done = 0; done < size;) {
    throw_if_interrupted();
    const ssize_t count = recv(socket, static_cast<char*>(address) + done, size - done, 0);
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
    if (count > 0) done += count;
  }
  return true;
}

std::optional<std::string> receive_message(int socket) {
  MessageHeader header;
  if (!receive_bytes(socket, &header, sizeof header)) return std::nullopt;
  std::string body(header.size, '\0');
  if (!receive_bytes(socket, body.data(), body.size())) return std::nullopt;
  if (header.is_trouble != 0) throw Trouble(body);
  return body;
}

[[noreturn]] void serve(int socket, pid_t owner, const std::function<Worker::Service()>& start) {
  forget_interrupt_guards();
  // Ctrl-C goes to the owner alone. Its death, even by SIGKILL, arrives as a signal that lets us clean up.
  setpgid(0, 0);
  std::signal(SIGTERM, SIG_DFL);
  std::signal(SIGTTOU, SIG_IGN);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (getppid() != owner) _exit(0);
  forbid_core_dumps();
  try {
    const Worker::Service service = start();
    while (const auto request = receive_message(socket)) {
      try {
        send_message(socket, service(*request), false);
      } catch (const Trouble& trouble) {
        send_message(socket, trouble.what(), true);
      }
    }
  } catch (...) {
    _exit(1);  // Nothing may unwind into the owner's code, of which this process holds a copy.
  }
  _exit(0);
}

}  // namespace

Worker::Worker(const std::function<Service()>& start) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw_system_trouble("cannot make a socket");
  socket_ = Descriptor(ends[0]);
  const Descriptor far_end(ends[1]);
  const pid_t owner = getpid();
  std::fflush(nullptr);
  process_ = fork();
  if (process_ < 0) throw_system_trouble("cannot start a worker process");
  if (process_ == 0) {
    socket_.close();
    serve(far_end.get(), owner, start);
  }
}

void Worker::send(std::string_view request) {
  is_busy_ = true;
  send_message(socket_.get(), request, false);
}

bool Worker::wait(int milliseconds) const {
  pollfd polled{socket_.get(), POLLIN, 0};
  const int ready = poll(&polled, 1, milliseconds);
  throw_if_interrupted();
  return ready > 0;
}

std::optional<std::string> Worker::receive() {
  std::optional<std::string> answer = receive_message(socket_.get());
  is_busy_ = false;
  return answer;
}

int Worker::stop() {
  constexpr int kGraceMilliseconds = 2000;
  if (process_ <= 0) return status_;
  shutdown(socket_.get(), SHUT_WR);
  pollfd hang_up{socket_.get(), 0, 0};
  if (!is_busy_) poll(&hang_up, 1, kGraceMilliseconds);
  kill(process_, SIGTERM);
  while (poll(&hang_up, 1, kGraceMilliseconds) < 0 && errno == EINTR) {
  }
  kill(process_, SIGKILL);
  while (waitpid(process_, &status_, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  return status_;
}

double Worker::processor_seconds() const {
  clockid_t clock = 0;
  timespec time{};
  if (clock_getcpuclockid(process_, &clock) != 0 || clock_gettime(clock, &time) != 0) return 0;
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

}  // namespace burdiff
