#include "core/cluster/messages.h"

#include <utility>

namespace nestwright {

PackedArrangement packed(const Arrangement& arrangement) {
    PackedArrangement spots;
    spots.reserve(arrangement.size());
    for (const auto& [stance, position, bay, ground] : arrangement)
        spots.push_back({stance.form, stance.id, bay, ground, stance.angle, position});
    return spots;
}

Arrangement unpacked(const PackedArrangement& spots, const Commons& commons) {
    const Problem& problem = commons.problem;
    if (spots.size() != problem.pieces.size())
        return {};
    Arrangement arrangement = problem.emptyArrangement();
    std::vector<int> groundOfBay;
    for (int piece = 0; piece < std::ssize(spots); ++piece) {
        const PackedSpot& spot = spots[piece];
        const Kind& kind = problem.kindOf(piece);
        if (spot.bay < 0)
            continue;
        if (spot.bay >= std::ssize(spots) || spot.ground < 0 || spot.ground >= std::ssize(problem.grounds) ||
            std::count(kind.forms.begin(), kind.forms.end(), spot.form) == 0 ||
            !(std::abs(spot.angle) + norm(spot.position) < 1e15))
            return {};
        groundOfBay.resize(std::max<size_t>(groundOfBay.size(), spot.bay + 1), -1);
        if (const int before = std::exchange(groundOfBay[spot.bay], spot.ground);
            before >= 0 && before != spot.ground)
            return {};
        const auto listed = std::find_if(kind.stances.begin(), kind.stances.end(),
                                         [&](const Stance& stance) { return stance.id == spot.stance; });
        arrangement[piece] = {listed != kind.stances.end() ? *listed
                                                           : problem.stanceAt(spot.form, spot.angle),
                              spot.position, spot.bay, spot.ground};
    }
    const bool hasGap = std::count(groundOfBay.begin(), groundOfBay.end(), -1) > 0;
    return hasGap || !commons.canUse(arrangement) ? Arrangement() : arrangement;
}

} // namespace nestwright
