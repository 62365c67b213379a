#include "fuzz/typed_bur/repair.h"

#include <algorithm>

#include "engines/typed_bur/syntax/parser.h"
#include "fuzz/typed_bur/observer.h"

namespace burdiff::typed_bur {
namespace {

struct Synonym {
  std::string_view word;
  const char* text;
  /// The rule that it uses instead.
  const char* rule;
};

/// For the words that hold loops, tests and printing together. Each has its word's effect on types.
constexpr Synonym kSynonyms[] = {{"print", "print-dec", "word/print-dec"},
                                 {"spc", "nl", "word/nl"},
                                 {"dup", R"((asm "g" .Op/Odup))", "asm/dup"},
                                 {"drop", R"((asm "g" .Op/Opop))", "asm/pop"},
                                 {"swap", R"((asm "g" .Op/Oswp))", "asm/swp"},
                                 {"move", R"((asm "g" .Op/Osth))", "asm/sth"},
                                 {"1+", R"((asm "g" .Op/Oinc))", "asm/inc"},
                                 {"=", R"((asm "g" .Op/Oequ))", "asm/equ"},
                                 {"1-", "bnot 1+ bnot", "word/bnot"},
                                 {"0=", "not", "word/not"},
                                 {"0>", "0<>", "word/0<>"},
                                 {"->", "lda", "word/lda"},
                                 {"<-", "sta", "word/sta"}};

std::size_t offset_of(Position position, std::string_view text) {
  std::size_t start = 0;
  for (std::uint32_t line = 1; line < position.line; ++line) start = text.find('\n', start) + 1;
  Cursor cursor(text.substr(start));
  for (std::uint32_t column = 1; column < position.column; ++column) cursor.take();
  return text.size() - cursor.rest().size();
}

}  // namespace

bool Repair::run(Trial trial, const Brief& brief, Features& without) {
  constexpr int kRounds = 16;
  for (int round = 0; round < kRounds; ++round) {
    trial.source.text = draft_.text;
    if (brief.on_draft) brief.on_draft(trial);
    Sightings seen{.wanted = avoid_};
    watch(parse(trial.source), trial.source, trial, seen);
    if (seen.places.empty()) return true;
    edits_.clear();
    bool possible = true;
    for (const auto& [place, rule] : seen.places) {
      if (place.first == 0) {
        possible = false;
        continue;
      }
      const std::size_t offset = offset_of({place.first, place.second}, draft_.text);
      if (rules().table[rule].has(Tag::built_in) && plan_synonym(offset)) continue;
      possible = plan_rewrite(offset, without) && possible;
    }
    if (!possible) return false;
    // Edits nest or lie apart. The outermost are made, from the last on, so that the others' places stay
    // right.
    std::ranges::stable_sort(edits_, [](const Edit& a, const Edit& b) {
      return std::pair(a.begin, b.end) < std::pair(b.begin, a.end);
    });
    std::vector<const Edit*> outermost;
    for (const Edit& edit : edits_) {
      if (outermost.empty() || edit.begin >= outermost.back()->end) outermost.push_back(&edit);
    }
    std::for_each(outermost.rbegin(), outermost.rend(), [&](const Edit* edit) { apply(*edit); });
  }
  return false;
}

bool Repair::plan_synonym(std::size_t offset) {
  const std::size_t end = draft_.text.find_first_of(" )\n", offset);
  const auto* synonym = std::ranges::find(
      kSynonyms, std::string_view(draft_.text).substr(offset, end - offset), &Synonym::word);
  if (synonym == std::end(kSynonyms) || avoid_.contains(rules().table.find(synonym->rule).value()))
    return false;
  edits_.push_back({offset, end, synonym->text});
  return true;
}

bool Repair::plan_rewrite(std::size_t offset, Features& without) {
  constexpr int kMostRewrites = 4;
  const auto passage = std::ranges::find_if(draft_.passages, [&](const Passage& candidate) {
    return candidate.begin <= offset && offset < candidate.end && candidate.rewrites < kMostRewrites;
  });
  if (passage == draft_.passages.end()) return false;
  if (passage->kind == Passage::Kind::feature) {
    without.set(passage->feature);
    return false;
  }
  if (passage->kind != Passage::Kind::definition) {
    edits_.push_back({passage->begin, passage->end, "", *passage});
    return true;
  }
  edits_.push_back({passage->begin, passage->end});
  const std::string call = " " + passage->name + " ";
  for (std::size_t at = passage->end; (at = draft_.text.find(call, at)) != std::string::npos; ++at) {
    if (!plan_rewrite(at + 1, without)) return false;
  }
  return true;
}

void Repair::apply(const Edit& edit) {
  Draft piece = edit.passage ? writer_.rewrite(*edit.passage) : Draft{edit.text};
  draft_.text.replace(edit.begin, edit.end - edit.begin, piece.text);
  std::erase_if(draft_.passages,
                [&](const Passage& old) { return old.begin >= edit.begin && old.end <= edit.end; });
  const auto moved = [&](std::size_t place) {
    return place < edit.end ? place : place - edit.end + edit.begin + piece.text.size();
  };
  for (Passage& old : draft_.passages) {
    old.begin = moved(old.begin);
    old.end = moved(old.end);
  }
  for (Passage& fresh : piece.passages) {
    fresh.begin += edit.begin;
    fresh.end += edit.begin;
  }
  draft_.passages.insert(draft_.passages.begin(), piece.passages.begin(), piece.passages.end());
}

}  // namespace burdiff::typed_bur
