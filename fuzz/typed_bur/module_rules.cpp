// The rules of the modules beyond core and varvara.
#include <fmt/core.h>

#include "fuzz/typed_bur/rules.h"

namespace burdiff::typed_bur {

void Rules::add_text_words() {
  const auto with_std = [&](const char* body) { return program(body, "(use* std)"); };
  // In each pattern, {0} is a pointer to eight bytes that start as "xyz".
  const auto on_buffer = [&](const char* pattern) {
    const std::string name = fmt::format("buffer{}", snippets.size());
    return program(fmt::format(fmt::runtime(pattern), "@" + name),
                   fmt::format(R"((use* std) (let {} [U8 8] "xyz"))", name));
  };
  add_word("strlen", {with_std(R"("abc" strlen print)"), with_std(R"("" strlen print)")});
  add_word("strequ", {with_std(R"("ab" "ab" strequ print)"), with_std(R"("ab" "abc" strequ print)")});
  add_word("memcpy", {on_buffer(R"(2s "abc" {0} memcpy print-string)"),
                      on_buffer(R"(2s "abcdef" {0} (as @U16) memcpy drop {0} print-string)")});
  add_word("memset8", {on_buffer("65 2s {0} memset8 {0} print-string")});
  add_word("panic", {with_std(R"("oh" panic)"), with_std(R"(65 emit "" panic)")});
  add_word("memzero", {on_buffer("2s {0} memzero {0} :1 -> print {0} :2 -> print")});
  add_word("memcpyr", {on_buffer("3s {0} {0} :1 memcpyr {0} print-string")});
  add_word("strcat", {on_buffer(R"("ab" {0} strcat -> print {0} print-string)")});
  add_word("strstartequ",
           {with_std(R"("abc" "ab" strstartequ print)"), with_std(R"("a" "ab" strstartequ print)")});
  add_word("itoa10",
           {on_buffer("42 {0} itoa10 {0} print-string"), on_buffer("-7i {0} itoa10 {0} print-string")});
  words["itoa10"].edges.push_back(
      {table.add("word/itoa10/long", "writing four digits or more with itoa10", kLibrarySection,
                 {on_buffer("1234s {0} :1 itoa10 {0} print-string"),
                  on_buffer("54321s {0} :1 itoa10 {0} print-string")}),
       [](Operands o) { return o.a >= 1000 && (!o.a_is_signed || o.a <= 0x10000 - 1000); }});
  add_word("+safe", {program("9 9 +safe print print", "(use* math)"),
                     program("65535s 2s +safe print print", "(use* math)")});
}

void Rules::add_maybes() {
  const auto maybe = [&](const char* body) { return program(body, "(use* std)"); };
  add_token("Maybe0", "type/Maybe0", "using a Maybe0", {maybe("7 (make (Of Maybe0 U8)) :value print")});
  add_token("MaybeFF", "type/MaybeFF", "using a MaybeFF", {maybe("7 (make (Of MaybeFF U8)) :value print")});
  add_method("maybe?", {maybe("0 (make (Of Maybe0 U8)) ;maybe? print"),
                        maybe("255s (make (Of MaybeFF U16)) ;maybe? print")});
  add_method("maybe-not?", {maybe("7 (make (Of Maybe0 U8)) ;maybe-not? print"),
                            maybe("255 (make (Of MaybeFF U8)) ;maybe-not? print")});
  add_method("unwrap", {maybe("7 (make (Of Maybe0 U8)) ;unwrap print"),
                        maybe("0s (make (Of MaybeFF U16)) ;unwrap print")});
  add_method("orelse", {maybe("9 0 (make (Of Maybe0 U8)) ;orelse print"),
                        maybe("9 7 (make (Of MaybeFF U8)) ;orelse print")});
}

void Rules::add_heap() {
  const auto heap = [&](const std::string& word, const std::string& body) {
    words["alloc/" + word].rule = table.add("alloc/" + word, "calling alloc/" + word, kLibrarySection,
                                            {program("alloc/init " + body, "(use alloc)")});
  };
  const std::string size = " alloc/get-header alloc/chunk-size print";
  heap("init", "65 emit");
  heap("first", "alloc/first :free -> print");
  heap("get", "4s alloc/get :value 0<> print 65000s alloc/get :value 0<> print");
  heap("get-header", "4s alloc/get :value alloc/get-header :free -> print");
  heap("chunk-size", "20s alloc/get :value" + size);
  heap("de", "4s alloc/get :value alloc/de alloc/first :free -> print");
  heap("reget", "9s 4s alloc/get :value dup (as @U8) 65 swap-sb <- alloc/reget :value (as @U8) -> emit");
  heap("for", "3s (of alloc/for U16) :value" + size);
  heap("re", "5s 3s (of alloc/for U16) :value (of alloc/re U16) :value" + size);
  heap("defrag",
       "4s alloc/get :value 9s alloc/get :value 2s alloc/get drop alloc/de alloc/de alloc/defrag alloc/first "
       "alloc/chunk-size print");
}

void Rules::add_vectors() {
  // In each pattern, {0} is a pointer to a vector.
  const auto on_heap = [&](const std::string& pattern) {
    const std::string name = fmt::format("vector{}", snippets.size());
    return program("alloc/init " + fmt::format(fmt::runtime(pattern), "@" + name),
                   fmt::format("(use alloc) (use vec) (let {} (Of vec/Vector U16))", name));
  };
  add_word("init", {on_heap("{0} vec/init {0} :capacity -> print")});
  add_word("init-sized", {on_heap("5s {0} vec/init-sized {0} :capacity -> print")});
  const auto method = [&](const char* name, const std::string& pattern) {
    add_method(name, {on_heap("{0} vec/init 7s {0} ;append 300s {0} ;append " + pattern)});
  };
  const std::string length = " {0} :len -> print";
  const std::string capacity = " {0} :capacity -> print";
  method("append", "{0} :items -> :1 -> print");
  method("last", "{0} ;last print");
  method("last-ptr", "{0} ;last-ptr -> print");
  method("pop", "{0} ;pop print" + length);
  method("swap-remove", "0s {0} ;swap-remove print {0} :items -> -> print");
  method("shrink-to", "1s {0} ;shrink-to" + length);
  method("shrink-by", "2s {0} ;shrink-by" + length);
  method("ensure-capacity", "9s {0} ;ensure-capacity" + capacity);
  method("deinit", "{0} ;deinit {0} :items -> alloc/get-header :free -> print");
  method("add-one", "{0} ;add-one" + length);
  method("add-return", "9s {0} ;add-return <- {0} :items -> :2 -> print");
  method("append-many", R"(2s "abcd" {0} ;append-many {0} :items -> :3 -> print)");
  method("grow-by-assume-cap", "3s {0} ;grow-by-assume-cap" + length);
  method("try-ensure-capacity", "9s {0} ;try-ensure-capacity print" + capacity);
  method("overensure-capacity", "3s {0} ;overensure-capacity" + capacity);
  const auto in_array = [&](const char* word, const char* body) {
    add_word(word, {program(std::string("@room 4s @queue vec/init ") + body,
                            "(use vec) (let room [U16 4]) (let queue (Of vec/Vector U16))")});
  };
  in_array("len", "@queue vec/len print");
  in_array("push", "300s @queue vec/push @room -> print");
  in_array("at", "7s @queue vec/push 9s @queue vec/push @queue 1s vec/at -> print");
  in_array("last-item", "7s @queue vec/push 9s @queue vec/push @queue vec/last-item print");
  in_array("pop", "7s @queue vec/push 9s @queue vec/push @queue vec/pop print @queue vec/pop print");
}

void Rules::add_method(const std::string& name, std::vector<Probe> probes) {
  words[";" + name].rule =
      table.add("method/" + name, "calling the method " + name, kLibrarySection, std::move(probes));
}

}  // namespace burdiff::typed_bur
