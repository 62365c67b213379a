// `burdiff PATH`, for one file.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/oracle/diagnosis.h"
#include "fuzz/run/forked_runs.h"
#include "fuzz/triage/inquiry.h"
#include "tools/burdiff/shared_flags.h"
#include "tools/burdiff/subcommands.h"
#include "tools/report/terminal.h"

namespace burdiff {

struct FileResult {
  std::string path;
  ExitCode code = kTrouble;
  std::string language;
  std::vector<std::string> engines;
  /// Of the run that is shown: the one that disagreed, or else the first that was inconclusive, or else the
  /// first.
  std::uint64_t seed = 0;
  std::uint64_t fuel = 0;
  std::string status;
  std::uint64_t output_bytes = 0;
  std::uint64_t seeds_run = 0;
  /// For a person. Only a rejection takes more than one line.
  std::string message;
  std::optional<Diagnosis> diagnosis;
  std::vector<const Rule*> likely_rules;
  std::string reproduce;
  double seconds = 0;
};

class FileChecker {
 public:
  FileChecker(const Registry& registry, SharedFlags flags, std::uint64_t seeds, StatusLine& status);

  /// Trouble with this file alone is a result. Trouble with the flags or the engines is thrown. After the
  /// last file, servers are to exit.
  FileResult check(const std::string& path, const std::string& progress, bool is_last);

 private:
  /// The reference and one engine, and what has been found out about its rules.
  struct Questioning {
    explicit Questioning(Subject asked);

    Subject subject;
    ForkedRuns runs;
    Inquiry inquiry;
  };

  Oracle& oracle_for(const Language& language);
  Examination examine(Oracle& oracle, const Lineup& lineup, Trial& trial);
  std::vector<const Rule*> likely_rules(const Language& language, const Lineup& lineup, const Trial& trial,
                                        const std::string& engine);

  std::optional<Parting> parting_of(Oracle& oracle, const Lineup& lineup, const Trial& trial,
                                    const Examination& examination);

  const Registry& registry_;
  SharedFlags flags_;
  std::uint64_t seeds_;
  StatusLine& status_;
  std::string progress_;
  std::optional<std::string> piped_input_;
  std::map<std::string, Oracle> oracles_;
  std::map<std::string, Kit> kits_;
  /// By language and engine. Null for an engine that cannot be asked.
  std::map<std::pair<std::string, std::string>, std::unique_ptr<Questioning>> inquiries_;
  double inquiry_seconds_ = 0;
};

}  // namespace burdiff
