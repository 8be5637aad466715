#include "core/geometry/arc_offset.h"

#include "core/geometry/indexed_ring.h"

#include <functional>
#include <numeric>
#include <tuple>

// Offsets each piece, cuts the results where they cross, drops what lies too near the chain or on its left,
// and joins the rest.
namespace nestwright {
namespace {

/// Ends this near each other are one point, and failing that, those within a gap.
constexpr double kSamePoint = 1e-4;
constexpr double kLargestGap = 3e-3;
constexpr double kTooNear = 1e-6;
/// In radians.
constexpr double kShallowTurn = 0.05;

Box boxOf(const Stretch& piece) {
    return piece.box().grown(kSamePoint);
}

/// Nothing if an arc shrinks away.
std::optional<Stretch> movedRight(const Stretch& piece, double by) {
    if (piece.isArc() && piece.bulge < 0 && piece.arc().radius < by + kTooNear)
        return std::nullopt;
    return Stretch{piece.from - leftOf(tangentAt(piece, 0)) * by, piece.to - leftOf(tangentAt(piece, 1)) * by,
                   piece.bulge};
}

std::vector<Stretch> rawOffset(const std::vector<Stretch>& chain, double by) {
    const size_t count = chain.size();
    std::vector<std::optional<Stretch>> moved(count);
    std::vector<std::optional<Stretch>> corners(count);
    std::vector<std::pair<double, double>> ranges(count, {0, 1});
    for (size_t i = 0; i < count; ++i)
        moved[i] = movedRight(chain[i], by);
    for (size_t i = 0; i < count; ++i) {
        const size_t next = (i + 1) % count;
        const Point before = tangentAt(chain[i], 1);
        const Point after = tangentAt(chain[next], 0);
        const double turn = std::atan2(cross(before, after), dot(before, after));
        if (std::abs(turn) * by < kSamePoint)
            continue;
        if (turn > 0 || turn < kTooNear - kPi) {
            corners[i] = {chain[i].to - leftOf(before) * by, chain[i].to - leftOf(after) * by,
                          std::tan(std::abs(turn) / 4)};
        } else if (moved[i] && moved[next] && turn > -kShallowTurn) {
            // In a shallow corner the overshoot is hardly too near, so it is trimmed here.
            for (const auto& [own, other] : crossingsOf(*moved[i], *moved[next]))
                if (distance(moved[i]->at(own), moved[i]->to) < -turn * by)
                    std::tie(ranges[i].second, ranges[next].first) = std::pair(own, other);
        }
    }
    std::vector<Stretch> raw;
    for (size_t i = 0; i < count; ++i) {
        if (moved[i] && ranges[i].first < ranges[i].second)
            raw.push_back(moved[i]->between(ranges[i].first, ranges[i].second));
        if (corners[i])
            raw.push_back(*corners[i]);
    }
    std::erase_if(raw, [](const Stretch& piece) { return distance(piece.from, piece.to) < kTooNear; });
    return raw;
}

std::vector<Stretch> farEnough(const std::vector<Stretch>& raw, const std::vector<Stretch>& chain,
                               double by) {
    const BoxTree rawTree = BoxTree::of(raw, boxOf);
    const BoxTree chainTree = BoxTree::of(chain, boxOf);
    Contour whole{{}, false};
    for (const Stretch& piece : chain)
        whole.append(piece);
    whole.joinEnds();
    const IndexedRing ring(flattened(whole, std::min(by / 4, kCurveTolerance)));
    const bool rightIsInside = signedArea(whole) < 0;
    std::vector<Stretch> kept;
    for (const Stretch& piece : raw) {
        const double margin = kSamePoint / lengthOf(piece);
        std::vector<double> cuts{0, 1};
        rawTree.forEach(boxOf(piece), [&](int other) {
            if (&raw[other] != &piece)
                for (const auto& [t, onOther] : crossingsOf(piece, raw[other]))
                    if (t > margin && t < 1 - margin)
                        cuts.push_back(t);
        });
        std::sort(cuts.begin(), cuts.end());
        for (size_t i = 0; i + 1 < cuts.size(); ++i) {
            const auto isTooNear = [&](double share) {
                const Point point = piece.at(std::lerp(cuts[i], cuts[i + 1], share));
                return chainTree.any(Box{point, point}.grown(by), [&](int other) {
                    return distanceTo(chain[other], point) < by - kTooNear;
                });
            };
            if (cuts[i + 1] - cuts[i] > 0.01 * margin && !isTooNear(0.5) && !isTooNear(0.1) &&
                !isTooNear(0.9) && ring.contains(piece.at((cuts[i] + cuts[i + 1]) / 2)) == rightIsInside)
                kept.push_back(piece.between(cuts[i], cuts[i + 1]));
        }
    }
    return kept;
}

std::optional<std::vector<Contour>> joined(const std::vector<Stretch>& pieces) {
    const BoxTree starts = BoxTree::of(pieces, [](const Stretch& piece) {
        return Box{piece.from, piece.from};
    });
    std::vector<bool> used(pieces.size());
    const auto successorOf = [&](int piece) {
        const Point end = pieces[piece].to;
        std::tuple<double, size_t, int> best(kInfinity, 0, -1);
        starts.forEach(Box{end, end}.grown(kLargestGap), [&](int other) {
            if (!used[other])
                best = std::min(best, {std::max(distance(end, pieces[other].from), kSamePoint),
                                       (other + pieces.size() - piece) % pieces.size(), other});
        });
        return std::get<2>(best);
    };
    // Crumbs may lead nowhere, so each path begins with a long piece.
    std::vector<int> longestFirst(pieces.size());
    std::iota(longestFirst.begin(), longestFirst.end(), 0);
    std::stable_sort(longestFirst.begin(), longestFirst.end(),
                     [&](int a, int b) { return lengthOf(pieces[a]) > lengthOf(pieces[b]); });
    std::vector<Contour> loops;
    for (const int first : longestFirst) {
        Contour loop{{}, false};
        double length = 0;
        for (int piece = used[first] ? -1 : first; piece >= 0; piece = successorOf(piece)) {
            used[piece] = true;
            loop.append(pieces[piece]);
            length += lengthOf(pieces[piece]);
        }
        if (length < 10 * kLargestGap)
            continue;
        if (distance(loop.vertices.front().point, loop.vertices.back().point) > kLargestGap)
            return std::nullopt;
        loop.joinEnds();
        loops.push_back(std::move(loop));
    }
    return loops;
}

} // namespace

std::optional<std::vector<Contour>> offsetWithArcs(const std::vector<Stretch>& chain, double by) {
    if (by <= 0)
        return joined(chain);
    std::vector<Stretch> raw = rawOffset(chain, by);
    if (std::optional<std::vector<Contour>> loops = joined(farEnough(raw, chain, by)))
        return loops;
    // Where a drawing has a small twist, as arcs that meet in a cusp may, the path follows its other side.
    std::vector<Stretch> backwards(chain.size());
    std::transform(chain.rbegin(), chain.rend(), backwards.begin(), std::mem_fn(&Stretch::reversed));
    for (Stretch& piece : rawOffset(backwards, by))
        raw.push_back(std::move(piece));
    return joined(farEnough(raw, chain, by));
}

} // namespace nestwright
