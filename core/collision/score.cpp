#include "core/collision/score.h"

namespace nestwright {
namespace {

/// Pinned sheets keep their numbers, so with few other sheets one of them is the layout's last. Else null.
const Ground* pinnedAtEnd(const Problem& problem, const std::vector<Bay>& bays) {
    const Ground& last = problem.grounds.back();
    if (last.pins.empty())
        return nullptr;
    const auto pinned = std::count_if(problem.grounds.begin(), problem.grounds.end(),
                                      [](const Ground& ground) { return !ground.pins.empty(); });
    const auto others = std::count_if(bays.begin(), bays.end(), [&](const Bay& bay) {
        return bay.width > 0 && problem.grounds[bay.ground].pins.empty();
    });
    return others == 0 || last.sheet >= pinned + others - 1 ? &last : nullptr;
}

} // namespace

Score::Score(const Problem& problem, const Arrangement& arrangement)
    : missing(problem.levels), length(lengthOf(arrangement)) {
    for (const int piece : missingPieces(problem, arrangement))
        ++missing[problem.pieces[piece].level];
    const std::vector<Bay> bays = baysOf(problem, arrangement);
    for (const Bay& bay : bays)
        cost += problem.grounds[bay.ground].cost;
    const Ground* last = pinnedAtEnd(problem, bays);
    if (last != nullptr)
        length = std::max(last->front, !bays.empty() && bays.back().ground == last->number ? length : 0);
    else if (!bays.empty())
        last = &problem.grounds[bays.back().ground];
    if (last != nullptr && !last->isStrip())
        length = (length - last->length) * last->width / problem.width;
}

bool Score::beats(const Score& other, double margin) const {
    if (missing != other.missing)
        return other.missing.empty() || (!missing.empty() && missing < other.missing);
    return std::abs(cost - other.cost) > 1e-10 * cost ? cost < other.cost : length < other.length - margin;
}

std::vector<int> missingPieces(const Problem& problem, const Arrangement& arrangement) {
    std::vector<int> unplaced(problem.kinds.size());
    for (int piece = 0; piece < problem.wanted; ++piece)
        unplaced[problem.pieces[piece].kind] += int(!arrangement[piece].placed());
    std::vector<int> missing;
    for (int piece = problem.wanted; piece-- > 0;)
        if (unplaced[problem.pieces[piece].kind]-- > 0)
            missing.push_back(piece);
    return missing;
}

std::vector<Bay> baysOf(const Problem& problem, const Arrangement& arrangement) {
    std::vector<Bay> bays(bayCount(arrangement));
    for (const Spot& spot : arrangement)
        if (spot.placed())
            bays[spot.bay] = problem.grounds[spot.ground].upTo(kInfinity);
    return bays;
}

void renumberBays(const Problem& problem, Arrangement& arrangement) {
    std::vector<double> remnants(bayCount(arrangement), kInfinity);
    if (remnants.size() < 2)
        return;
    for (const Spot& spot : arrangement) {
        const Ground& ground = problem.grounds[spot.ground];
        if (spot.placed())
            remnants[spot.bay] =
                std::min(remnants[spot.bay],
                         (ground.length - spot.position.x - spot.stance.body.max.x) * ground.width);
    }
    std::vector<int> used;
    for (int bay = 0; bay < std::ssize(remnants); ++bay)
        if (remnants[bay] < kInfinity)
            used.push_back(bay);
    const std::vector<Bay> bays = baysOf(problem, arrangement);
    const Ground* pinnedLast = pinnedAtEnd(problem, bays);
    const auto rankOf = [&](int bay) {
        const Ground& ground = problem.grounds[bays[bay].ground];
        return std::tuple(&ground == pinnedLast, ground.pins.empty(), remnants[bay]);
    };
    const auto emptiest = std::max_element(used.rbegin(), used.rend(), [&](int a, int b) {
                              return rankOf(a) < rankOf(b);
                          }).base();
    std::rotate(emptiest - 1, emptiest, used.end());
    std::vector<int> numbers(remnants.size());
    for (int number = 0; number < std::ssize(used); ++number)
        numbers[used[number]] = number;
    for (Spot& spot : arrangement)
        if (spot.placed())
            spot.bay = numbers[spot.bay];
}

double leastLength(const Problem& problem, const Arrangement& arrangement) {
    const std::vector<Bay> bays = baysOf(problem, arrangement);
    if (bays.empty())
        return 0;
    const Ground& last = problem.grounds[bays.back().ground];
    double area = last.pinnedArea;
    double longest = 0;
    for (int piece = 0; piece < std::ssize(arrangement); ++piece) {
        if (arrangement[piece].placed()) {
            area += problem.kindOf(piece).area;
            longest = std::max(longest, problem.kindOf(piece).stances.front().body.width());
        }
    }
    for (size_t bay = 0; bay + 1 < bays.size(); ++bay)
        area -= problem.grounds[bays[bay].ground].area;
    return std::max({area / bays.back().width, bays.size() == 1 ? longest : 0, last.front});
}

bool isOptimal(const Problem& problem, const Arrangement& arrangement) {
    return problem.grounds.size() == 1 && missingPieces(problem, arrangement).empty() &&
           lengthOf(arrangement) <= leastLength(problem, arrangement) + 4 * problem.slack;
}

} // namespace nestwright
