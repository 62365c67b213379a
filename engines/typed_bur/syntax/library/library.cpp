#include "engines/typed_bur/syntax/library/library.h"

#include <algorithm>
#include <array>
#include <mutex>

namespace burdiff::typed_bur {
namespace {

/// It is read when it is first imported.
struct LibraryModule {
  LibraryModule(const char* module_name, const char* text)
      : name(module_name), source{name + " (standard library)", text} {}

  std::string name;
  Source source;
  std::once_flag once;
  Forms forms;
};

auto& library() {
  static std::array modules{
      LibraryModule("core",
#include "library/core.bur.inc"
                    ),
      LibraryModule("varvara",
#include "library/varvara.bur.inc"
                    ),
      LibraryModule("std",
#include "library/std.bur.inc"
                    ),
      LibraryModule("math",
#include "library/math.bur.inc"
                    ),
      LibraryModule("alloc",
#include "library/alloc.bur.inc"
                    ),
      LibraryModule("vec",
#include "library/vec.bur.inc"
                    ),
      LibraryModule("dampe",
#include "library/dampe.bur.inc"
                    ),
      LibraryModule("net",
#include "library/net.bur.inc"
                    ),
      LibraryModule(kFirstTyping,
#include "library/first_typing.bur.inc"
                    ),
  };
  return modules;
}

}  // namespace

const Forms* library_module(std::string_view name) {
  for (LibraryModule& module : library()) {
    if (module.name != (name == "burdampe" ? "dampe" : name)) continue;
    std::call_once(module.once, [&] { module.forms = read_forms(module.source); });
    return &module.forms;
  }
  return nullptr;
}

std::string advice_for_word(std::string_view name) {
  for (const char* module : {"core", "varvara", "std", "math"}) {
    for (const Form& form : *library_module(module)) {
      if (form.head() == "word" && form.inside.size() > 1 && form.inside[1].text == name)
        return std::string("; add (use* ") + module + "), which has it";
    }
  }
  return "";
}

bool is_in_library(const Form& form) {
  return std::any_of(library().begin(), library().end(),
                     [&](const LibraryModule& module) { return &module.source == form.source; });
}

}  // namespace burdiff::typed_bur
