// A search's folder, and the missed optimisations in a file of known findings. docs/formats.md has both.
#pragma once

#include <filesystem>
#include <span>

#include "engines/interface/language.h"
#include "fuzz/speed/miss.h"

namespace burdiff::speed {

bool is_search_folder(const std::filesystem::path& folder);

/// Throws Trouble if the folder holds something other than a search.
void check_search_folder(const std::filesystem::path& folder);

SearchRecord load_search(const std::filesystem::path& folder);

/// Writes search.json, and the programs of each finding.
void save_search(const std::filesystem::path& folder, const Language& language, const SearchRecord& record);

/// Removes what save_search wrote for a finding. A file that the user has added stays.
void remove_finding(const std::filesystem::path& folder, const Language& language, const Miss& miss);

std::string search_json(const SearchRecord& record);

/// Of every engine. Throws Trouble.
std::vector<Miss> load_known_misses(const std::filesystem::path& path);

struct Accepted {
  std::size_t added = 0;
  std::size_t dropped = 0;
  std::size_t in_all = 0;
};

/// Adds a search's findings, or those with these ids, and drops what it found fixed. It makes the file if
/// there is none.
Accepted accept_misses(const std::filesystem::path& path, const SearchRecord& record,
                       std::span<const std::string> ids, const std::string& note);

}  // namespace burdiff::speed
