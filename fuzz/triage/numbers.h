// The numbers in a reduced program, and which of them matter. A number is a run of digits, with its sign,
// fraction and exponent, that another can replace and leave the program valid. So no kit has to list them.
#pragma once

#include "fuzz/run/runs.h"

namespace burdiff {

/// The text without its white space, and with N for each number: `~@, #7! ! ;` gives `~@,#N!!;`. For a wrong
/// result its manner follows, since so small a program may show several bugs.
std::string shape_of(const Language& language, const Failure& failure);

/// Copies of the program with one number changed a little, each number in turn.
std::vector<Trial> with_other_numbers(const Language& language, const Trial& trial, std::size_t most);

/// A sentence for each number that runs could say something of, such as "the 7 at 1:12 must be 7 or more".
std::vector<std::string> explain_numbers(const Subject& subject, Runs& runs, const Failure& failure,
                                         std::uint64_t effort);

}  // namespace burdiff
