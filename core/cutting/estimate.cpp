#include "core/cutting/estimate.h"

#include "core/geometry/arcs.h"

namespace nestwright {

Estimate::Estimate(const ToolPath& path, const Machine& machine) : savedLength(path.savedLength) {
    Point here = path.home;
    for (const Run& run : path.runs) {
        rapidLength += distance(here, run.start());
        here = run.end();
        pierces += int(!run.isMark());
        for (const Move& move : run.moves)
            (run.isMark() ? markLength : cutLength) += lengthOf(move.stretch);
    }
    const double minutes = machine.passes() * cutLength / machine.feed + markLength / machine.markFeed +
                           rapidLength / machine.rapidFeed + pierces * machine.depth / machine.plungeFeed;
    seconds = 60 * minutes + pierces * machine.pierceSeconds;
}

Estimate& Estimate::operator+=(const Estimate& more) {
    cutLength += more.cutLength;
    markLength += more.markLength;
    rapidLength += more.rapidLength;
    savedLength += more.savedLength;
    pierces += more.pierces;
    seconds += more.seconds;
    return *this;
}

} // namespace nestwright
