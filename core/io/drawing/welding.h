#pragma once

#include "core/io/drawing/network.h"

#include <functional>

namespace nestwright {

/// Pairs points up to `reach` apart, nearest first, where `allowed` agrees. Returns each point's partner, or
/// -1.
std::vector<int> pairedPoints(const std::vector<Point>& points, double reach,
                              const std::function<bool(int, int)>& allowed);

/// Closes gaps up to `gap`, drops lines drawn over others, and splits lines where others end on them. Only
/// free ends move, so features smaller than the gap survive.
void weld(Network& network, double gap);

} // namespace nestwright
