// The benchmark history: one JSON record a line, only ever appended to. docs/formats.md has the fields.
#pragma once

#include <filesystem>

#include "fuzz/speed/result.h"

namespace burdiff::speed {

/// There are none if the file is not there. Records of version 1 are converted. Throws Trouble.
std::vector<Record> read_history(const std::filesystem::path& path);

void append_record(const std::filesystem::path& path, const Record& record);

/// The record as a JSON document, on one line or laid out.
std::string record_json(const Record& record, bool on_one_line);

/// A record with no results, which says when and where it is made. The commit is that of the working folder.
Record new_record();

}  // namespace burdiff::speed
