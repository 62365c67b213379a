#include "fuzz/bur/library.h"

#include <fmt/format.h>

namespace burdiff::bur {
namespace {

class LibraryWriter {
 public:
  explicit LibraryWriter(Random& random) : random_(random) {}

  std::string write(const std::string& code) && {
    const auto needs = [&](const char* name) { return code.find(fmt::format("@{}@", name)) != code.npos; };
    const bool divides = needs("div") || needs("mod");
    step("inc", true);
    step("dec", false);
    if (needs("add") || needs("mul") || divides) sum("add", "@inc@ ");
    if (needs("sub") || divides) sum("sub", "@dec@ ");
    if (needs("mul") || divides) product();
    if (divides) quotient();
    return text_;
  }

 private:
  void define(const std::string& name, const std::string& body) {
    text_ += fmt::format("~@{} {};\n", name, body);
  }

  /// Calls `callee` if left > right, or if left >= right, with the test either way round.
  std::string call_if(const std::string& left, bool or_equal, const std::string& right,
                      const std::string& callee) {
    if (random_.one_in(2)) return fmt::format("{} {} ‽{}{}* ", right, left, or_equal ? '[' : '(', callee);
    return fmt::format("{} {} ‽{}{}* ", left, right, or_equal ? ']' : ')', callee);
  }

  void step(const std::string& name, bool up) {
    const std::string flip = random_.pick({"~$x! #0! `? ~$y? ", "~$x! #0! `? ~$y? ", "~$x! #0! `114? ~$y? "});
    const bool or_equal = random_.one_in(2);
    const auto again = [&](const std::string& callee) {
      return up ? call_if("~$x!", or_equal, "~$y!", callee) : call_if("~$y!", or_equal, "~$x!", callee);
    };
    if (random_.one_in(2)) return define(name, "~$x? " + flip + "~$x! " + again(name) + "~$x? ~$y! ");
    define(name + ".try", flip + again(name + ".try"));
    define(name, fmt::format("~$x? @{}.try@ ~$y! ", name));
  }

  /// Code that does `trip` for as long as left > right, or >=, by a loop that tests first or last.
  std::string loop(const std::string& name, const std::string& trip, const std::string& left, bool or_equal,
                   const std::string& right, const std::string& after = "") {
    const std::string again = call_if(left, or_equal, right, name);
    if (!after.empty() || !random_.one_in(3)) {
      define(name, trip + again + after);
      return call_if(left, or_equal, right, name);
    }
    define(name + ".trip", trip);
    define(name, call_if(left, or_equal, right, name + ".trip") + again);
    return "@" + name + "@ ";
  }

  /// Code that pops a count, and does `work` so many times. The work may use what then lies on top of the
  /// stack.
  std::string repeat(const std::string& name, const std::string& work) {
    const std::string get = fmt::format("~${}.n!", name);
    const std::string set = fmt::format("~${}.n? ", name);
    const bool is_after = random_.one_in(4);
    const std::string early = is_after ? "" : work;
    const std::string late = is_after ? work : "";
    const auto trip = [&](const std::string& count) {
      return random_.one_in(2) ? count + early : early + count;
    };
    const int style = random_.between(0, is_after ? 2 : 3);
    if (style == 0) return set + loop(name + ".loop", trip(get + " @dec@ " + set), get, false, "#0!", late);
    if (style == 1) return set + loop(name + ".loop", trip(get + " @dec@ " + set), get, true, "#1!", late);
    if (style == 2) {
      const std::string made = fmt::format("~${}.i", name);
      return set + "#0! " + made + "? " +
             loop(name + ".loop", trip(made + "! @inc@ " + made + "? "), get, false, made + "!", late);
    }
    // The counter stays on the stack.
    return set + get + " " + loop(name + ".loop", "@dec@ " + set + work + get + " ", get, false, "#0!") + set;
  }

  /// Code that changes what lies on top of the stack by doing `change` a popped number of times, there or in
  /// a variable.
  std::string accumulate(const std::string& name, const std::string& change) {
    if (random_.one_in(2)) return repeat(name, change);
    const std::string start = fmt::format("~${0}.t? ~${0}.s? ~${0}.t! ", name);
    return start + repeat(name, fmt::format("~${0}.s! {1}~${0}.s? ", name, change)) +
           fmt::format("~${}.s! ", name);
  }

  void sum(const std::string& name, const std::string& change) { define(name, accumulate(name, change)); }

  void product() { define("mul", "~$mul.b? ~$mul.a? #0! ~$mul.b! " + accumulate("mul", "~$mul.a! @add@ ")); }

  void quotient() {
    const std::string start = "~$div.d? ~$div.r? #0! ~$div.k? ";
    const std::string count = "~$div.k! @inc@ ~$div.k? ";
    const int style = random_.between(0, 3);
    if (style == 0) {
      define("split", start + loop("div.loop", "~$div.r! ~$div.d! @sub@ ~$div.r? " + count, "~$div.r!", true,
                                   "~$div.d!"));
    } else if (style == 1) {
      // The remainder is found afterwards, so the sum may pass the dividend.
      define("split",
             start + "~$div.d! ~$div.m? " +
                 loop("div.loop", count + "~$div.m! ~$div.d! @add@ ~$div.m? ", "~$div.r!", true, "~$div.m!"));
    } else if (style == 2) {
      define("split", start + "~$div.r! ~$div.d! `? ~$div.f? " +
                          loop("div.loop", "~$div.f! @dec@ ~$div.f? " + count, "~$div.f!", true, "#1!"));
    } else {
      define("split", start + "~$div.r! ~$div.d! `? ~$div.f? #1! ~$div.m? " +
                          loop("div.loop", "~$div.m! ~$div.k? ~$div.m! @inc@ ~$div.m? ", "~$div.f!", true,
                               "~$div.m!"));
    }
    define("div", "@split@ ~$div.k! ");
    define("mod", style == 0 ? "@split@ ~$div.r! " : "@split@ ~$div.r! ~$div.k! ~$div.d! @mul@ @sub@ ");
  }

  Random& random_;
  std::string text_;
};

}  // namespace

std::string random_library(Random& random, const std::string& code) {
  return LibraryWriter(random).write(code);
}

}  // namespace burdiff::bur
