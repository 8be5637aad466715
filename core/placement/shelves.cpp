#include "core/placement/shelves.h"

#include <numeric>

namespace nestwright {

Arrangement shelved(const Problem& problem) {
    const auto boxArea = [](const Stance& stance) { return stance.body.width() * stance.body.height(); };
    Arrangement spots;
    for (const Piece& piece : problem.pieces) {
        const std::vector<Stance>& stances = problem.kinds[piece.kind].stances;
        spots.push_back(
            {*std::min_element(stances.begin(), stances.end(),
                               [&](const Stance& a, const Stance& b) { return boxArea(a) < boxArea(b); }),
             {}});
    }
    std::vector<int> longestFirst(spots.size());
    std::iota(longestFirst.begin(), longestFirst.end(), 0);
    std::stable_sort(longestFirst.begin(), longestFirst.end(), [&](int a, int b) {
        return spots[a].stance.body.width() > spots[b].stance.body.width();
    });

    Point next;
    double columnEnd = 0;
    for (const int piece : longestFirst) {
        const Box& body = spots[piece].stance.body;
        if (next.y > 0 && next.y + body.height() > problem.width + problem.slack / 2)
            next = {columnEnd + problem.spacing, 0};
        spots[piece].position = next - body.min;
        columnEnd = std::max(columnEnd, next.x + body.width());
        next.y += body.height() + problem.spacing;
    }
    return spots;
}

} // namespace nestwright
