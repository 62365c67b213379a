// Runs a failing program with optimisations switched off, from inside or from outside. Each function returns
// its runs as rows of evidence.
#pragma once

#include "fuzz/cause/evidence.h"
#include "fuzz/run/runs.h"

namespace burdiff {

/// Those of the suspect's passes that were on when it failed, in its order.
std::vector<std::string> passes_of(const Failure& failure);

/// The row for a result, or nothing if the engines could not be compared.
std::optional<Row> row_of(Row::Of of, const Failure& failure, const Result& result);

/// Switches each pass off by itself, from the last, until one cures the program.
std::vector<Row> try_passes(Runs& runs, const Failure& failure);
/// Switches each of these off by itself, if it comes before `last` and has no row yet.
void try_earlier_passes(Runs& runs, const Failure& failure, const std::string& last,
                        const std::vector<std::string>& wanted, std::vector<Row>& rows);

/// Applies each rewrite that changes the program, by itself.
std::vector<Row> try_rewrites(const Subject& subject, Runs& runs, const Failure& failure);
/// Applies them all at once.
std::vector<Row> try_all_rewrites(const Subject& subject, Runs& runs, const Failure& failure);
/// A bug that depends on the length of the text, say, is "cured" by any change. These changes tell it apart.
std::vector<Row> try_placebos(Runs& runs, const Failure& failure);

}  // namespace burdiff
