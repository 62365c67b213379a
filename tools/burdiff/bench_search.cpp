// `burdiff bench --search`
#include <fmt/core.h>

#include "engines/process/files.h"
#include "fuzz/kits.h"
#include "fuzz/speed/search.h"
#include "fuzz/speed/search_store.h"
#include "tools/burdiff/bench_flags.h"
#include "tools/report/github.h"
#include "tools/report/speed_view.h"

namespace burdiff {
namespace {

void report_search(const speed::SearchRecord& record, const BenchFlags& flags) {
  fmt::print("{}", flags.as_json ? speed::search_json(record)
                                 : github::inert(search_text(record, flags.out, Palette(stdout))));
  if (!flags.html.empty()) write_result_file(flags.html, search_html(record));
  if (!flags.junit.empty()) write_result_file(flags.junit, search_junit(record, flags.out));
  github::add_to_summary(github::summary_section("burdiff bench: " + search_conclusion(record),
                                                 search_text(record, flags.out, {})));
  std::vector<github::Annotation> annotations;
  for (const speed::Miss& miss : record.misses) {
    annotations.push_back({miss.is_known ? "notice" : "error",
                           "",
                           {},
                           "burdiff bench: " + miss.id,
                           miss.title + "\n" + miss_details(miss, flags.out)});
  }
  if (github::is_present()) fmt::print(flags.as_json ? stderr : stdout, "{}", github::commands(annotations));
}

}  // namespace

ExitCode search_for_twins(const Registry& registry, const BenchFlags& flags) {
  const Language& language =
      flags.shared.language.empty() ? registry.languages[0] : registry.language(flags.shared.language);
  const Kit kit = kit_for(language.name);
  if (kit.loops.choices.empty()) throw Trouble("--search has no loops to draw from in " + language.name);
  const Lineup contenders = flags.contenders(registry, language);
  // A name without a level stands for all its levels, of which the highest comes last.
  if (std::ranges::any_of(contenders, [&](const Contender& each) { return each.kind != contenders[0].kind; }))
    throw Trouble("--search takes one engine at a time; name it with --engine, or as in --engines vm");
  const Contender& contender = contenders.back();
  speed::SearchRecord record{
      .language = language.name, .engine = name_in_history(contender), .seed = flags.shared.seed.value_or(0)};

  std::vector<speed::Miss> earlier =
      flags.known.empty() ? std::vector<speed::Miss>{} : speed::load_known_misses(flags.known);
  std::erase_if(earlier, [&](const speed::Miss& miss) {
    return miss.language != record.language || miss.engine != record.engine;
  });
  speed::check_search_folder(flags.out);
  std::vector<speed::Miss> stored;
  if (speed::is_search_folder(flags.out)) {
    speed::SearchRecord last = speed::load_search(flags.out);
    if (last.language != record.language || last.engine != record.engine)
      throw Trouble(
          fmt::format("{}: this folder holds a search on {}", escape(flags.out), escape(last.engine)));
    stored = std::move(last.misses);
    for (const speed::Miss& miss : stored) earlier.emplace_back(miss).is_known = false;
  } else {
    speed::save_search(flags.out, language, record);
  }

  const Stopwatch clock;
  const auto meter = flags.meter_for(registry, language, kit, contender);
  const auto reference = flags.meter_for(registry, language, kit, reference_of(registry, language));
  {
    StatusLine status;
    const auto go_on = [&](const speed::SearchRecord& now) {
      if (status.due())
        status.show(fmt::format("{:.0f} s, {} of twins, {}", clock.seconds(), counted(now.pairs, "pair"),
                                counted(now.misses.size(), "finding")));
      return clock.seconds() < flags.seconds && now.pairs < flags.most_pairs;
    };
    const auto save = [&](const speed::SearchRecord& now) {
      speed::save_search(flags.out, language, now);
      stored.insert(stored.end(), now.misses.begin(), now.misses.end());
    };
    record = speed::search(
        {kit.loops, flags.shared.profile, flags.request(), *meter, *reference, earlier, go_on, save}, record);
  }
  speed::save_search(flags.out, language, record);
  for (const speed::Miss& miss : stored) {
    if (std::ranges::count(record.misses, miss.id, &speed::Miss::id) == 0)
      speed::remove_finding(flags.out, language, miss);
  }
  report_search(record, flags);
  return record.new_misses() > 0 || record.wrong ? kDisagree : record.pairs == 0 ? kInconclusive : kAgree;
}

}  // namespace burdiff
