#pragma once

#include "fuzz/triage/probe_book.h"
#include "fuzz/triage/samples.h"

namespace burdiff {

/// Makes the runs that could prove a rule the cause of a reduced failure, or clear it: its probes, the
/// program with other numbers, and generated programs. It only adds rows to `evidence`; `blame` draws the
/// conclusion.
void gather_rule_evidence(const Subject& subject, Runs& runs, ProbeBook& book, Samples& samples,
                          const Failure& reduced, Evidence& evidence);

}  // namespace burdiff
