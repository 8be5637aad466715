#pragma once

#include "core/collision/problem.h"

namespace nestwright {

/// A pattern that repeats one part, or a pair of it, without end: a double lattice.
struct Lattice {
    std::array<Stance, 2> stances;
    /// From the first of a pair to the second.
    Point partner;
    /// To the next pair in a row, which runs along x or along y, and to the next row.
    Point along;
    Point across;

    double areaPerPair() const { return std::abs(cross(along, across)); }
    /// Those within the bay's box, by rising x. `anchor` 0 to 3 chooses which of the pair touches each wall.
    std::vector<Spot> spotsIn(const Bay& bay, int anchor, double slack) const;
};

/// The densest few whose rows can be slid together. `outlineOf` gives a form's outline.
std::vector<Lattice> latticesOf(const Problem& problem, const Kind& kind,
                                const std::function<const Polygon&(int)>& outlineOf);

} // namespace nestwright
