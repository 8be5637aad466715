#include "core/search/topology.h"

#include <algorithm>
#include <cmath>

namespace nestwright {

std::vector<int> destinationsOf(int island, int count, Topology topology) {
    std::vector<int> destinations;
    const auto add = [&](int other) {
        if (other >= 0 && other < count && other != island &&
            std::find(destinations.begin(), destinations.end(), other) == destinations.end())
            destinations.push_back(other);
    };
    if (topology == Topology::RingOneNeighbour || topology == Topology::RingTwoNeighbours) {
        add((island + 1) % count);
        if (topology == Topology::RingTwoNeighbours)
            add((island + count - 1) % count);
        return destinations;
    }
    const int columns = static_cast<int>(std::ceil(std::sqrt(count)));
    if ((island + 1) % columns != 0)
        add(island + 1);
    add(island + columns);
    if (topology == Topology::GridFull) {
        if (island % columns != 0)
            add(island - 1);
        add(island - columns);
    }
    return destinations;
}

} // namespace nestwright
