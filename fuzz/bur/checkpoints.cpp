#include "fuzz/bur/checkpoints.h"

#include <map>

#include "engines/bur/syntax/printer.h"
#include "engines/bur/tree/watcher.h"
#include "fuzz/bur/draft.h"

namespace burdiff::bur {
namespace {

constexpr std::size_t kStackShown = 3;
constexpr std::size_t kMathShown = 2;
constexpr std::size_t kVariablesShown = 16;

/// The place after an instruction, and how few values the stacks ever hold there.
struct Spot {
  std::uint32_t function = 0;
  std::size_t index = 0;
  std::size_t stack = kStackShown;
  std::size_t math = kMathShown;
  bool is_reached = false;
};

/// Runs the reference, and tells `before` of each instruction and of how much has been printed.
class StateWatcher final : public tree::Watcher, public Console {
 public:
  using Before = std::function<void(const Instruction&, const tree::State&, std::size_t printed)>;

  /// It returns whether the run is short enough to be made many times.
  static bool run(const Program& program, Request request, Before before) {
    constexpr std::uint64_t kMostFuel = 30000;
    const bool is_cut = request.fuel > kMostFuel;
    request.fuel = std::min(request.fuel, kMostFuel);
    StateWatcher watcher(std::move(before));
    const Status status = tree::run_watched(program, request, watcher, watcher).status;
    return status != Status::limit && !(is_cut && status == Status::out_of_fuel);
  }

  void before(const Instruction& instruction, const tree::State& state) override {
    before_(instruction, state, printed_);
  }
  bool write(std::string_view bytes) override { return (printed_ += bytes.size()) < kMostPrinted; }
  std::optional<std::uint8_t> read() override { return std::nullopt; }

 private:
  static constexpr std::size_t kMostPrinted = 512 << 10;

  explicit StateWatcher(Before before) : before_(std::move(before)) {}

  Before before_;
  std::size_t printed_ = 0;
};

std::uint32_t add_spare_variable(Program& program) {
  std::string name = "t";
  for (std::size_t number = 0; std::ranges::count(program.variables, name) > 0; ++number)
    name = "t" + short_name(number);
  program.variables.push_back(name);
  return static_cast<std::uint32_t>(program.variables.size() - 1);
}

/// The places that a run reaches, found by running a copy with two idle instructions at each.
std::vector<Spot> spots_of(const Program& program, const Request& request) {
  Program scout = program;
  const std::uint32_t spare = add_spare_variable(scout);
  std::map<const Instruction*, Spot> marked;
  for (std::uint32_t function = 0; function < program.functions.size(); ++function) {
    const Body& original = program.functions[function].body;
    Body& body = scout.functions[function].body;
    body.clear();
    body.reserve(3 * original.size());
    for (std::size_t index = 0; index < original.size(); ++index) {
      body.insert(body.end(), {original[index], {Push{0}}, {Store{spare}}});
      if (!std::holds_alternative<Push>(original[index].operation))
        marked[&body[body.size() - 2]] = {function, index};
    }
  }
  const auto note = [&](const Instruction& instruction, const tree::State& state, std::size_t /*printed*/) {
    const auto mark = marked.find(&instruction);
    if (mark == marked.end()) return;
    Spot& spot = mark->second;
    spot = {spot.function, spot.index, std::min(spot.stack, state.stack.size()),
            std::min(spot.math, state.math.size()), true};
  };
  if (!StateWatcher::run(scout, request, note)) return {};
  std::vector<Spot> spots;
  for (const auto& [instruction, spot] : marked) {
    if (spot.is_reached) spots.push_back(spot);
  }
  std::ranges::sort(spots, {}, [](const Spot& spot) { return std::pair(spot.function, spot.index); });
  return spots;
}

/// Code that prints a line for each name, and changes nothing but spare variables and the coins.
Body showing_values(Program& copy, const Spot& spot, std::vector<std::string>& names) {
  const std::size_t variables = std::min(copy.variables.size(), kVariablesShown);
  Code code;
  std::vector<std::uint32_t> held;
  for (std::size_t i = 0; i < spot.stack + spot.math; ++i) {
    if (i >= spot.stack) code.fetch();
    code.store(held.emplace_back(add_spare_variable(copy))).load(held.back()).print();
    names.push_back(i < spot.stack ? "stack[-" + std::to_string(i + 1) + "]"
                                   : "math[-" + std::to_string(i - spot.stack + 1) + "]");
  }
  for (std::size_t i = held.size(); i-- > 0;) {
    code.load(held[i]);
    if (i >= spot.stack) code.push(1).divide();
  }
  for (std::uint32_t variable = 0; variable < variables; ++variable) {
    code.load(variable).print();
    names.push_back(copy.variables[variable]);
  }
  return code.body;
}

/// -44 plus a coin is the code of '+' or of '-', negated.
Body showing_coins(std::vector<std::string>& names) {
  constexpr int kCoinsShown = 8;
  Code code;
  for (int left = kCoinsShown; left > 0; --left)
    code.push(-44).push(0).divide().fetch().push(-1).divide().fetch().print(
        {.as_byte = true, .line_feed = left == 1});
  names.emplace_back("the next coins");
  return code.body;
}

std::optional<Checkpoint> checkpoint_at(const Program& program, const Trial& trial, const Spot& spot,
                                        bool of_coins) {
  const Instruction& after = program.functions[spot.function].body[spot.index];
  Checkpoint checkpoint{
      .trial = trial, .position = after.position, .instruction = print(program, after.operation)};
  Program copy = program;
  const Body showing =
      of_coins ? showing_coins(checkpoint.names) : showing_values(copy, spot, checkpoint.names);
  if (showing.empty()) return std::nullopt;
  Body& body = copy.functions[spot.function].body;
  const std::span added(
      body.insert(body.begin() + static_cast<std::ptrdiff_t>(spot.index + 1), showing.begin(), showing.end()),
      showing.size());
  std::uint64_t step = 0;
  const auto note = [&](const Instruction& instruction, const tree::State& state, std::size_t printed) {
    if (&instruction == added.data()) checkpoint.showings.push_back({printed, step, state.calls});
    const bool is_added =
        std::less_equal()(added.data(), &instruction) && std::less_equal()(&instruction, &added.back());
    step += is_added ? 0 : 1;
  };
  if (!StateWatcher::run(copy, trial.request, note)) return std::nullopt;
  checkpoint.trial.source.text = print(copy);
  return checkpoint;
}

}  // namespace

std::vector<Checkpoint> checkpoints(const Program& program, const Trial& trial, std::size_t most) {
  std::vector<Spot> spots = spots_of(program, trial.request);
  const auto operation_at = [&](const Spot& spot) {
    return program.functions[spot.function].body[spot.index].operation;
  };
  const auto is_call = [&](const Spot& spot) {
    return callee_in(program.functions[spot.function].body[spot.index]) != nullptr;
  };
  const auto may_toss = [&](const Spot& spot) {
    return is_call(spot) || std::holds_alternative<Divide>(operation_at(spot));
  };
  // If there are too many, the calls stay: a wrong call still tells where to look.
  std::stable_partition(spots.begin(), spots.end(), is_call);
  std::vector<Checkpoint> all;
  for (const Spot& spot : spots) {
    for (const bool of_coins : {false, true}) {
      if (all.size() == most || (of_coins && !may_toss(spot))) continue;
      if (std::optional<Checkpoint> made = checkpoint_at(program, trial, spot, of_coins))
        all.push_back(std::move(*made));
    }
  }
  return all;
}

std::optional<std::string> echo(std::span<const std::string> lines) {
  std::string text = "~@, ";
  for (const std::string& line : lines) {
    if (line.find_first_of("0123456789") != std::string::npos) text += "#" + line + "! !v ";
  }
  return text.size() > 4 ? std::optional(text + ";\n") : std::nullopt;
}

}  // namespace burdiff::bur
