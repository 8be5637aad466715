#pragma once

#include "core/model/settings.h"
#include "core/model/validator.h"

#include <functional>
#include <stop_token>

namespace nestwright {

enum class StopReason { Running, Time, Steps, Generations, Stagnation, Target, Optimal, Requested };

/// A few words, such as "time limit".
const char* describe(StopReason reason);

/// The state of a run. Utilisations are from 0 to 1.
struct Snapshot {
    ValidLayout best;
    /// Rises whenever `best` changes.
    int improvements = 0;
    double seconds = 0;
    /// When `best` was found.
    double bestSeconds = 0;
    int bestGeneration = 0;
    std::int64_t steps = 0;
    int generation = 0;
    /// Each island's best, less the remnant; 0 until it has one.
    std::vector<double> islandUtilisation;
    StopReason stopReason = StopReason::Running;
};

/// Called on a thread of its own about ten times a second, first with the first layout and last with the
/// result. The search never waits for it: a slow observer misses snapshots.
using Observer = std::function<void(const Snapshot&)>;

/// Nests the job on its stock and returns the last snapshot. However soon `stop` comes, the result is a
/// valid layout. Parts that fit nowhere are listed as unplaced. Throws InputError if the job or the settings
/// are bad, or if no part fits.
Snapshot solve(const std::shared_ptr<const Job>& job, const Settings& settings, const Observer& observer = {},
               std::stop_token stop = {});

} // namespace nestwright
