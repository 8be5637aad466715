#include "core/genetic/operators.h"

#include <algorithm>

namespace nestwright {
namespace {

constexpr int kSwapAttempts = 8;
constexpr int kMostScrambled = 6;

std::vector<int> positionsOf(const Order& order) {
    std::vector<int> positions(order.size());
    for (int i = 0; i < std::ssize(order); ++i)
        positions[order[i]] = i;
    return positions;
}

void swapTwo(Order& order, const std::vector<int>& classes, Random& random) {
    for (int attempt = 0; attempt < kSwapAttempts; ++attempt) {
        int& first = order[random.below(std::ssize(order))];
        int& second = order[random.below(std::ssize(order))];
        if (classes[first] != classes[second])
            return std::swap(first, second);
    }
}

void scramble(Order& order, Random& random) {
    std::vector<int> places;
    std::vector<int> genes;
    for (int wanted = 3 + random.below(kMostScrambled - 2); wanted > 0; --wanted) {
        const int place = random.below(std::ssize(order));
        if (std::find(places.begin(), places.end(), place) == places.end()) {
            places.push_back(place);
            genes.push_back(order[place]);
        }
    }
    random.shuffle(genes);
    for (size_t i = 0; i < places.size(); ++i)
        order[places[i]] = genes[i];
}

} // namespace

Order partiallyMatchedChild(const Order& a, const Order& b, int first, int last) {
    Order child = a;
    std::vector<int> positions = positionsOf(a);
    for (int i = first; i < last; ++i) {
        const int other = positions[b[i]];
        std::swap(positions[child[i]], positions[child[other]]);
        std::swap(child[i], child[other]);
    }
    return child;
}

Order orderBasedChild(const Order& a, const Order& b, int first, int last) {
    Order child = b;
    const std::vector<int> positionsInB = positionsOf(b);
    size_t gap = last;
    for (size_t i = 0; i < a.size(); ++i) {
        const int gene = a[(last + i) % a.size()];
        if (positionsInB[gene] < first || positionsInB[gene] >= last)
            child[gap++ % a.size()] = gene;
    }
    return child;
}

Order uniformOrderBasedChild(const Order& a, const Order& b, const std::vector<bool>& keep) {
    Order child = a;
    const std::vector<int> positionsInA = positionsOf(a);
    size_t gap = 0;
    for (const int gene : b) {
        if (keep[positionsInA[gene]])
            continue;
        while (keep[gap])
            ++gap;
        child[gap++] = gene;
    }
    return child;
}

Order cycleChild(const Order& a, const Order& b) {
    Order child = b;
    const std::vector<int> positionsInA = positionsOf(a);
    for (int i = 0; child[i] != a[i]; i = positionsInA[b[i]])
        child[i] = a[i];
    return child;
}

std::pair<Order, Order> crossed(Crossover kind, const Order& a, const Order& b, Random& random) {
    if (kind == Crossover::Cycle)
        return {cycleChild(a, b), cycleChild(b, a)};
    if (kind == Crossover::UniformOrderBased) {
        std::vector<bool> keep(a.size());
        std::generate(keep.begin(), keep.end(), [&] { return random.chance(0.5); });
        Order first = uniformOrderBasedChild(a, b, keep);
        keep.flip();
        return {std::move(first), uniformOrderBasedChild(b, a, keep)};
    }
    const int one = random.below(std::ssize(a) + 1);
    const int another = random.below(std::ssize(a) + 1);
    const auto [first, last] = std::minmax(one, another);
    const auto child = kind == Crossover::PartiallyMatched ? partiallyMatchedChild : orderBasedChild;
    return {child(a, b, first, last), child(b, a, first, last)};
}

void mutate(Mutation kind, Order& order, const std::vector<int>& classes, Random& random) {
    if (kind == Mutation::Swap)
        swapTwo(order, classes, random);
    else
        scramble(order, random);
}

} // namespace nestwright
