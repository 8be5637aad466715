#include "core/genetic/selection.h"

#include <algorithm>
#include <numeric>

namespace nestwright {

std::vector<int> tournamentWinners(const std::vector<double>& costs, int count, int size, Random& random) {
    std::vector<int> winners(count);
    for (int& winner : winners) {
        winner = random.below(std::ssize(costs));
        for (int i = 1; i < size; ++i)
            if (const int rival = random.below(std::ssize(costs)); costs[rival] < costs[winner])
                winner = rival;
    }
    return winners;
}

std::vector<int> universalSample(const std::vector<double>& fitness, int count, double spin) {
    const double spacing = std::accumulate(fitness.begin(), fitness.end(), 0.0) / count;
    std::vector<int> chosen;
    int sector = 0;
    double sectorEnd = fitness[0];
    for (int pointer = 0; pointer < count; ++pointer) {
        while (sectorEnd <= (pointer + spin) * spacing && sector + 1 < std::ssize(fitness))
            sectorEnd += fitness[++sector];
        chosen.push_back(sector);
    }
    return chosen;
}

std::vector<double> linearlyScaled(std::vector<double> fitness, double factor) {
    const double mean =
        std::accumulate(fitness.begin(), fitness.end(), 0.0) / static_cast<double>(fitness.size());
    const double worst = *std::min_element(fitness.begin(), fitness.end());
    const double best = *std::max_element(fitness.begin(), fitness.end());
    if (best <= mean || worst >= mean)
        return fitness;
    const double slope = std::min((factor - 1) * mean / (best - mean), mean / (mean - worst));
    for (double& value : fitness)
        value = std::max(0.0, mean + slope * (value - mean));
    return fitness;
}

} // namespace nestwright
