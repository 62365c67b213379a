// Two levels of an engine often give the same C for a program. Then it is compiled once, and run once.
#pragma once

#include <functional>
#include <map>
#include <mutex>

#include "engines/ccompiler/module.h"
#include "engines/interface/engine.h"

namespace burdiff::ccompiler {

/// One program's C, compiled. It lives as long as some engine has the program prepared.
class Code {
 public:
  Code(const Program* program, std::string compiler, std::string text)
      : program_(program), compiler_(std::move(compiler)), text_(std::move(text)) {}

  /// Runs a program that reads no input. If another engine has just made the same run, its output and outcome
  /// are repeated. An engine never gets its own run back, so one that repeats a run really does so.
  Outcome run(const Engine* engine, const Request& request, Console& console,
              const std::function<Outcome(Console&)>& run_afresh);

  std::shared_ptr<const Module> module;

 private:
  friend class SharedCode;

  struct Run {
    /// The engine that made it, and those that have been given it since.
    std::vector<const Engine*> engines;
    Request request;
    Outcome outcome;
    std::string output;
  };

  const Program* program_;
  std::string compiler_;
  std::string text_;
  std::mutex mutex_;
  std::optional<Run> last_run_;
};

/// The code that the engines of one kind have prepared. It keeps none of it alive.
class SharedCode {
 public:
  /// Returns null unless this very text has been compiled for the program, by the same compiler.
  std::shared_ptr<Code> find(const Program* program, const std::string& compiler, const std::string& text);

  /// Called once all of `codes` have been compiled into `module`.
  void add(const std::vector<std::shared_ptr<Code>>& codes, const std::shared_ptr<const Module>& module);

 private:
  std::mutex mutex_;
  std::multimap<const Program*, std::weak_ptr<Code>> codes_;
};

}  // namespace burdiff::ccompiler
