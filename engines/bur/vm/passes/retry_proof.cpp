// A call with k + 1 wrong coins is: the code before the self-call, a call with k wrong coins, and the code
// after it. So if two wrong coins have the effect of one, under the same guards, then so has any number.
#include "engines/bur/vm/passes/retry_proof.h"

#include <algorithm>

#include "engines/bur/vm/passes/walker.h"

namespace burdiff::bur::vm {
namespace {

constexpr const char* kNotOneFlip = "it does not flip one coin a level";
constexpr const char* kMissesCount = "wrong coins leave a trace";

bool is_among(const Term& term, const std::vector<Term>& terms) {
  return std::find(terms.begin(), terms.end(), term) != terms.end();
}

/// One call, in which `misses` wrong coins come before `coin`.
class RetryWalk final : public Walker {
 public:
  /// Either operand of a reversed division can be the zero. `zero_beneath` says which to assume.
  RetryWalk(const Program& program, Operand function, int coin, int misses, bool zero_beneath)
      : Walker(program), function_(function), coin_(coin), misses_(misses), zero_beneath_(zero_beneath) {
    walk(program.functions[function].body);
    expect_empty_math_stack();
    if (flips_ == 0) refuse(kNotOneFlip);
    if (depth_ != misses) refuse("the coin does not decide its self-call");
  }

  Term value;
  std::vector<Term> zeros;
  bool had_a_choice = false;

 private:
  Term divide(const Term& a, const Term& b, bool reversed) override {
    bool beneath = false;
    if (reversed && !a.is_zero()) {
      const bool open = !a.is_constant() && !b.is_constant();
      had_a_choice |= open;
      beneath = open ? zero_beneath_ : b.is_zero() || a.is_constant();
    }
    const Term& zero = beneath ? b : a;
    if (!zero.is_zero()) {
      if (zero.is_constant() || !zero.is_untouched()) return refuse("it divides");
      if (!is_among(zero, zeros)) zeros.push_back(zero);
    }
    return flip(beneath ? a : b);
  }

  Term flip(const Term& term) {
    if (flips_ != depth_ || !term.is_untouched()) return refuse(kNotOneFlip);
    if (flips_ > 0 && term != value) return refuse(kMissesCount);
    value = term;
    return term.plus(flips_++ < misses_ ? -coin_ : coin_);
  }

  [[nodiscard]] Term as_compared(const Term& term) const {
    return is_among(term.origin(), zeros) ? Term::constant(term.offset) : term;
  }

  bool decide(const Term& a, const Term& b, Orders orders) override {
    const std::optional<Orders> order = known_order(as_compared(a), as_compared(b));
    if (!order) refuse("it tests more than the coin");
    return order && (*order & orders) != 0;
  }

  void enter(Operand function) override {
    if (function == function_) {
      if (flips_ != ++depth_) refuse(kNotOneFlip);
      if (depth_ > misses_) refuse("the coin does not decide its self-call");
    }
    walk(program_.functions[function].body);
  }

  Operand function_;
  int coin_;
  int misses_;
  bool zero_beneath_;
  int flips_ = 0;
  int depth_ = 0;
};

bool same_growth(const Effect& one, const Effect& other) {
  return one.stack.size() + other.popped == other.stack.size() + one.popped;
}

bool same_state(const Effect& one, const Effect& other) {
  const auto agree = [&](const auto& write) {
    return one.variable(write.first) == other.variable(write.first);
  };
  return one.popped == other.popped && one.stack == other.stack &&
         std::all_of(one.writes.begin(), one.writes.end(), agree) &&
         std::all_of(other.writes.begin(), other.writes.end(), agree);
}

void record_effects(const Effect& lucky, const Effect& unlucky, RetryProof& proof) {
  proof.popped = std::max(lucky.popped, unlucky.popped);
  for (std::size_t depth = 0; depth < proof.popped - lucky.popped + lucky.stack.size(); ++depth) {
    proof.results.push_back({lucky.below_top(depth), unlucky.below_top(depth)});
  }
  for (const Effect* effect : {&lucky, &unlucky}) {
    for (const auto& write : effect->writes) {
      const Operand variable = write.first;
      const auto same = [&](const RetryProof::Write& known) { return known.variable == variable; };
      if (std::any_of(proof.writes.begin(), proof.writes.end(), same)) continue;
      proof.writes.push_back({variable, {lucky.variable(variable), unlucky.variable(variable)}});
    }
  }
}

RetryProof prove_from(const RetryWalk& lucky, const Program& program, Operand function, int coin,
                      bool zero_beneath) {
  const RetryWalk once(program, function, coin, 1, zero_beneath);
  if (once.refusal != nullptr) return {once.refusal};
  const RetryWalk twice(program, function, coin, 2, zero_beneath);
  if (twice.refusal != nullptr) return {twice.refusal};
  const std::uint32_t per_miss = twice.effect.calls - once.effect.calls;
  if (!same_state(once.effect, twice.effect)) return {kMissesCount};
  if (!same_growth(lucky.effect, once.effect) || once.zeros != twice.zeros || lucky.zeros != once.zeros ||
      once.effect.calls != lucky.effect.calls + per_miss) {
    return {kMissesCount};
  }
  RetryProof proof{nullptr, coin, lucky.value, lucky.zeros, lucky.effect.calls, per_miss};
  record_effects(lucky.effect, once.effect, proof);
  return proof;
}

}  // namespace

RetryProof prove_retry(const Program& program, Operand function) {
  const char* refusal = nullptr;
  for (const bool zero_beneath : {false, true}) {
    bool had_a_choice = false;
    for (const int coin : {1, -1}) {
      const RetryWalk lucky(program, function, coin, 0, zero_beneath);
      had_a_choice |= lucky.had_a_choice;
      RetryProof proof = lucky.refusal != nullptr ? RetryProof{lucky.refusal}
                                                  : prove_from(lucky, program, function, coin, zero_beneath);
      if (proof.refusal == nullptr) return proof;
      // A walk that got as far as the induction has the more telling reason.
      if (refusal == nullptr || lucky.refusal == nullptr) refusal = proof.refusal;
    }
    if (!had_a_choice) break;
  }
  return {refusal};
}

}  // namespace burdiff::bur::vm
