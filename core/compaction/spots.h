#pragma once

#include "core/collision/problem.h"

#include <optional>

namespace nestwright {

/// One of the kind's forms at a turn, if the kind may lie so.
inline std::optional<Stance> stanceTurned(const Problem& problem, const Kind& kind, int form, Point turn) {
    for (const Stance& stance : kind.stances)
        if (stance.form == form && dot(stance.turn, turn) > 1 - 1e-12)
            return stance;
    return kind.anyAngle ? std::optional(problem.stanceAt(form, degreesOf(turn))) : std::nullopt;
}

/// The spot in that bay that is nearest to `position`, if there is such a bay and the stance fits it.
inline std::optional<Spot> spotIn(const Problem& problem, const std::vector<Bay>& bays, int bay,
                                  const Stance& stance, Point position) {
    if (bay >= std::ssize(bays))
        return std::nullopt;
    const Box room = bays[bay].roomFor(stance);
    if (room.grown(stance.id >= 0 ? problem.slack / 2 : 0).empty())
        return std::nullopt;
    return Spot{stance, room.nearestTo(position), bay, bays[bay].ground};
}

} // namespace nestwright
