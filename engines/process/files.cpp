#include "engines/process/files.h"

#include <fcntl.h>

#include <cstdlib>

#include "engines/interface/text.h"
#include "engines/process/descriptor.h"

namespace burdiff {
namespace {

namespace fs = std::filesystem;

bool write_bytes(const fs::path& path, std::string_view bytes, bool durable) {
  const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  return file && file.write_all(bytes) && (!durable || fsync(file.get()) == 0);
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  const char* variable = std::getenv("TMPDIR");
  const fs::path parent = fs::absolute(variable != nullptr && *variable != '\0' ? variable : "/tmp");
  std::string name = (parent / "burdiff-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) {
    throw_system_trouble("cannot make a temporary folder in " + escape(parent.string()));
  }
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

void make_folders(const fs::path& path) {
  std::error_code error;
  if (!path.empty()) fs::create_directories(path, error);
  if (error) throw Trouble("cannot make the folder " + escape(path.string()) + ": " + error.message());
}

void write_file(const fs::path& path, std::string_view bytes) {
  if (!write_bytes(path, bytes, false)) throw_system_trouble("cannot write " + escape(path.string()));
}

fs::path write_files(const fs::path& folder, const std::map<std::string, std::string>& files) {
  std::ptrdiff_t depth = 0;
  for (const auto& [name, bytes] : files) depth = std::max(depth, std::ranges::count(fs::path(name), ".."));
  fs::path inner = folder;
  for (; depth > 0; --depth) inner /= "inner";
  if (inner != folder) make_folders(inner);
  for (const auto& [name, bytes] : files) {
    const fs::path path = (inner / name).lexically_normal();
    make_folders(path.parent_path());
    write_file(path, bytes);
  }
  return inner;
}

void write_file_atomically(const fs::path& path, std::string_view bytes) {
  const InterruptGuard guard;
  const fs::path draft = path.parent_path() / ("." + path.filename().string() + ".draft");
  if (write_bytes(draft, bytes, true) && rename(draft.c_str(), path.c_str()) == 0) return;
  const int cause = errno;
  unlink(draft.c_str());
  errno = cause;
  throw_system_trouble("cannot write " + escape(path.string()));
}

void write_result_file(const fs::path& path, std::string_view bytes) {
  make_folders(path.parent_path());
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(path, ignored);
  // No draft can be made in a folder that is closed to us.
  const bool is_closed = access((path.has_parent_path() ? path.parent_path() : ".").c_str(), W_OK) != 0;
  if (fs::exists(status) && (!fs::is_regular_file(status) || is_closed)) {
    write_file(path, bytes);
  } else {
    write_file_atomically(path, bytes);
  }
}

}  // namespace burdiff
