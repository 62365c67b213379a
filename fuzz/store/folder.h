#pragma once

#include <filesystem>
#include <optional>

#include "engines/interface/language.h"
#include "engines/process/descriptor.h"
#include "fuzz/store/record.h"

namespace burdiff {

/// A campaign's folder, held by one process at a time.
///
/// campaign.json is the only truth: it is replaced atomically, after the witnesses that it names are on disk.
/// findings/ is derived from it, a whole finding at a time. So a kill at any moment loses only runs that the
/// next start does again.
class CampaignFolder {
 public:
  CampaignFolder(std::filesystem::path path, Language language, const RuleTable& rules);

  /// The campaign that is already there, if any.
  std::optional<CampaignRecord> load();

  void save(const CampaignRecord& record);

 private:
  void publish(const Finding& finding) const;
  void withdraw(const std::string& id) const;
  void move_users_files(const std::filesystem::path& from, const std::filesystem::path& to) const;

  std::filesystem::path path_;
  Language language_;
  const RuleTable& rules_;
  Descriptor lock_;
  std::set<std::string> stored_witnesses_;
  std::set<std::string> ever_filed_;
  struct Shown {
    std::string files;  ///< Of its witnesses.
    std::uint64_t hits = 0;

    bool operator==(const Shown&) const = default;
  };
  /// By id.
  std::map<std::string, Shown> published_;
};

/// Where one of a finding's programs is: "original", "reduced", or what `reduced_stem` gives.
std::filesystem::path finding_file(const std::filesystem::path& campaign, const Language& language,
                                   const std::string& id, std::string_view stem);
/// "reduced" for a finding's first witness, and then "other-1", "other-2"...
std::string reduced_stem(std::size_t witness);

/// The shell command that shows a finding's witness again, after the earlier programs if it needs any.
std::string finding_command(const std::filesystem::path& campaign, const Language& language,
                            const Finding& finding, std::size_t witness);

}  // namespace burdiff
