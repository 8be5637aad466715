#include "app/cli/commands.h"
#include "app/cli/progress_line.h"
#include "core/io/formats.h"
#include "core/io/text.h"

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

void printUnplaced(const ValidLayout& valid) {
    for (const Unplaced& unplaced : valid.layout().unplaced) {
        const Part& part = valid.job().parts[unplaced.part];
        const std::string text =
            fmt::format("part \"{}\" {}; {} left out", part.name, unplaced.reason, unplaced.count);
        std::fputs(("warning: " + printable(part.source.describe(text)) + "\n").c_str(), stderr);
    }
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
            printUnplaced(snapshot.best);
        if (!quiet)
            progress.show(snapshot);
    };
    return solve(job, settings, observe, stop.get_token());
}

/// A failure with one file does not cost the others.
bool writeAll(const std::vector<std::filesystem::path>& outputs, const ValidLayout& valid) {
    std::string written;
    bool succeeded = true;
    for (const std::filesystem::path& output : outputs) {
        try {
            for (const std::filesystem::path& file : writeOutput(output, valid))
                written += fmt::format("wrote {}\n", printable(file.string()));
        } catch (const std::runtime_error& error) {
            fmt::print(stderr, "nestwright: {}\n", printable(error.what()));
            succeeded = false;
        }
    }
    fmt::print("{}", written);
    return succeeded;
}

} // namespace

ExitStatus nest(const Request& request) {
    const auto start = std::chrono::steady_clock::now();
    Reading reading = loadJob(request.inputs, request.job);
    if (reading.job.stock.empty() || !reading.job.stock.front().stripWidth)
        throw InputError({request.inputs.front(), {}},
                         "the input gives no strip to nest on; set its width with --width");
    for (const std::filesystem::path& output : request.outputs)
        checkOutput(output, reading.job);
    if (request.outputs.empty())
        reading.warnings.emplace_back("nothing will be written; name a file with -o");
    printWarnings(reading.warnings);

    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    const Snapshot result = search(std::make_shared<const Job>(std::move(reading.job)),
                                   withTimeLeft(request.settings, spent.count()), request.quiet);
    const bool written = writeAll(request.outputs, result.best);
    fmt::print("{}; found at {:.1f} s in generation {}; stopped after {:.1f} s and {} steps: {}\n",
               figuresOf(result.best), result.bestSeconds, result.bestGeneration, result.seconds,
               result.steps, describe(result.stopReason));
    if (!written)
        return kFailed;
    return result.best.layout().unplaced.empty() ? kDone : kPartsUnplaced;
}

} // namespace nestwright::cli
