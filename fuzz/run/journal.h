#pragma once

#include <atomic>
#include <memory>

#include "fuzz/run/test.h"

namespace burdiff {

/// The latest programs that servers have run, for the rare failure that needs those before it. Jobs write
/// them into a ring of memory that they share with their parent, so nothing is sent unless it is asked for.
class Journal {
 public:
  /// It must be made before the jobs are.
  explicit Journal(std::size_t jobs);

  /// Adds a program that a server ran after the entry at `previous`, and returns the new entry's place.
  std::uint64_t append(const Trial& trial, std::uint64_t previous);
  /// The oldest first. Those that have since been written over are missing.
  [[nodiscard]] std::vector<Trial> read(History history) const;

 private:
  /// Each job adds this much to the ring. It is about twice what a server runs in its life.
  static constexpr std::size_t kBytesAJob = std::size_t{20} << 20;

  using End = std::atomic<std::uint64_t>;

  /// The ring lies behind its end, in the same pages.
  [[nodiscard]] char* ring() const { return reinterpret_cast<char*>(end_.get() + 1); }
  [[nodiscard]] std::optional<std::string> bytes_at(std::uint64_t place, std::size_t size) const;

  std::size_t bytes_;
  std::shared_ptr<End> end_;
};

}  // namespace burdiff
