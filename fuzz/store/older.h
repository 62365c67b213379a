// What versions 1 and 2 of the stored formats meant. Version 1 told bugs apart by the features of reduced
// programs. Version 2 gave every failure rules as its cause, whether it had earned them or not. Their
// findings are shown as they were until a campaign examines their programs, and what they accepted stays
// accepted.
#pragma once

#include "fuzz/store/known.h"

namespace burdiff::older {

/// What version 1 compared. Later versions still write it, for those who read their files.
struct Signature {
  std::string engine;
  std::string kind;
  std::string pass;
  std::set<std::string> features;
  std::uint64_t tokens = 0;
};

/// For a witness that has a cause, the features are its rules.
Signature signature_of(const Witness& witness);

/// Gives a witness that has just been read what its version did not store: its title, and in version 1 its
/// id.
void complete(Witness& witness);
/// These retire the witnesses that their version showed as hits of another, and move the hits to that one.
void group_version1(CampaignRecord& record);
void group_version2(CampaignRecord& record, const std::set<std::string>& shown_ids);

/// Whether the program of an entry fails now as it did when it was accepted, as far as the entry tells.
bool fails_as_accepted(const KnownFinding& entry, const Witness& now, Profile profile);

/// For an entry or a witness of an older version.
bool accepts(const KnownFinding& entry, const Witness& witness, const CampaignRecord& record);

}  // namespace burdiff::older
