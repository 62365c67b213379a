// C text, compiled and loaded into this process. It knows no language but C.
#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>

namespace burdiff::ccompiler {

inline constexpr std::string_view kLibtcc = "libtcc";

class Module {
 public:
  virtual ~Module() = default;
  /// The address of an external symbol, valid while the module lives.
  [[nodiscard]] virtual void* find(const std::string& name) const = 0;
};

/// A function of this process that the C text may call.
struct Import {
  const char* name;
  const void* address;
};

/// The compiler refused the text, which is the fault of whoever emitted it.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Compiles in process. The text may include no header and call nothing but `imports`. Throws
/// Trouble where memory may not become executable.
std::unique_ptr<Module> load_with_libtcc(const std::string& text, std::span<const Import> imports);

/// Compiles a shared object and loads it. `compiler` is a command, or empty for the system's: $CC, or the
/// first of cc, gcc and clang. Throws Trouble if there is no such compiler. The text must declare each
/// of `imports` once, with no storage class. That declaration becomes a pointer, which is set on loading.
std::unique_ptr<Module> load_with_compiler(const std::string& compiler, const std::string& text,
                                           std::span<const Import> imports = {});

void build_executable(const std::string& compiler, const std::string& text,
                      const std::filesystem::path& path);

}  // namespace burdiff::ccompiler
