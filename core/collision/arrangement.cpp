#include "core/collision/arrangement.h"

namespace nestwright {

int bayCount(const Arrangement& arrangement) {
    int count = 0;
    for (const Spot& spot : arrangement)
        count = std::max(count, spot.bay + 1);
    return count;
}

double lengthOf(const Arrangement& arrangement) {
    std::pair farthest(0, 0.0);
    for (const Spot& spot : arrangement)
        farthest = std::max(farthest, std::pair(spot.bay, spot.end()));
    return farthest.second;
}

} // namespace nestwright
