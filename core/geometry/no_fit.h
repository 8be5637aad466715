#pragma once

#include "core/geometry/polygon.h"

namespace nestwright {

/// A polygon together with its convexPieces().
struct DecomposedPolygon {
    Polygon polygon;
    std::vector<Ring> pieces;
};

/// The boundary of the set of shifts at which `moving`, after the turn whose cosine and sine are `turn`,
/// overlaps `fixed`. The segments come in no order, with the overlap on their left. Exact fits survive: a
/// slot is two opposite segments and a locked position is a segment of no length.
std::vector<Segment> noFitBoundary(const DecomposedPolygon& fixed, const DecomposedPolygon& moving,
                                   Point turn);

} // namespace nestwright
