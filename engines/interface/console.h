#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace burdiff {

/// A program's standard input and output. It buffers, so engines need not.
class Console {
 public:
  virtual ~Console() = default;

  /// False if the output limit is passed: the run must end at once, with `limit` and the cause "output".
  [[nodiscard]] virtual bool write(std::string_view bytes) = 0;

  /// What a program writes to standard error. It is never compared.
  virtual void write_error(std::string_view /*bytes*/) {}

  /// The next byte of input, or nothing at its end.
  virtual std::optional<std::uint8_t> read() = 0;
};

/// A console in memory, which keeps the first `limit` bytes of output.
class MemoryConsole final : public Console {
 public:
  explicit MemoryConsole(std::string_view input = {}, std::size_t limit = std::size_t{16} << 20)
      : input_(input), limit_(limit) {}

  bool write(std::string_view bytes) override {
    const std::size_t room = limit_ - output_.size();
    output_ += bytes.substr(0, room);
    return bytes.size() <= room;
  }

  std::optional<std::uint8_t> read() override {
    starved_ = read_ == input_.size();
    if (starved_) return std::nullopt;
    return input_[read_++];
  }

  std::string take_output() { return std::exchange(output_, {}); }
  [[nodiscard]] bool starved() const { return starved_; }

 private:
  std::string_view input_;
  std::size_t read_ = 0;
  bool starved_ = false;
  std::size_t limit_;
  std::string output_;
};

}  // namespace burdiff
