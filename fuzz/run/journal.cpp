#include "fuzz/run/journal.h"

#include <sys/mman.h>

#include "engines/process/descriptor.h"
#include "fuzz/oracle/wire.h"

namespace burdiff {

Journal::Journal(std::size_t jobs) : bytes_(jobs * kBytesAJob) {
  const std::size_t size = sizeof(End) + bytes_;
  void* pages =
      mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (pages == MAP_FAILED)
    throw_system_trouble("cannot share memory with the jobs");  // NOLINT: the macro's cast
  end_.reset(static_cast<End*>(pages), [size](End* end) { munmap(end, size); });
}

/// An entry is the place of the one before it, the size of the program, and the program.
std::uint64_t Journal::append(const Trial& trial, std::uint64_t previous) {
  const std::string entry = wire::pack(previous, wire::pack(trial));
  const std::uint64_t place = end_->fetch_add(entry.size());
  if (entry.size() > bytes_) return place;
  const std::size_t before_wrap = entry.copy(ring() + place % bytes_, bytes_ - place % bytes_);
  entry.copy(ring(), bytes_, before_wrap);
  return place;
}

std::optional<std::string> Journal::bytes_at(std::uint64_t place, std::size_t size) const {
  if (size > bytes_) return std::nullopt;
  std::string bytes(ring() + place % bytes_, std::min(size, bytes_ - place % bytes_));
  bytes.append(ring(), size - bytes.size());
  if (*end_ - place > bytes_) return std::nullopt;
  return bytes;
}

std::vector<Trial> Journal::read(History history) const {
  constexpr std::size_t kHeaderBytes = sizeof(std::uint64_t) + sizeof(std::size_t);
  std::vector<Trial> trials;
  for (std::uint64_t place = history.last; trials.size() < history.count;) {
    const std::optional<std::string> header = bytes_at(place, kHeaderBytes);
    if (!header) break;
    std::uint64_t previous = 0;
    std::size_t size = 0;
    wire::unpack(*header, previous, size);
    const std::optional<std::string> body = bytes_at(place + kHeaderBytes, size);
    if (!body) break;
    wire::unpack(*body, trials.emplace_back());
    place = previous;
  }
  std::ranges::reverse(trials);
  return trials;
}

}  // namespace burdiff
