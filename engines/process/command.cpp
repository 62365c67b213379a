#include "engines/process/command.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <array>
#include <chrono>
#include <csignal>
#include <fstream>
#include <sstream>
#include <thread>

#include "engines/interface/text.h"
#include "engines/process/descriptor.h"
#include "engines/process/interrupt.h"

namespace burdiff {
namespace {

using End = Completion::End;

struct Pipe {
  Descriptor read;
  Descriptor write;

  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_system_trouble("cannot make a pipe");
    read = Descriptor(ends[0]);
    write = Descriptor(ends[1]);
  }
};

class ProcessGroup {
 public:
  explicit ProcessGroup(pid_t leader) : leader_(leader) {}
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  ~ProcessGroup() {
    kill(-leader_, SIGKILL);
    while (waitpid(leader_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  /// Leaves the leader unreaped, so that its number cannot be reused before the group is killed.
  bool ended(Completion& completion) const {
    siginfo_t info{};
    if (waitid(P_PID, leader_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == 0) return false;
    completion.end = info.si_code == CLD_EXITED ? End::exited : End::signalled;
    completion.code = info.si_status;
    return true;
  }

  [[nodiscard]] pid_t leader() const { return leader_; }

 private:
  pid_t leader_;
};

[[noreturn]] void become(const Command& command, const std::array<int, 3>& streams, const Pipe& failure) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  for (int stream = 0; stream < 3; ++stream) dup2(streams[stream], stream);
  if (!command.temporary_folder.empty()) setenv("TMPDIR", command.temporary_folder.c_str(), 1);
  std::vector<char*> arguments;
  arguments.reserve(command.words.size() + 1);
  for (const std::string& word : command.words) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  if (command.working_folder.empty() || chdir(command.working_folder.c_str()) == 0) {
    execvp(arguments[0], arguments.data());
  }
  const auto cause = static_cast<char>(errno);
  _exit(failure.write.write_all({&cause, 1}) ? 127 : 126);
}

/// Reads what is ready, and keeps it up to one byte past `limit`. Closes the pipe at its end.
void take_ready(const pollfd& polled, Descriptor& pipe, std::string& text, std::uint64_t limit) {
  if (polled.revents == 0) return;
  std::array<char, 1 << 16> block;
  const ssize_t count = read(pipe.get(), block.data(), block.size());
  if (count == 0) pipe.close();
  if (count > 0 && text.size() <= limit) text.append(block.data(), count);
}

Completion supervise(const Command& command, const ProcessGroup& group, Descriptor& output,
                     Descriptor& errors) {
  using Seconds = std::chrono::duration<double>;
  constexpr double kMemoryCheckSeconds = 0.05;
  constexpr std::uint64_t kErrorBytes = 4096;
  const auto start = std::chrono::steady_clock::now();
  double next_memory_check = kMemoryCheckSeconds;
  Completion completion;
  for (bool ended = false;;) {
    std::array<pollfd, 2> polled{{{output.get(), POLLIN, 0}, {errors.get(), POLLIN, 0}}};
    const bool open = output || errors;
    const int ready = poll(polled.data(), polled.size(), ended || !open ? 0 : 10);
    throw_if_interrupted();
    take_ready(polled[0], output, completion.output, command.output_bytes);
    take_ready(polled[1], errors, completion.errors, kErrorBytes);
    if (ended && ready == 0) break;
    ended = ended || group.ended(completion);
    const double elapsed = Seconds(std::chrono::steady_clock::now() - start).count();
    if (completion.output.size() > command.output_bytes) {
      completion.output.resize(command.output_bytes);
      completion.end = End::flooded;
      break;
    }
    if (elapsed > command.seconds + (ended ? 1 : 0)) {
      if (!ended) completion.end = End::timed_out;
      break;
    }
    if (!ended && elapsed > next_memory_check) {
      next_memory_check = elapsed + kMemoryCheckSeconds;
      if (resident_bytes(group.leader()) > command.memory_bytes) {
        completion.end = End::out_of_memory;
        break;
      }
    }
    if (!ended && !open) std::this_thread::sleep_for(Seconds(std::min(elapsed / 50, 0.01)));
  }
  return completion;
}

}  // namespace

Completion run_command(const Command& command) {
  if (command.words.empty()) throw Trouble("the command is empty");
  const InterruptGuard guard;
  const Descriptor input(memfd_create("input", MFD_CLOEXEC));
  if (!input || !input.write_all(command.input)) throw_system_trouble("cannot hold a command's input");
  lseek(input.get(), 0, SEEK_SET);
  Pipe output;
  Pipe errors;
  Pipe failure;
  const pid_t child = fork();
  if (child < 0) throw_system_trouble("cannot start a process");
  if (child == 0) become(command, {input.get(), output.write.get(), errors.write.get()}, failure);
  setpgid(child, child);
  const ProcessGroup group(child);
  for (Pipe* pipe : {&output, &errors, &failure}) pipe->write.close();
  if (char cause = 0; read(failure.read.get(), &cause, 1) == 1) {
    throw Trouble(fmt::format("cannot run '{}': {}", escape(command.words[0]),
                              cause == ENOENT ? "not found" : std::strerror(cause)));
  }
  return supervise(command, group, output.read, errors.read);
}

std::string Completion::describe() const {
  switch (end) {
    case End::exited: return fmt::format("exited with code {}", code);
    case End::signalled: return "was killed by " + signal_name(code);
    case End::timed_out: return "ran past its time limit";
    case End::flooded: return "flooded its output";
    case End::out_of_memory: break;
  }
  return "ran past its memory limit";
}

bool command_exists(const std::string& name) {
  if (name.find('/') != std::string::npos) return access(name.c_str(), X_OK) == 0;
  const char* variable = std::getenv("PATH");
  std::istringstream folders(variable != nullptr ? variable : "/usr/bin:/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((std::filesystem::path(folder) / name).c_str(), X_OK) == 0) return true;
  }
  return false;
}

std::uint64_t resident_bytes(int ancestor) {
  std::uint64_t total = 0;
  for (std::vector<pid_t> left{ancestor}; !left.empty();) {
    const pid_t process = left.back();
    left.pop_back();
    std::uint64_t size = 0;
    std::uint64_t resident = 0;
    std::ifstream(fmt::format("/proc/{}/statm", process)) >> size >> resident;
    total += resident * getpagesize();
    std::ifstream children(fmt::format("/proc/{0}/task/{0}/children", process));
    for (pid_t child = 0; children >> child;) left.push_back(child);
  }
  return total;
}

std::string signal_name(int signal) {
  switch (signal) {
    case SIGSEGV: return "SIGSEGV";
    case SIGABRT: return "SIGABRT";
    case SIGBUS: return "SIGBUS";
    case SIGFPE: return "SIGFPE";
    case SIGILL: return "SIGILL";
    case SIGKILL: return "SIGKILL";
    case SIGTERM: return "SIGTERM";
    default: return fmt::format("signal {}", signal);
  }
}

}  // namespace burdiff
