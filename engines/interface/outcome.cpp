#include "engines/interface/outcome.h"

#include <array>

namespace burdiff {
namespace {

struct StatusRow {
  Status status;
  std::string_view name;
  int exit_code;
};

constexpr std::array<StatusRow, 7> kStatuses{{
    {Status::halted, "halted", 0},
    {Status::trapped, "trapped", 3},
    {Status::out_of_fuel, "out-of-fuel", 4},
    {Status::rejected, "rejected", 2},
    {Status::limit, "limit", 5},
    {Status::crashed, "crashed", 1},
    {Status::timed_out, "timed-out", 5},
}};

}  // namespace

std::string_view name_of(Status status) { return kStatuses[static_cast<std::size_t>(status)].name; }

int exit_code_of(Status status) { return kStatuses[static_cast<std::size_t>(status)].exit_code; }

std::optional<Status> status_named(std::string_view name) {
  for (const StatusRow& row : kStatuses) {
    if (row.name == name) return row.status;
  }
  return std::nullopt;
}

std::optional<Status> status_of_exit_code(int code) {
  for (const StatusRow& row : kStatuses) {
    if (row.exit_code == code && row.status <= Status::limit) return row.status;
  }
  return std::nullopt;
}

}  // namespace burdiff
