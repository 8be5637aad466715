#include "app/cli/commands.h"
#include "app/cli/progress_line.h"
#include "app/cli/summary.h"

#include <fmt/format.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <utility>

namespace nestwright::cli {
namespace {

std::atomic<bool> interrupted = false;

void stopOnSignals() {
    for (const int signal : {SIGINT, SIGTERM})
        std::signal(signal, [](int) { interrupted = true; });
    // A closed pipe must not cost the layout.
    std::signal(SIGPIPE, SIG_IGN);
}

/// Takes the time already spent, and a little for writing, off the time limit.
Settings withTimeLeft(Settings settings, double spent) {
    if (const double limit = settings.timeLimit(); std::isfinite(limit))
        settings.seconds = std::max(limit - spent - std::min(0.01 * limit, 0.05), 1e-3);
    return settings;
}

Snapshot search(const std::shared_ptr<const Job>& job, const Settings& settings, bool quiet) {
    stopOnSignals();
    std::stop_source stop;
    ProgressLine progress;
    bool first = true;
    const auto observe = [&](const Snapshot& snapshot) {
        if (interrupted)
            stop.request_stop();
        if (std::exchange(first, false))
            printUnplaced(snapshot.best, false);
        if (!quiet)
            progress.show(snapshot);
    };
    return solve(job, settings, observe, stop.get_token());
}

} // namespace

ExitStatus nest(const Request& request) {
    const auto start = std::chrono::steady_clock::now();
    Reading reading = loadJob(request.inputs, request.job);
    const Settings settings = request.adjustSettings(reading.settings.value_or(Settings()));
    if (reading.job.stock.empty())
        throw InputError({request.inputs.front(), {}},
                         "the input gives no stock; name it with --width, --sheet or --stock");
    checkOutputs(request, reading.job);
    if (request.outputs.empty())
        reading.warnings.emplace_back("nothing will be written; name a file with -o");
    printWarnings(reading.warnings);

    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    const Snapshot result = search(std::make_shared<const Job>(std::move(reading.job)),
                                   withTimeLeft(settings, spent.count()), request.quiet);
    const bool written = writeOutputs(request, result.best, settings);
    printUnplaced(result.best, true);
    fmt::print("{}", sheetSummary(result.best));
    fmt::print("{}; found at {:.1f} s in generation {}; stopped after {:.1f} s and {} steps: {}\n",
               figuresOf(result.best), result.bestSeconds, result.bestGeneration, result.seconds,
               result.steps, describe(result.stopReason));
    if (!written)
        return kFailed;
    return isComplete(result.best.job(), result.best.layout()) ? kDone : kPartsUnplaced;
}

} // namespace nestwright::cli
