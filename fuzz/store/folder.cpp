#include "fuzz/store/folder.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <thread>

#include "engines/process/command.h"
#include "engines/process/files.h"
#include "fuzz/oracle/annotations.h"
#include "fuzz/oracle/reproduce.h"
#include "fuzz/oracle/stopwatch.h"
#include "fuzz/store/record_json.h"

namespace burdiff {

namespace fs = std::filesystem;

namespace {

std::string files_of(const Finding& finding) {
  std::string files;
  for (const Witness& witness : finding.witnesses) files += witness.file + "/";
  return files;
}

}  // namespace

fs::path finding_file(const fs::path& campaign, const Language& language, const std::string& id,
                      std::string_view stem) {
  return campaign / "findings" / id / (std::string(stem) + language.extensions.front());
}

std::string reduced_stem(std::size_t witness) {
  return witness == 0 ? "reduced" : fmt::format("other-{}", witness);
}

std::string finding_command(const fs::path& campaign, const Language& language, const Finding& finding,
                            std::size_t witness) {
  const fs::path reduced = finding_file(campaign, language, finding.id, reduced_stem(witness));
  std::string command = reproduction_command(reduced, finding.witnesses[witness].reproduction_flags);
  if (witness > 0 || finding.witness().earlier.empty()) return command;
  return command.insert(command.find(' '),
                        fmt::format(" {}/earlier-*{}", shell_quote(("." / reduced.parent_path()).string()),
                                    language.extensions.front()));
}

CampaignFolder::CampaignFolder(fs::path path, Language language, const RuleTable& rules)
    : path_(std::move(path)), language_(std::move(language)), rules_(rules) {
  constexpr double kPatienceSeconds = 3;  // The workers of a killed campaign hold the lock a moment longer.
  make_folders(path_ / "findings");
  lock_ = Descriptor(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (!lock_) throw_system_trouble("cannot open " + escape(path_.string()));
  for (const Stopwatch clock; flock(lock_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;) {
    if (clock.seconds() > kPatienceSeconds)
      throw Trouble(escape(path_.string()) + ": another campaign is running in this folder");
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

std::optional<CampaignRecord> CampaignFolder::load() {
  if (!fs::exists(path_ / "campaign.json")) return std::nullopt;
  CampaignRecord record = load_campaign(path_);
  for (const Witness& witness : record.witnesses) {
    stored_witnesses_.insert(witness.file);
    ever_filed_.insert({witness.id, witness.cause.key()});
  }
  return record;
}

/// Whatever a user has put into a finding's folder is theirs.
void CampaignFolder::move_users_files(const fs::path& from, const fs::path& to) const {
  const auto is_ours = [&](fs::path name) {
    if (name.extension() == ".expect") name = name.stem();
    std::string stem = name.stem();
    if (const std::size_t last = stem.find_last_not_of("0123456789");
        last != stem.npos && last + 1 < stem.size())
      stem.replace(last + 1, stem.npos, "N");
    return name == "finding.json" ||
           (name.extension() == language_.extensions.front() &&
            (stem == "original" || stem == "reduced" || stem == "other-N" || stem == "earlier-N"));
  };
  if (!fs::is_directory(from)) return;
  const std::vector<fs::path> files(fs::directory_iterator(from), fs::directory_iterator{});
  for (const fs::path& file : files) {
    if (is_ours(file.filename())) continue;
    make_folders(to);
    fs::path target = to / file.filename();
    while (fs::exists(fs::symlink_status(target))) target += "~";
    fs::rename(file, target);
  }
}

void CampaignFolder::withdraw(const std::string& id) const {
  const fs::path finding = path_ / "findings" / id;
  const fs::path old = path_ / ".withdrawn";
  move_users_files(finding, path_ / "kept" / id);
  fs::remove_all(old);
  if (fs::exists(finding)) fs::rename(finding, old);
  fs::remove_all(old);
}

void CampaignFolder::publish(const Finding& finding) const {
  const fs::path reduced = finding_file(path_, language_, finding.id, "reduced");
  const fs::path folder = reduced.parent_path();
  const fs::path draft = path_ / ".draft";
  const std::string description =
      finding_json(finding, language_.name, finding_command(path_, language_, finding, 0));
  const fs::path described = folder / "finding.json";
  if (fs::exists(described) && fs::exists(reduced) && read_file(described) == description) return;
  if (const auto shown = published_.find(finding.id);
      shown != published_.end() && shown->second.files == files_of(finding) && fs::exists(reduced))
    return write_file_atomically(described, description);
  fs::remove_all(draft);
  const auto save_program = [&](const Trial& trial, const std::string& stem) {
    save_trial(language_, trial, draft / (stem + language_.extensions.front()), stem == "reduced");
  };
  const Witness& witness = finding.witness();
  make_folders(draft);
  save_program(witness.original, "original");
  for (std::size_t i = 0; i < finding.witnesses.size(); ++i)
    save_program(finding.witnesses[i].reduced, reduced_stem(i));
  for (std::size_t i = 0; i < witness.earlier.size(); ++i)
    save_program(witness.earlier[i], fmt::format("earlier-{:04}", i + 1));
  write_file_atomically(draft / "finding.json", description);
  withdraw(finding.id);
  fs::rename(draft, folder);
  const fs::path kept = path_ / "kept" / finding.id;
  move_users_files(kept, folder);
  for (std::error_code not_empty; const fs::path& emptied : {kept, kept.parent_path()})
    fs::remove(emptied, not_empty);
}

void CampaignFolder::save(const CampaignRecord& record) {
  const InterruptGuard guard;
  for (const Witness& witness : record.witnesses) {
    const std::string name = witness.file;
    if (stored_witnesses_.contains(name)) continue;
    write_result_file(path_ / "witnesses" / name, witness_json(witness));
    stored_witnesses_.insert(name);
    ever_filed_.insert(witness.id);
  }
  const std::vector<Finding> findings = record.findings();
  write_file_atomically(path_ / "campaign.json", campaign_json(record, findings));

  // A comment that states the seed would give every finding's program that bug too.
  RuleSet unreadable;
  for (const std::string& pattern : record.settings.avoid) unreadable |= rules_.matching(pattern);
  for (const Finding& finding : findings)
    unreadable |= rules_named(rules_, finding.witness().cause.rules).value_or(RuleSet{});
  if (!language_.comment_open.empty() && rules_.has_any(unreadable, Tag::comment)) {
    language_ = without_comments(language_);
    for (const auto& [id, shown] : std::exchange(published_, {})) withdraw(id);
  }
  std::map<std::string, Shown> current;
  for (const Finding& finding : findings) {
    current[finding.id] = {files_of(finding), finding.hits};
    ever_filed_.insert(finding.id);
    if (published_[finding.id] != current[finding.id]) publish(finding);
  }
  published_ = std::move(current);
  // A finding goes when it is fixed, or another turns out to be the same bug. Its witness stays.
  for (const std::string& id : ever_filed_) {
    if (!published_.contains(id)) withdraw(id);
  }
}

}  // namespace burdiff
