#include "fuzz/hurgusburgus/generator.h"

#include <fmt/core.h>

#include <map>

#include "engines/hurgusburgus/syntax/parser.h"
#include "engines/hurgusburgus/syntax/printer.h"
#include "engines/hurgusburgus/tree/machine.h"
#include "fuzz/hurgusburgus/observer.h"
#include "fuzz/hurgusburgus/phrases.h"

namespace burdiff::hurgusburgus {
namespace {

/// Code that may still grow.
struct Draft {
  std::shared_ptr<Code> code;
  int phrases_left = 0;
  std::deque<Instruction> planned;
  /// The size of its deque when it first ran.
  std::optional<std::size_t> first_size;
};

/// The choices that hold for one attempt at writing a program.
struct Manner {
  bool careless = false;
  /// No program loops, so that each instruction meets only the deque that it was chosen for.
  bool cautious = false;
  /// Only output will be compared.
  bool prints_rest = false;
};

class Writer {
 public:
  Writer(Random& random, const Brief& brief, const RuleSet& avoid, Manner manner)
      : random_(random),
        brief_(brief),
        avoid_(avoid),
        weights_(draw_phrase_weights(random)),
        manner_(manner),
        all_end_(random.one_in(2) || manner.cautious) {}

  /// The trial's fuel is what the run spent. It stops short of an instruction that uses an avoided rule.
  Trial write(std::uint64_t fuel) {
    constexpr std::uint64_t kMostMemory = 200'000;
    Trial trial{.request = {.fuel = 0, .with_input = true}};
    for (int count = random_.between(0, 6); count > 0; --count)
      trial.input += static_cast<char>(random_.pick({0, 10, 13, 48, 65, 128, 255}));
    const tree::SharedCode root = begin_draft(random_.pick({8, 20, 40, 60}));
    unread_ = trial.input;
    MemoryConsole console(trial.input);
    tree::Machine machine(root, console, UINT64_MAX);
    try {
      for (const tree::Runner* runner = nullptr; trial.request.fuel < fuel &&
                                                 machine.memory() < kMostMemory &&
                                                 (runner = machine.turn()) != nullptr;) {
        if (extend(machine, *runner) && brief_.on_draft)
          brief_.on_draft({{"", print(*root) + "\n"}, {.fuel = fuel, .with_input = true}, trial.input});
        if (!avoid_.empty() && is_avoided(machine, *runner, runner->instruction(), true)) break;
        if (!avoid_.empty() && runner->instruction().symbol == 'i' && !unread_.empty())
          unread_.remove_prefix(1);
        ++trial.request.fuel;
        machine.step();
      }
      status_ = machine.turn() == nullptr ? Status::halted : Status::out_of_fuel;
    } catch (const tree::Stop&) {
      status_ = Status::trapped;
    }
    trial.source.text = print(*root) + "\n";
    return trial;
  }

  [[nodiscard]] Status status() const { return status_; }

 private:
  tree::SharedCode begin_draft(int phrases) {
    // Empty code would end its program before the draft could grow.
    auto code = std::make_shared<Code>(*parse_at_run_time(first_phrase()));
    drafts_[code.get()] = {code, phrases};
    return code;
  }

  std::string first_phrase() {
    if (avoid_.empty()) return phrase(0, random_);
    return avoid_.contains(rules().instructions.at('(')) ? "i"
                                                         : fmt::format("({})", random_.between(32, 126));
  }

  /// `is_final` is false for an instruction that is not yet a part of the code.
  [[nodiscard]] bool is_avoided(const tree::Machine& machine, const tree::Runner& runner,
                                const Instruction& instruction, bool is_final) const {
    RuleSet used;
    mark_instruction(instruction, runner, unread_, used);
    if (is_final) mark_turn(machine, runner, used);
    // Code that is made from text cannot be changed once it runs.
    if (!is_final && instruction.symbol == '#') {
      for (const char symbol : text_for(*runner.deque).value_or("")) {
        if (rules().instructions.contains(symbol)) used.insert(rules().instructions.at(symbol));
      }
    }
    return used.intersects(avoid_);
  }

  /// Whether the program's code grew.
  bool extend(const tree::Machine& machine, const tree::Runner& runner) {
    const auto found = drafts_.find(runner.code.get());
    if (found == drafts_.end()) return false;
    const bool grows = runner.code->size() <= runner.next;
    Draft& draft = found->second;
    if (!draft.first_size) draft.first_size = runner.deque->values.size();
    while (draft.code->size() <= runner.next) {
      if (draft.planned.empty() && draft.phrases_left-- <= 0) {
        if (!has_more_to_print(draft, *runner.deque)) {
          finish(draft, *runner.deque);
          drafts_.erase(found);
          break;
        }
        draft.planned.push_back({.symbol = 'o'});
      }
      if (draft.planned.empty()) plan(draft);
      Instruction next = std::move(draft.planned.front());
      draft.planned.pop_front();
      const bool is_skipped = draft.code->size() < runner.next;
      if (!is_skipped && would_trap(next, *runner.deque) && !(manner_.careless && random_.one_in(6))) {
        draft.planned.clear();
        continue;
      }
      if (next.code && (!random_.one_in(20) || avoid_.contains(rules().empty_code)))
        next.code = begin_draft(begun_++ < 12 ? random_.between(1, 12) : 0);
      if (is_skipped ? !is_operator(next) && avoid_.contains(rules().skip_literal)
                     : !avoid_.empty() && is_avoided(machine, runner, next, false)) {
        draft.planned.clear();
        // Another phrase is drawn in its place, but not without end.
        if (draft.phrases_left > 0 && !random_.one_in(4)) ++draft.phrases_left;
        continue;
      }
      draft.code->push_back(std::move(next));
    }
    return grows;
  }

  [[nodiscard]] bool has_more_to_print(const Draft& draft, const tree::Deque& deque) const {
    constexpr int kMostPrints = 16;
    return manner_.prints_rest && draft.phrases_left > -kMostPrints && !would_trap({.symbol = 'o'}, deque);
  }

  /// A `?` may step over the first of its instructions.
  [[nodiscard]] const char* plain_ending() const {
    if (avoid_.contains(rules().instructions.at('@'))) return "{}{}L;";
    return avoid_.contains(rules().instructions.at('x')) ? "@@" : "x@";
  }

  void plan(Draft& draft) {
    const tree::SharedCode code = parse_at_run_time(phrase(random_.weighted(weights_), random_));
    draft.planned.assign(code->begin(), code->end());
  }

  /// Ends the program, or lets it loop: as it is, or with a deque like the one that it began with.
  void finish(Draft& draft, const tree::Deque& deque) {
    std::string text = all_end_ ? "x@" : random_.pick({"x@", "x@", "x@", "", "?", "pL;", "nL#"});
    if (text != "x@" && deque.values.size() < 40 && !random_.one_in(4)) {
      std::string reset;
      for (const tree::Value& value : deque.values)
        reset += value.index() == 0 ? 'o' : random_.pick({'$', 'u'});
      for (std::size_t i = std::min<std::size_t>(draft.first_size.value_or(0), 8); i > 0; --i)
        reset += phrase(0, random_);
      text = reset + (text == "?" ? "(1)L?" : text);
    }
    const tree::SharedCode ending =
        parse_at_run_time(text == "x@" && !avoid_.empty() ? plain_ending() : text);
    draft.code->insert(draft.code->end(), ending->begin(), ending->end());
  }

  Random& random_;
  const Brief& brief_;
  const RuleSet& avoid_;
  std::vector<int> weights_;
  Manner manner_;
  /// The deques are compared only if a run halts.
  bool all_end_;
  std::map<const Code*, Draft> drafts_;
  int begun_ = 0;
  /// Kept only while rules are avoided.
  std::string_view unread_;
  Status status_ = Status::halted;
};

/// The same program with white space, leading zeros and spare commas here and there.
std::string loosely_spelt(std::string_view text, const RuleSet& avoid, Random& random) {
  std::string loose;
  for (const char c : text) {
    loose += c;
    if ((c >= '0' && c <= '9') || !random.one_in(8)) continue;
    if (c == ',' && random.one_in(2)) {
      loose.back() = ' ';
    } else {
      loose += c == '('   ? random.pick({"0", " "})
               : c == ',' ? random.pick({",", " "})
                          : random.pick({" ", "\n", "\t"});
    }
  }
  RuleSet used;
  mark_spelling(loose, used);
  return used.intersects(avoid) ? std::string(text) : loose;
}

/// The finished program may run otherwise than its draft did, since `n` then spells all of its code.
bool keeps_to_brief(const Trial& trial, Profile profile, const RuleSet& avoid, bool must_halt) {
  Observation run = observe(*language().read(trial.source), trial, profile);
  run.rules.erase(rules().just_enough);
  return !run.rules.intersects(avoid) && (!must_halt || run.outcome.status == Status::halted);
}

}  // namespace

Trial generate(Random& random, const Brief& brief) {
  const RuleSet avoid = rules().table.with_narrower(brief.avoid);
  const bool portable = brief.profile == Profile::portable;
  const bool must_halt = portable || avoid.contains(rules().out_of_fuel);
  // Which trap a careless run meets shows too late to write around it.
  const bool careless = random.one_in(8) && !portable && !avoid.intersects(rules().traps);
  const std::uint64_t most =
      must_halt ? brief.fuel / 2 : std::min(brief.fuel, random.pick<std::uint64_t>({150, 400, brief.fuel}));
  const int attempts = must_halt || !avoid.empty() ? 12 : 4;
  for (int attempt = 1;; ++attempt) {
    const bool cautious = attempt > 4 || avoid.contains(rules().wraps);
    Writer writer(random, brief, avoid, {careless, cautious, portable});
    Trial trial = writer.write(std::min<std::uint64_t>(most, 100'000));
    std::uint64_t& spent = trial.request.fuel;
    const Status status = writer.status();
    // A loop's later passes may meet another deque than its first did.
    if (!careless && attempt < attempts && (status == Status::trapped || spent < 50)) continue;
    if (brief.on_draft) brief.on_draft(trial);
    if ((portable || !avoid.empty()) && !keeps_to_brief(trial, brief.profile, avoid, must_halt)) {
      if (attempt < 100) continue;
      if (portable) trial.source.text = "(65)o@\n";
    }
    if (portable) {
      spent = brief.fuel;
    } else if (status == Status::halted && avoid.contains(rules().just_enough)) {
      spent = std::min(spent + 1, brief.fuel);
    } else if (!must_halt && spent > 0 && random.one_in(12)) {
      --spent;
    }
    if (random.one_in(16)) trial.source.text = loosely_spelt(trial.source.text, avoid, random);
    return trial;
  }
}

}  // namespace burdiff::hurgusburgus
