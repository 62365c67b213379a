#include "engines/process/command.h"

#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>

#include <chrono>
#include <csignal>
#include <sstream>
#include <thread>

#include "engines/process/child.h"
#include "engines/process/interrupt.h"

namespace burdiff {
namespace {

/// What is ready. Closes the pipe at its end.
std::string take_ready(const pollfd& polled, Descriptor& pipe) {
  if (polled.revents == 0) return "";
  std::array<char, 1 << 16> block;
  const ssize_t count = read(pipe.get(), block.data(), block.size());
  if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN)) pipe.close();
  return {block.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
}

}  // namespace

Completion supervise(const Command& command, const Child& child, Descriptor& output, Descriptor& errors,
                     const Dialogue& dialogue) {
  using End = Completion::End;
  using Seconds = std::chrono::duration<double>;
  constexpr double kMemoryCheckSeconds = 0.05;
  const auto start = std::chrono::steady_clock::now();
  double next_memory_check = kMemoryCheckSeconds;
  std::string_view unsent = dialogue.request;
  Completion completion;
  const auto ending = [&](End end) {
    completion.end = end;
    completion.errors = completion.log.start();
    return std::move(completion);
  };
  for (std::optional<Exit> exit;;) {
    std::array<pollfd, 3> polled{{{output.get(), POLLIN, 0},
                                  {errors.get(), POLLIN, 0},
                                  {unsent.empty() ? -1 : dialogue.input, POLLOUT, 0}}};
    const bool open = output || errors;
    const int ready = poll(polled.data(), polled.size(), exit || !open ? 0 : 10);
    throw_if_interrupted();
    if (polled[2].revents != 0)
      unsent.remove_prefix(std::max<ssize_t>(write(dialogue.input, unsent.data(), unsent.size()), 0));
    completion.output += take_ready(polled[0], output);
    completion.log.append(take_ready(polled[1], errors));
    if (dialogue.is_answered && dialogue.is_answered(completion.output)) {
      // All that it wrote before its answer is in the pipe by now.
      for (int left = 16; left > 0 && poll(&polled[1], 1, 0) > 0 && errors; --left)
        completion.log.append(take_ready(polled[1], errors));
      return ending(End::answered);
    }
    if (completion.output.size() > command.output_bytes) {
      completion.output.resize(command.output_bytes);
      return ending(End::flooded);
    }

    const double elapsed = Seconds(std::chrono::steady_clock::now() - start).count();
    if (exit && (ready == 0 || elapsed > command.seconds + 1)) {
      completion.code = exit->code;
      return ending(exit->signalled ? End::signalled : End::exited);
    }
    if (exit || (exit = child.exit())) continue;
    if (elapsed > command.seconds) return ending(End::timed_out);
    if (elapsed > next_memory_check) {
      next_memory_check = elapsed + kMemoryCheckSeconds;
      if (resident_bytes(child.process()) > command.memory_bytes) return ending(End::out_of_memory);
    }
    if (!open) std::this_thread::sleep_for(Seconds(std::min(elapsed / 50, 0.01)));
  }
}

Completion run_command(const Command& command) {
  const InterruptGuard guard;
  const Descriptor input(memfd_create("input", MFD_CLOEXEC));
  if (!input || !input.write_all(command.input)) throw_system_trouble("cannot hold a command's input");
  lseek(input.get(), 0, SEEK_SET);
  Pipe output;
  Pipe errors;
  const Child child(command.words, {input.get(), output.write.get(), errors.write.get()},
                    command.temporary_folder, command.working_folder);
  output.write.close();
  errors.write.close();
  Completion completion = supervise(command, child, output.read, errors.read);
  if (completion.end == Completion::End::exited) completion.usage = child.usage();
  return completion;
}

std::string Completion::describe() const {
  switch (end) {
    case End::exited: return describe_exit({.code = code});
    case End::signalled: return describe_exit({.signalled = true, .code = code});
    case End::answered: return "answered";
    case End::timed_out: return "ran past its time limit";
    case End::flooded: return "flooded its output";
    case End::out_of_memory: break;
  }
  return "ran past its memory limit";
}

std::string describe_exit(const Exit& exit) {
  return exit.signalled ? "was killed by " + signal_name(exit.code)
                        : fmt::format("exited with code {}", exit.code);
}

std::optional<std::filesystem::path> find_command(const std::string& name) {
  if (name.find('/') != std::string::npos)
    return access(name.c_str(), X_OK) == 0 ? std::optional(name) : std::nullopt;
  const char* variable = std::getenv("PATH");
  std::istringstream folders(variable != nullptr ? variable : "/usr/bin:/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::filesystem::path path = std::filesystem::path(folder) / name;
    if (access(path.c_str(), X_OK) == 0) return path;
  }
  return std::nullopt;
}

std::string signal_name(int signal) {
  for (const auto& [number, name] : {std::pair{SIGSEGV, "SIGSEGV"},
                                     {SIGABRT, "SIGABRT"},
                                     {SIGBUS, "SIGBUS"},
                                     {SIGFPE, "SIGFPE"},
                                     {SIGILL, "SIGILL"},
                                     {SIGKILL, "SIGKILL"},
                                     {SIGTERM, "SIGTERM"},
                                     {SIGTRAP, "SIGTRAP"},
                                     {SIGPIPE, "SIGPIPE"},
                                     {SIGSYS, "SIGSYS"}}) {
    if (number == signal) return name;
  }
  return fmt::format("signal {}", signal);
}

}  // namespace burdiff
