#include "core/compaction/fillers.h"

#include "core/collision/score.h"
#include "core/compaction/separator.h"

namespace nestwright {
namespace {

/// The first pass takes the room that is plainly there; later ones push the neighbours aside for this many
/// sweeps.
constexpr std::array kSweepsByPass{4, 40, 200};
constexpr int kFailuresPerKind = 3;

/// The sheets in use, the last as far as it is used. Those that hold only pinned parts are numbered first.
std::vector<Bay> baysToFill(const Problem& problem, Arrangement& arrangement) {
    std::vector<Bay> bays = baysOf(problem, arrangement);
    if (!bays.empty())
        bays.back().length = std::max(lengthOf(arrangement), problem.grounds[bays.back().ground].front);
    const auto lastSheet = std::ssize(problem.layoutOf(arrangement).sheets) - 1;
    for (const Ground& ground : problem.grounds) {
        if (ground.pins.empty() || std::any_of(bays.begin(), bays.end(),
                                               [&](const Bay& bay) { return bay.ground == ground.number; }))
            continue;
        bays.insert(bays.begin(), ground.upTo(ground.sheet >= lastSheet ? ground.front : kInfinity));
        for (Spot& spot : arrangement)
            spot.bay += int(spot.placed());
    }
    return bays;
}

} // namespace

Arrangement withFillers(const DepthTables& tables, Arrangement arrangement, std::uint64_t seed,
                        const Interrupt& interrupt) {
    const Problem& problem = tables.problem();
    const std::vector<Bay> bays = baysToFill(problem, arrangement);
    if (bays.empty())
        return arrangement;
    std::vector<Kind> waiting;
    std::copy_if(problem.kinds.begin(), problem.kinds.end(), std::back_inserter(waiting),
                 [&](const Kind& kind) { return kind.first >= problem.wanted; });
    std::stable_sort(waiting.begin(), waiting.end(),
                     [](const Kind& a, const Kind& b) { return a.area > b.area; });
    Random random(seed);
    Separator separator(tables, random);
    for (const int sweeps : kSweepsByPass) {
        for (Kind& kind : waiting) {
            for (int failures = 0; failures < kFailuresPerKind && kind.count > 0 && !interrupt();) {
                if (arrangement[kind.first].placed()) {
                    ++kind.first;
                    --kind.count;
                    continue;
                }
                if (!separator.start({arrangement, bays, {kind.first}}))
                    break;
                for (int sweep = 0; sweep < sweeps && separator.overlap() > 0 && !interrupt(); ++sweep)
                    separator.sweep(interrupt);
                failures = separator.overlap() > 0 ? failures + 1 : 0;
                if (failures == 0)
                    arrangement = separator.arrangement();
            }
        }
    }
    renumberBays(problem, arrangement);
    return arrangement;
}

} // namespace nestwright
