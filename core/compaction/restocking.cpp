#include "core/compaction/restocking.h"

#include "core/collision/score.h"

#include <numeric>

namespace nestwright {
namespace {

constexpr int kTries = 40;
/// Cheaper stock is tried if it needs the sheets at most this much fuller than the fullest is now.
constexpr double kHope = 1.06;

std::vector<int> sheetsLeft(const Problem& problem, const std::vector<Bay>& bays) {
    std::vector<int> left;
    left.reserve(problem.grounds.size());
    for (const Ground& ground : problem.grounds)
        left.push_back(ground.count);
    for (const Bay& bay : bays)
        --left[bay.ground];
    return left;
}

std::vector<double> areasInBays(const Problem& problem, const Arrangement& arrangement) {
    std::vector<double> areas(bayCount(arrangement));
    for (int piece = 0; piece < std::ssize(arrangement); ++piece)
        if (arrangement[piece].placed())
            areas[arrangement[piece].bay] += problem.kindOf(piece).area;
    return areas;
}

void addCopyOf(const Kind& kind, Plan& plan) {
    for (int piece = kind.first; piece < kind.first + kind.count; ++piece)
        if (!plan.arrangement[piece].placed() &&
            std::find(plan.loose.begin(), plan.loose.end(), piece) == plan.loose.end())
            return plan.loose.push_back(piece);
}

/// Takes out about `area` of the pieces above this level.
void makeRoom(const Problem& problem, int level, double area, Plan& plan, Random& random) {
    std::vector<int> placedCopies(problem.kinds.size());
    std::vector<int> placed;
    for (int piece = 0; piece < problem.wanted; ++piece) {
        if (plan.arrangement[piece].placed()) {
            ++placedCopies[problem.pieces[piece].kind];
            placed.push_back(piece);
        }
    }
    random.shuffle(placed);
    for (auto piece = placed.begin(); piece != placed.end() && area > 0; ++piece) {
        const Kind& kind = problem.kindOf(*piece);
        int& copies = placedCopies[problem.pieces[*piece].kind];
        if (problem.pieces[kind.first + copies - 1].level > level) {
            plan.arrangement[*piece] = Spot::nowhere();
            area -= kind.area;
            --copies;
        }
    }
}

} // namespace

std::optional<Plan> planWithMorePieces(const Problem& problem, const Arrangement& arrangement,
                                       Random& random) {
    std::vector<int> missing = missingPieces(problem, arrangement);
    if (missing.empty())
        return std::nullopt;
    const auto rankOf = [&](int piece) {
        return std::pair(problem.pieces[piece].level, problem.kindOf(piece).area);
    };
    std::sort(missing.begin(), missing.end(),
              [&](int a, int b) { return std::pair(rankOf(a), a) < std::pair(rankOf(b), b); });
    // The first may fit nowhere, so the others get a turn too.
    const size_t chosen =
        random.chance(0.6) ? 0 : size_t(std::pow(random.uniform(), 2) * double(missing.size()));
    const Kind& kind = problem.kindOf(missing[chosen]);
    const int level = problem.pieces[missing[chosen]].level;
    Plan plan{arrangement, baysOf(problem, arrangement)};
    addCopyOf(kind, plan);

    const std::vector<int> left = sheetsLeft(problem, plan.bays);
    if (const Ground& ground = random.pick(problem.grounds);
        left[ground.number] > 0 && (plan.bays.empty() || random.chance(0.7))) {
        plan.bays.push_back(ground.upTo(kInfinity));
        return plan;
    }
    if (random.chance(0.5))
        return plan;
    makeRoom(problem, level, kind.area * random.between(0.5, 3), plan, random);
    // Two smaller pieces are worth more than one large one of their level.
    const int large = random.below(problem.wanted);
    if (chosen + 1 < missing.size() && problem.pieces[missing[chosen + 1]].level == level &&
        problem.levels == 1 + problem.pieces[large].level && plan.arrangement[large].placed() &&
        problem.kindOf(large).area > 1.5 * kind.area) {
        addCopyOf(problem.kindOf(missing[chosen + 1]), plan);
        plan.arrangement[large] = Spot::nowhere();
    }
    return plan;
}

std::optional<Plan> planOnCheaperStock(const Problem& problem, const Arrangement& arrangement,
                                       Random& random) {
    const std::vector<Bay> bays = baysOf(problem, arrangement);
    if (bays.empty() || (bays.size() == 1 && problem.grounds.size() == 1))
        return std::nullopt;
    const std::vector<double> areas = areasInBays(problem, arrangement);
    double fullest = 0;
    double capacity = 0;
    for (size_t bay = 0; bay < bays.size(); ++bay) {
        fullest = std::max(fullest, areas[bay] / problem.grounds[bays[bay].ground].area);
        capacity += problem.grounds[bays[bay].ground].area;
    }
    // A single sheet shows how densely the pieces lie only as far as it is used.
    fullest = std::max(fullest, areas.back() / (lengthOf(arrangement) * bays.back().width));
    const double needed =
        std::accumulate(areas.begin(), areas.end(), 0.0) / std::min(1 + 1e-9, kHope * fullest);

    for (int attempt = 0; attempt < kTries; ++attempt) {
        Plan plan{{}, bays};
        std::vector<int> left = sheetsLeft(problem, bays);
        const int last = static_cast<int>(bays.size()) - 1;
        std::vector<int> changed{random.chance(0.7) ? last : random.below(last + 1)};
        if (const int other = random.below(last + 1); other != changed.front() && random.chance(0.5))
            changed.push_back(other);
        double saved = 0;
        double room = capacity;
        for (const int bay : changed) {
            const Ground& ground = problem.grounds[bays[bay].ground];
            saved += ground.cost;
            room -= ground.area;
            ++left[ground.number];
            plan.bays[bay].length = 0;
        }
        for (size_t added = 0; added < 3 && room < needed; ++added) {
            const Ground& ground = random.pick(problem.grounds);
            if (left[ground.number]-- <= 0)
                break;
            saved -= ground.cost;
            room += ground.area;
            (added < changed.size() ? plan.bays[changed[changed.size() - 1 - added]]
                                    : plan.bays.emplace_back()) = ground.upTo(kInfinity);
        }
        if (saved <= 1e-9 || room < needed)
            continue;
        plan.arrangement = arrangement;
        for (int piece = 0; piece < std::ssize(arrangement); ++piece)
            if (const Spot& spot = arrangement[piece]; spot.placed() &&
                                                       plan.bays[spot.bay].ground != spot.ground &&
                                                       !plan.bays[spot.bay]
                                                            .roomFor(spot.stance)
                                                            .grown(problem.formOf(piece).diameter / 4)
                                                            .contains(spot.position))
                plan.loose.push_back(piece);
        return plan;
    }
    return std::nullopt;
}

} // namespace nestwright
