#include "engines/process/child.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <csignal>
#include <fstream>
#include <set>
#include <sstream>

#include "engines/interface/text.h"
#include "engines/process/command.h"
#include "engines/process/core_dumps.h"

namespace burdiff {
namespace {

namespace fs = std::filesystem;

/// The process itself, and then all below it. Each thread has children of its own.
std::vector<pid_t> family_of(pid_t ancestor) {
  std::vector<pid_t> family{ancestor};
  for (std::size_t i = 0; i < family.size(); ++i) {
    std::error_code error;
    for (fs::directory_iterator thread(fmt::format("/proc/{}/task", family[i]), error);
         !error && thread != fs::directory_iterator(); thread.increment(error)) {
      std::ifstream children(thread->path() / "children");
      for (pid_t child = 0; children >> child;) family.push_back(child);
    }
  }
  return family;
}

double seconds_in(const rusage& used) {
  return static_cast<double>(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
         static_cast<double>(used.ru_utime.tv_usec + used.ru_stime.tv_usec) / 1e6;
}

/// A server may start a process for each request. Linux counts the time of those only in ticks.
double seconds_of_children_of(pid_t process) {
  constexpr int kFieldsBetweenNameAndTimes = 13;
  std::string line;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), line);
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  std::string skipped;
  for (int i = 0; i < kFieldsBetweenNameAndTimes; ++i) fields >> skipped;
  double user = 0;
  double system = 0;
  fields >> user >> system;
  return (user + system) / static_cast<double>(sysconf(_SC_CLK_TCK));
}

[[noreturn]] void become(const std::vector<std::string>& words, const std::array<int, 3>& streams,
                         const fs::path& temporary_folder, const fs::path& working_folder,
                         const Pipe& failure) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // Its orphans stay below it, where they can be measured and killed.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  forbid_core_dumps();
  for (int stream = 0; stream < 3; ++stream) dup2(streams[stream], stream);
  if (!temporary_folder.empty()) setenv("TMPDIR", temporary_folder.c_str(), 1);

  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (const std::string& word : words) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  if (working_folder.empty() || chdir(working_folder.c_str()) == 0) execvp(arguments[0], arguments.data());
  const auto cause = static_cast<char>(errno);
  _exit(failure.write.write_all({&cause, 1}) ? 127 : 126);
}

/// The kernel says "not found" also of a script whose interpreter is.
std::string why_not_started(const std::string& name, int cause) {
  const std::optional<fs::path> path = find_command(name);
  std::error_code ignored;
  if (cause == EACCES && fs::is_directory(name, ignored)) return "it is a folder";
  if (cause == EACCES && fs::is_regular_file(name, ignored)) return "it is not executable; see chmod +x";
  if (cause != ENOENT) return std::strerror(cause);
  if (!path)
    return fs::is_regular_file(name, ignored) ? "not found on $PATH; write ./" + escape(name) : "not found";
  std::string line;
  std::getline(std::ifstream(*path), line);
  if (!line.starts_with("#!")) return "the loader that it was built for is not found";
  if (line.ends_with('\r'))
    return fmt::format("its first line, {}, ends in a carriage return; save it with LF line ends",
                       escape(line));
  return fmt::format("the interpreter on its first line, {}, is not found", escape(line));
}

}  // namespace

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_system_trouble("cannot make a pipe");
  read = Descriptor(ends[0]);
  write = Descriptor(ends[1]);
}

Child::Child(const std::vector<std::string>& words, const std::array<int, 3>& streams,
             const fs::path& temporary_folder, const fs::path& working_folder) {
  if (words.empty()) throw Trouble("the command is empty");
  Pipe failure;
  process_ = fork();
  if (process_ < 0) throw_system_trouble("cannot start a process");
  if (process_ == 0) become(words, streams, temporary_folder, working_folder, failure);
  setpgid(process_, process_);
  failure.write.close();
  if (char cause = 0; read(failure.read.get(), &cause, 1) == 1) {
    stop();
    throw Trouble(fmt::format("cannot run '{}': {}", escape(words[0]), why_not_started(words[0], cause)));
  }
}

void Child::stop() const {
  if (!exit()) {
    // It stands still, but adopts the orphans, until no descendant is left to start another.
    kill(process_, SIGSTOP);
    std::set<pid_t> killed{process_};
    for (std::size_t before = 0; before != killed.size();) {
      before = killed.size();
      for (const pid_t member : family_of(process_)) {
        if (killed.insert(member).second) kill(member, SIGKILL);
      }
    }
    kill(process_, SIGKILL);
  }
  kill(-process_, SIGKILL);
  while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

/// Leaves it unreaped, so that its number cannot be reused before its group is killed.
std::optional<Exit> Child::exit() const {
  siginfo_t info{};
  if (waitid(P_PID, process_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == 0)
    return std::nullopt;
  return Exit{.signalled = info.si_code != CLD_EXITED, .code = info.si_status};
}

Usage Child::usage() const {
  siginfo_t info{};
  rusage used{};
  // Unlike its wrapper, the system call gives the figures of a child that is left unreaped.
  if (syscall(SYS_waitid, P_PID, process_, &info, WEXITED | WNOHANG | WNOWAIT, &used) == 0 &&
      info.si_pid != 0)
    return {.seconds = seconds_in(used), .peak_bytes = static_cast<std::uint64_t>(used.ru_maxrss) * 1024};
  Usage total;
  for (const pid_t member : family_of(process_)) {
    const Usage own = usage_of(member);
    total.seconds += own.seconds + seconds_of_children_of(member);
    total.peak_bytes += own.peak_bytes;
  }
  return total;
}

Usage usage_of(pid_t process) {
  Usage usage;
  clockid_t clock = 0;
  timespec time{};
  if (clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &time) == 0)
    usage.seconds = static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
  std::ifstream status(fmt::format("/proc/{}/status", process));
  for (std::string word; status >> word && word != "VmHWM:";) {
  }
  status >> usage.peak_bytes;
  usage.peak_bytes *= 1024;
  return usage;
}

double seconds_of_children() {
  rusage used{};
  getrusage(RUSAGE_CHILDREN, &used);
  return seconds_in(used);
}

std::uint64_t resident_bytes(pid_t ancestor) {
  std::uint64_t total = 0;
  for (const pid_t process : family_of(ancestor)) {
    std::uint64_t size = 0;
    std::uint64_t resident = 0;
    std::ifstream(fmt::format("/proc/{}/statm", process)) >> size >> resident;
    total += resident * getpagesize();
  }
  return total;
}

}  // namespace burdiff
