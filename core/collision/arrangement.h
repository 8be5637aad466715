#pragma once

#include "core/geometry/point.h"

#include <vector>

namespace nestwright {

/// A form at an angle.
struct Stance {
    int form = 0;
    /// Numbers the stances that kinds list; -1 for any other.
    int id = -1;
    double angle = 0;
    Point turn{1, 0};
    /// The true part's bounding box.
    Box body;
};

/// A sheet in use, or the strip: a ground, up to a length.
struct Bay {
    int ground = 0;
    double length = 0;
    double width = 0;

    /// The positions at which the stance lies within the bay's box.
    Box roomFor(const Stance& stance) const {
        return {-stance.body.min, Point{length, width} - stance.body.max};
    }
};

struct Spot {
    Stance stance;
    /// Within the bay.
    Point position;
    /// Bays are numbered from 0, and the last is the one to make short.
    int bay = 0;
    int ground = 0;

    static Spot nowhere() { return {{}, {}, -1, 0}; }
    bool placed() const { return bay >= 0; }
    /// How far the part reaches along its bay.
    double end() const { return position.x + stance.body.max.x; }
};

/// A spot for each piece of a problem.
using Arrangement = std::vector<Spot>;

int bayCount(const Arrangement& arrangement);
/// How far the parts reach along the last bay.
double lengthOf(const Arrangement& arrangement);

} // namespace nestwright
