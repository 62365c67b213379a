#include "engines/process/error_log.h"

#include <gtest/gtest.h>

namespace burdiff {
namespace {

std::string telling_line_of(std::string_view text) {
  ErrorLog log;
  log.append(text);
  return log.telling_line();
}

TEST(ErrorLog, TheMessageTellsMoreThanTheStackTraceAroundIt) {
  EXPECT_EQ(
      telling_line_of("mine: no such key\nCallStack (from HasCallStack):\n  error, called at A.hs:1:2\n"),
      "mine: no such key");
  EXPECT_EQ(telling_line_of("Traceback (most recent call last):\n  File \"a.py\", line 1\nKeyError: 'a'\n"),
            "KeyError: 'a'");
  EXPECT_EQ(telling_line_of("starting\njava.lang.NullPointerException\n\tat Main.run(Main.java:3)"),
            "java.lang.NullPointerException");
}

TEST(ErrorLog, ALineThatEndsInAColonGoesOnInTheNext) {
  EXPECT_EQ(telling_line_of("thread 'main' panicked at a.rs:1:2:\nno such key\nstack backtrace:\n"),
            "thread 'main' panicked at a.rs:1:2: no such key");
}

}  // namespace
}  // namespace burdiff
