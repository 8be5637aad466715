#pragma once

#include "core/model/settings.h"

#include <vector>

namespace nestwright {

/// The islands to which `island` sends migrants. A grid is as near square as the count allows (20 make
/// 4 x 5), with a short last row if need be, and does not wrap round.
std::vector<int> destinationsOf(int island, int count, Topology topology);

} // namespace nestwright
