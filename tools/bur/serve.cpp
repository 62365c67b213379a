#include "tools/bur/serve.h"

#include "engines/external/protocol.h"

namespace burdiff {

void serve_requests(const Language& language, Engine& engine, const Limits& limits) {
  while (std::optional<external::ServerRequest> next = external::read_request(stdin)) {
    next->request.limits = limits;
    // A reply gives its length first, so all of the output is held.
    next->request.limits.output_bytes = std::min(limits.output_bytes, limits.memory_bytes);
    Outcome outcome;
    try {
      outcome =
          run_captured(engine, *language.read({"request", decode(next->source)}), next->request, next->input);
    } catch (const Rejection& rejection) {
      std::fprintf(stderr, "%s\n", rejection.what());
      outcome.status = Status::rejected;
    } catch (const std::bad_alloc&) {
      outcome.status = Status::limit;
    }
    const std::string reply = external::reply_text(exit_code_of(outcome.status), outcome.output);
    std::fwrite(reply.data(), 1, reply.size(), stdout);
    std::fflush(stdout);
  }
}

}  // namespace burdiff
