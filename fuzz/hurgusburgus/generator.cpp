#include "fuzz/hurgusburgus/generator.h"

#include <map>

#include "engines/hurgusburgus/syntax/parser.h"
#include "engines/hurgusburgus/syntax/printer.h"
#include "engines/hurgusburgus/tree/machine.h"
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

class Writer {
 public:
  Writer(Random& random, bool careless)
      : random_(random),
        weights_(draw_phrase_weights(random)),
        careless_(careless),
        all_end_(random.one_in(2)) {}

  /// The trial's fuel is what the run spent.
  Trial write(std::uint64_t fuel) {
    constexpr std::uint64_t kMostMemory = 200'000;
    Trial trial{.request = {.fuel = 0, .with_input = true}};
    for (int count = random_.between(0, 6); count > 0; --count)
      trial.input += static_cast<char>(random_.pick({0, 10, 13, 48, 65, 128, 255}));
    const tree::SharedCode root = begin_draft(random_.pick({8, 20, 40, 60}));
    MemoryConsole console(trial.input);
    tree::Machine machine(root, console, UINT64_MAX);
    try {
      for (const tree::Runner* runner = nullptr; trial.request.fuel < fuel &&
                                                 machine.memory() < kMostMemory &&
                                                 (runner = machine.turn()) != nullptr;) {
        extend(*runner);
        ++trial.request.fuel;
        machine.step();
      }
    } catch (const tree::Stop&) {
      trapped_ = true;
    }
    trial.source.text = print(*root) + "\n";
    return trial;
  }

  [[nodiscard]] bool trapped() const { return trapped_; }

 private:
  tree::SharedCode begin_draft(int phrases) {
    // Empty code would end its program before the draft could grow.
    auto code = std::make_shared<Code>(*parse_at_run_time(phrase(0, random_)));
    drafts_[code.get()] = {code, phrases};
    return code;
  }

  void extend(const tree::Runner& runner) {
    const auto found = drafts_.find(runner.code.get());
    if (found == drafts_.end()) return;
    Draft& draft = found->second;
    if (!draft.first_size) draft.first_size = runner.deque->values.size();
    while (draft.code->size() <= runner.next) {
      if (draft.planned.empty() && draft.phrases_left-- <= 0) {
        finish(draft, *runner.deque);
        drafts_.erase(found);
        return;
      }
      if (draft.planned.empty()) plan(draft);
      Instruction next = std::move(draft.planned.front());
      draft.planned.pop_front();
      const bool is_skipped = draft.code->size() < runner.next;
      if (!is_skipped && would_trap(next, *runner.deque) && !(careless_ && random_.one_in(6))) {
        draft.planned.clear();
        continue;
      }
      if (next.code && !random_.one_in(20))
        next.code = begin_draft(begun_++ < 12 ? random_.between(1, 12) : 0);
      draft.code->push_back(std::move(next));
    }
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
    const tree::SharedCode ending = parse_at_run_time(text);
    draft.code->insert(draft.code->end(), ending->begin(), ending->end());
  }

  Random& random_;
  std::vector<int> weights_;
  bool careless_;
  /// The deques are compared only if a run halts.
  bool all_end_;
  std::map<const Code*, Draft> drafts_;
  int begun_ = 0;
  bool trapped_ = false;
};

}  // namespace

Trial generate(Random& random, const Brief& brief) {
  const std::uint64_t fuel = brief.fuel;
  constexpr int kAttempts = 4;
  const bool careless = random.one_in(8);
  const std::uint64_t most = std::min(fuel, random.pick<std::uint64_t>({150, 400, fuel}));
  for (int attempt = 1;; ++attempt) {
    Writer writer(random, careless);
    Trial trial = writer.write(std::min<std::uint64_t>(most, 100'000));
    std::uint64_t& spent = trial.request.fuel;
    // A loop's later passes may meet another deque than its first did.
    if (!careless && attempt < kAttempts && (writer.trapped() || spent < 50)) continue;
    if (spent > 0 && random.one_in(12)) --spent;
    return trial;
  }
}

}  // namespace burdiff::hurgusburgus
