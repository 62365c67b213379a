// Values as bytes, between a process and its own forks. Nothing here is ever stored.
#pragma once

#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "fuzz/oracle/lineup.h"
#include "fuzz/oracle/trial.h"

namespace burdiff::wire {

// Each type lists its fields once, for writing and for reading. A fork shares its parent's addresses, so
// a pointer into the registry crosses as it is.
void fields(auto& wire, Source& x) { wire(x.name, x.text); }
void fields(auto& wire, Trial& x) { wire(x.source, x.request, x.input); }
void fields(auto& wire, Fact& x) { wire(x.name, x.value); }
void fields(auto& wire, Outcome& x) {
  wire(x.status, x.cause, x.position, x.message, x.state, x.passes_fired, x.output, x.wanted_more_input,
       x.exit, x.errors, x.earlier_requests, x.usage);
}
void fields(auto& wire, Contender& x) {
  wire(x.name, x.kind, x.options.level, x.options.disabled_passes, x.options.compiler);
}

/// Derived supplies copy(address, size), which moves bytes in its own direction.
template <typename Derived>
class Walker {
 public:
  template <typename... Values>
  void operator()(Values&... values) {
    (walk(values), ...);
  }

 private:
  friend Derived;
  Walker() = default;

  template <typename Value>
  void walk(Value& value) {
    auto& self = static_cast<Derived&>(*this);
    if constexpr (std::is_trivially_copyable_v<Value>) {
      // NOLINTNEXTLINE(bugprone-sizeof-expression, bugprone-multi-level-*): pointers are meant too
      self.copy(&value, sizeof(Value));
    } else if constexpr (requires { value.resize(0); }) {
      std::size_t size = value.size();
      walk(size);
      if (size != value.size()) value.resize(size);
      if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
        if (size > 0) self.copy(value.data(), size * sizeof(typename Value::value_type));
      } else {
        for (auto& element : value) walk(element);
      }
    } else {
      fields(self, value);
    }
  }

  template <typename Value>
  void walk(std::optional<Value>& value) {
    bool present = value.has_value();
    walk(present);
    if (present) walk(value ? *value : value.emplace());
  }

  template <typename... Choices>
  void walk(std::variant<Choices...>& value) {
    std::size_t index = value.index();
    walk(index);
    std::size_t at = 0;
    if (index != value.index()) ((at++ == index ? void(value = Choices{}) : void()), ...);
    std::visit([this](auto& choice) { this->walk(choice); }, value);
  }
};

struct Writer : Walker<Writer> {
  std::string bytes;
  void copy(const void* address, std::size_t size) { bytes.append(static_cast<const char*>(address), size); }
};

struct Reader : Walker<Reader> {
  std::string_view bytes;
  void copy(void* address, std::size_t size) {
    std::memcpy(address, bytes.data(), size);
    bytes.remove_prefix(size);
  }
};

template <typename... Values>
std::string pack(const Values&... values) {
  Writer writer;
  writer(const_cast<Values&>(values)...);  // A writer only reads them.
  return std::move(writer.bytes);
}

template <typename... Values>
void unpack(std::string_view bytes, Values&... values) {
  Reader reader;
  reader.bytes = bytes;
  reader(values...);
}

}  // namespace burdiff::wire
