// All that fuzzing needs to know of a language. Campaigns, the reducer and reports know nothing else of it.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fuzz/kit/random.h"
#include "fuzz/oracle/trial.h"
#include "fuzz/oracle/verdict.h"

namespace burdiff {

/// One way to make a program simpler. The reducer asks for candidate 0, 1, 2... until it gets nothing, and
/// asks for the same number again after a success. It drops a candidate that is empty, does not parse, or is
/// not simpler: fewer tokens, or else fewer features, or else shorter, or else earlier in byte order.
struct Move {
  std::string name;
  std::function<std::optional<std::string>(const Program& program, std::size_t number)> candidate;
};

/// Every Program that a kit gets came from Language::read, and so has its source.
struct Kit {
  std::string language;
  /// The most fuel that a generated program gets, unless the user says otherwise.
  std::uint64_t fuel = 0;

  /// A valid program with its seed, input, and at most `fuel` fuel. The source has no name.
  std::function<Trial(Random& random, std::uint64_t fuel)> generate;

  /// For Profile::portable, if the language has coins or number formats in which engines are free to differ.
  std::function<Trial(Random& random, std::uint64_t fuel)> generate_portable;
  std::function<bool(const Program& program)> is_portable;

  /// Source text made by changing syntax trees, and so nearly always valid.
  std::function<std::string(const Program& program, Random& random)> mutate;
  std::function<std::string(const Program& program, const Program& donor, Random& random)> cross;

  /// Whether the reducer may go there. Unset, it may go anywhere.
  std::function<bool(const Program& program)> admits;
  /// The coarsest first.
  std::vector<Move> moves;
  std::function<std::size_t(const Program& program)> count_tokens;
  /// What a reduced program uses, apart from what nearly every program needs. A finding whose features
  /// include all of another's is taken to be the same bug.
  std::function<std::set<std::string>(const Program& program)> features;

  /// A program that any engine can run, and what it prints.
  std::string trivial_program;
  std::string trivial_output;
};

/// The kit whose programs, generated or reduced, all keep to a profile. Throws Trouble if there can be none.
Kit within_profile(Kit kit, Profile profile);

/// Program `number` of a seed: the same in `gen`, in `fuzz` and in every shard.
Trial generate_trial(const Kit& kit, std::uint64_t seed, std::uint64_t number, std::uint64_t fuel);

}  // namespace burdiff
