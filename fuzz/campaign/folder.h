#pragma once

#include <filesystem>
#include <optional>

#include "engines/interface/language.h"
#include "engines/process/descriptor.h"
#include "fuzz/campaign/findings.h"

namespace burdiff {

/// A campaign's folder, held by one process at a time.
///
/// campaign.json is the only truth: it is replaced atomically, after the witnesses that it names are on disk.
/// findings/ is derived from it, a whole finding at a time. So a kill at any moment loses only runs that the
/// next start does again.
class CampaignFolder {
 public:
  CampaignFolder(std::filesystem::path path, Language language);

  /// The campaign that is already there, if any.
  std::optional<CampaignRecord> load();

  void save(const CampaignRecord& record);

 private:
  void publish(const Finding& finding) const;
  void withdraw(const std::filesystem::path& finding) const;

  std::filesystem::path path_;
  Language language_;
  Descriptor lock_;
  std::set<std::string> stored_witnesses_;
  std::set<std::string> ever_filed_;
  struct Shown {
    std::string file;  ///< Of the witness.
    std::uint64_t hits = 0;

    bool operator==(const Shown&) const = default;
  };
  /// By id.
  std::map<std::string, Shown> published_;
};

/// Where a finding's "original" or "reduced" program is.
std::filesystem::path finding_file(const std::filesystem::path& campaign, const Language& language,
                                   const std::string& id, std::string_view stem);

}  // namespace burdiff
