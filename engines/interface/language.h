// A front end, as the harness sees it.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engines/interface/source.h"

namespace burdiff {

/// A program that its front end accepted. Each language derives its syntax tree from this.
class Program {
 public:
  Program() = default;
  Program(const Program&) = default;
  Program(Program&&) = default;
  Program& operator=(const Program&) = default;
  Program& operator=(Program&&) = default;
  virtual ~Program() = default;

  /// The syntax tree, for a person to read.
  [[nodiscard]] virtual std::string dump() const = 0;

  /// What a report calls one element of a fact.
  [[nodiscard]] virtual std::string element_name(std::string_view fact, std::size_t index) const {
    return std::string(fact) + "[" + std::to_string(index) + "]";
  }

  /// Set by Language::read. Null in a tree that was built or parsed directly.
  std::shared_ptr<const Source> source;
  /// The files beside it that it needs, such as modules: their paths from its folder, and their bytes.
  std::map<std::string, std::string> companions;
};

class Engine;
struct Request;

/// How one of a program's own tests went.
struct TestResult {
  std::string name;
  /// Empty if it passed.
  std::string failure;
  Position position;
  /// The module that `position` lies in, unless that is the program itself.
  std::optional<Source> module = std::nullopt;
};

struct Language {
  std::string name;
  /// With the dot. Files that the harness writes get the first.
  std::vector<std::string> extensions;
  /// Throws Rejection.
  std::function<std::unique_ptr<Program>(const Source&)> parse;
  /// For a language that shares an extension with an earlier one: whether a text is in this one.
  std::function<bool(std::string_view)> claims;
  /// What stands before and after a one-line comment. Both are empty if the language has none.
  std::string comment_open;
  std::string comment_close;
  /// The prompt of its interactive shell, if it has one.
  std::string prompt;
  /// For a language in which programs hold tests. Throws Rejection.
  std::function<std::vector<TestResult>(const Source&, Engine&, const Request&)> run_tests;

  /// Parses, and lets the program remember its source.
  [[nodiscard]] std::unique_ptr<Program> read(Source source) const {
    std::unique_ptr<Program> program = parse(source);
    program->source = std::make_shared<const Source>(std::move(source));
    return program;
  }
};

}  // namespace burdiff
