// Typed Bur's own reduction moves. The reducer drops what the checker refuses, so every step stays well
// typed.
#pragma once

#include "fuzz/kit/outline.h"

namespace burdiff::typed_bur {

Outline outline_of(const burdiff::Program& program);

/// Prints the program with one declaration on each line.
std::string print_outline(const Outline& twigs);

/// The lists in square brackets.
std::vector<Outline*> blocks_in(Outline& twigs);
bool is_word(const Twig& twig);
bool is_main(const Twig& twig);

// declaration_moves.cpp

/// (let v U8) (word f [ $v ]) (word main [ a ])  ->  (word main [ a ])
std::optional<std::string> drop_unmentioned(const burdiff::Program& program, std::size_t number);
/// (use* core) (use* std) ... std/f  ->  (use* std) ... f: one import passes on all that it sees.
std::optional<std::string> merge_imports(const burdiff::Program& program, std::size_t number);
/// #(method T) (word f ...) ... ;f  ->  (word f ...) ... f
std::optional<std::string> demote_method(const burdiff::Program& program, std::size_t number);
/// (word f [ a b ]) (word main [ f ])  ->  (word main [ a b ]), with each of a few types in place of $0.
std::optional<std::string> inline_word(const burdiff::Program& program, std::size_t number);
/// (word f (U8 --) [ a f ]) (word main [ 1 f ])  ->  (word main [ a main ])
std::optional<std::string> become_main(const burdiff::Program& program, std::size_t number);
/// (let v U16 [300s]) ... $v  ->  300s
std::optional<std::string> inline_variable(const burdiff::Program& program, std::size_t number);
/// (struct Pair [a U8]) ... (as Pair) :a  ->  (as U8)
std::optional<std::string> erase_type(const burdiff::Program& program, std::size_t number);

// block_moves.cpp

/// [ a b c d ]  ->  [ 1 d ]: the start, the end or the whole of a block gives way to something short of the
/// same effect.
std::optional<std::string> shorten(const burdiff::Program& program, std::size_t number);
/// The same, at a few lengths of each long block.
std::optional<std::string> cut_block(const burdiff::Program& program, std::size_t number);
/// 1 0= (when [ a ] [ b ])  ->  b, and likewise with a block of a cond or a loop.
std::optional<std::string> take_branch(const burdiff::Program& program, std::size_t number);
/// 3 (while [ 0<> ] [ a ])  ->  t (while [ ] [ a ])
std::optional<std::string> empty_test(const burdiff::Program& program, std::size_t number);
/// [ (U8 -- U8) a b ] do  ->  a b, and likewise for dip and sip where the types allow it.
std::optional<std::string> inline_quote(const burdiff::Program& program, std::size_t number);
/// (word f (U8 -- U8) [ a ]) (word main [ b ])  ->  (word main [ a ]), or with any other block as the body of
/// main.
std::optional<std::string> promote_block(const burdiff::Program& program, std::size_t number);

// run_moves.cpp

/// (word main [ a b c d ])  ->  (word main [ 1 b c ]), with a run from any block.
std::optional<std::string> promote_run(const burdiff::Program& program, std::size_t number);
/// move @v (r move) -<  ->  drop
std::optional<std::string> replace_run(const burdiff::Program& program, std::size_t number);

}  // namespace burdiff::typed_bur
