// Text that is nearly a program, for engines that have a parser of their own.
#pragma once

#include "fuzz/kit/kit.h"

namespace burdiff {

/// Why the language refuses the source. Nothing if it does not.
std::optional<Rejection> rejection_of(const Language& language, const Source& source);

/// A rejection's cause without the names and characters that it quotes, so that like ones are equal.
std::string kind_of(const Rejection& rejection);

/// The first rule that has a probe which is refused for the same kind of cause, or else the first that is
/// about refused text at all.
std::optional<RuleId> rule_broken_by(const Language& language, const Kit& kit, const Rejection& rejection);

/// The source with a slip of the hand that the language refuses: a stretch lost, doubled or moved, or one of
/// `Kit::stray_text` put in. Nothing if no try was refused.
std::optional<Source> spoil(const Language& language, const Kit& kit, const Source& source, Random& random);

/// The text as its characters.
std::vector<std::string_view> characters_of(std::string_view text);

}  // namespace burdiff
