#include <libtcc.h>
#include <sys/mman.h>

#include <new>

#include "engines/ccompiler/module.h"
#include "engines/interface/trouble.h"

namespace burdiff::ccompiler {
namespace {

/// libtcc lost the second argument, and its macro, after 0.9.27.
int relocate(TCCState* state) {
#ifdef TCC_RELOCATE_AUTO
  return tcc_relocate(state, TCC_RELOCATE_AUTO);  // NOLINT: macro
#else
  return tcc_relocate(state);
#endif
}

/// libtcc ends the whole process if it cannot make its code executable, so this asks for the same first.
void require_executable_memory() {
  void* page = mmap(nullptr, 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) throw std::bad_alloc();  // NOLINT: the macro's cast
  const bool is_allowed = mprotect(page, 1, PROT_READ | PROT_WRITE | PROT_EXEC) == 0;
  munmap(page, 1);
  if (!is_allowed)
    throw Trouble("libtcc cannot run here, since memory may not become executable; use --cc gcc");
}

class TccModule final : public Module {
 public:
  TccModule(const std::string& text, std::span<const Import> imports) : state_(tcc_new(), tcc_delete) {
    if (!state_) throw std::bad_alloc();
    tcc_set_error_func(state_.get(), &errors_, [](void* errors, const char* message) {
      static_cast<std::string*>(errors)->append(message).append("\n");
    });
    // With neither headers nor libraries, libtcc opens no file, so it is quick and needs nothing installed.
    tcc_set_options(state_.get(), "-nostdlib -nostdinc");
    tcc_set_output_type(state_.get(), TCC_OUTPUT_MEMORY);
    if (tcc_compile_string(state_.get(), text.c_str()) < 0) throw Refusal("libtcc: " + errors_);
    for (const Import& import : imports) tcc_add_symbol(state_.get(), import.name, import.address);
    if (relocate(state_.get()) < 0) throw Refusal("libtcc: " + errors_);
  }

  [[nodiscard]] void* find(const std::string& name) const override {
    return tcc_get_symbol(state_.get(), name.c_str());
  }

 private:
  std::string errors_;
  std::unique_ptr<TCCState, void (*)(TCCState*)> state_;
};

}  // namespace

std::unique_ptr<Module> load_with_libtcc(const std::string& text, std::span<const Import> imports) {
  require_executable_memory();
  return std::make_unique<TccModule>(text, imports);
}

}  // namespace burdiff::ccompiler
