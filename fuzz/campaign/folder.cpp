#include "fuzz/campaign/folder.h"

#include <fcntl.h>
#include <sys/file.h>

#include <thread>

#include "engines/process/files.h"
#include "fuzz/campaign/record_json.h"
#include "fuzz/oracle/annotations.h"
#include "fuzz/oracle/reproduce.h"
#include "fuzz/oracle/stopwatch.h"

namespace burdiff {

namespace fs = std::filesystem;

fs::path finding_file(const fs::path& campaign, const Language& language, const std::string& id,
                      std::string_view stem) {
  return campaign / "findings" / id / (std::string(stem) + language.extensions.front());
}

CampaignFolder::CampaignFolder(fs::path path, Language language)
    : path_(std::move(path)), language_(std::move(language)) {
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
    ever_filed_.insert(witness.id);
  }
  return record;
}

void CampaignFolder::withdraw(const fs::path& finding) const {
  const fs::path old = path_ / ".withdrawn";
  fs::remove_all(old);
  if (fs::exists(finding)) fs::rename(finding, old);
  fs::remove_all(old);
}

void CampaignFolder::publish(const Finding& finding) const {
  const fs::path reduced = finding_file(path_, language_, finding.id, "reduced");
  const fs::path draft = path_ / ".draft";
  const std::string description = finding_json(
      finding, language_.name, reproduction_command(reduced, finding.witness.reproduction_flags));
  const fs::path described = reduced.parent_path() / "finding.json";
  if (fs::exists(described) && fs::exists(reduced) && read_file(described) == description) return;
  if (const auto shown = published_.find(finding.id);
      shown != published_.end() && shown->second.file == finding.witness.file && fs::exists(reduced))
    return write_file_atomically(described, description);
  fs::remove_all(draft);
  save_trial(language_, finding.witness.original,
             draft / finding_file({}, language_, finding.id, "original").filename(), true);
  save_trial(language_, finding.witness.reduced, draft / reduced.filename(), true);
  write_file_atomically(draft / "finding.json", description);
  withdraw(reduced.parent_path());
  fs::rename(draft, reduced.parent_path());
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
  const std::vector<Finding> findings = distinct_findings(record);
  write_file_atomically(path_ / "campaign.json", campaign_json(record, findings));

  // A comment that states the seed would give every finding's program that bug too.
  const auto is_of_comments = [](const Finding& finding) {
    return concerns_comments(finding.witness.cause.rules);
  };
  if (!language_.comment_open.empty() && (concerns_comments(record.settings.avoid) ||
                                          std::any_of(findings.begin(), findings.end(), is_of_comments))) {
    language_ = without_comments(language_);
    for (const auto& [id, shown] : std::exchange(published_, {})) withdraw(path_ / "findings" / id);
  }
  std::map<std::string, Shown> current;
  for (const Finding& finding : findings) {
    current[finding.id] = {finding.witness.file, finding.hits};
    if (published_[finding.id] != current[finding.id]) publish(finding);
  }
  published_ = std::move(current);
  // A finding goes when it is fixed, or another turns out to be the same bug. Its witness stays.
  for (const std::string& id : ever_filed_) {
    if (!published_.contains(id)) withdraw(path_ / "findings" / id);
  }
}

}  // namespace burdiff
