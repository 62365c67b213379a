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
      "mine: no such key at A.hs:1");
  EXPECT_EQ(telling_line_of("Traceback (most recent call last):\n  File \"a.py\", line 1\nKeyError: 'a'\n"),
            "KeyError: 'a' at a.py:1");
  EXPECT_EQ(telling_line_of("starting\njava.lang.NullPointerException\n\tat Main.run(Main.java:3)"),
            "java.lang.NullPointerException at Main.java:3");
}

TEST(ErrorLog, OfAChainOfExceptionsTheInnermostTells) {
  EXPECT_EQ(telling_line_of("Exception in thread \"main\" java.lang.RuntimeException: failed\n"
                            "\tat Main.main(Main.java:9)\nCaused by: java.util.EmptyStackException\n"
                            "\tat java.base/java.util.Stack.peek(Stack.java:101)\n\tat Vm.pop(Vm.java:40)\n"
                            "\tat Vm.run(Vm.java:7)\n"),
            "Caused by: java.util.EmptyStackException at Vm.java:40");
  EXPECT_EQ(telling_line_of("Traceback (most recent call last):\n  File \"/a/main.py\", line 2, in run\n"
                            "  File \"/a/vm.py\", line 31, in pop\n    x.pop()\nIndexError: empty\n\n"
                            "The above exception was the direct cause of the following exception:\n\n"
                            "Traceback (most recent call last):\n  File \"/a/main.py\", line 4, in run\n"
                            "RuntimeError: failed\n"),
            "IndexError: empty at vm.py:31");
}

TEST(ErrorLog, WhatARunTimeSaysAsItStartsIsNoMessage) {
  const std::string notices =
      "Picked up JAVA_TOOL_OPTIONS: -XX:+ExitOnOutOfMemoryError\n"
      "a.py:1: DeprecationWarning: this will fail one day\n  import imp\n";
  EXPECT_EQ(telling_line_of(notices), "");
  EXPECT_EQ(telling_line_of(notices + "no such key\n"), "no such key");
}

TEST(ErrorLog, ALineThatEndsInAColonGoesOnInTheNext) {
  EXPECT_EQ(telling_line_of("thread 'main' panicked at a.rs:1:2:\nno such key\nstack backtrace:\n"),
            "thread 'main' panicked at a.rs:1:2: no such key");
}

}  // namespace
}  // namespace burdiff
