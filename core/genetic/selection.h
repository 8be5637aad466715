#pragma once

#include "core/model/random.h"

#include <vector>

// The selection methods of the thesis's appendix C. Both return the indices of `count` parents.
namespace nestwright {

/// C.1: each parent has the least cost of `size` drawn at random.
std::vector<int> tournamentWinners(const std::vector<double>& costs, int count, int size, Random& random);
/// C.2: `count` equally spaced pointers on a wheel with sectors of these sizes, the first at `spin` (0 to 1)
/// of their spacing.
std::vector<int> universalSample(const std::vector<double>& fitness, int count, double spin);
/// Goldberg's linear scaling: keeps the mean and gives the best `factor` times it, or as much as leaves no
/// fitness negative.
std::vector<double> linearlyScaled(std::vector<double> fitness, double factor);

} // namespace nestwright
