#include "tools/report/page.h"

#include <fmt/format.h>

#include "tools/report/markup.h"

namespace burdiff {

std::string html_page(std::string_view title, std::string_view body) {
  constexpr std::string_view kStyle =
#include "report.css.inc"
      ;
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>burdiff: {}</title>
<style>
{}</style>
</head>
<body>
{}</body>
</html>
)",
                     markup_text(title), kStyle, body);
}

}  // namespace burdiff
