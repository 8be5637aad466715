#include "core/io/drawing/chain.h"

#include <array>
#include <map>
#include <set>

namespace nestwright {
namespace {

/// Points nearer than this, in mm, are the same point.
constexpr double kSamePoint = 1e-5;
/// An end considers at most this many others from each cell, so that a heap of ends costs no square time.
constexpr size_t kMostRivals = 32;

using PieceKey = std::array<long long, 5>;

PieceKey keyOf(Point from, Point to, double bulge) {
    // The shift keeps round coordinates away from the steps of the rounding.
    const auto step = [](double value) { return std::llround(value / kSamePoint + 0.137); };
    return std::min(PieceKey{step(from.x), step(from.y), step(to.x), step(to.y), step(bulge)},
                    PieceKey{step(to.x), step(to.y), step(from.x), step(from.y), step(-bulge)});
}

/// The keys of the contour's pieces, whatever its direction and starting point.
std::vector<PieceKey> keysOf(const Contour& contour) {
    std::vector<PieceKey> keys;
    for (size_t i = 0; i < contour.pieceCount(); ++i)
        keys.push_back(keyOf(contour.vertices[i].point, contour.endOfPiece(i), contour.vertices[i].bulge));
    std::sort(keys.begin(), keys.end());
    return keys;
}

Contour withoutEmptyPieces(const Contour& contour) {
    Contour clean{{}, contour.closed};
    for (const Contour::Vertex& vertex : contour.vertices) {
        if (!clean.vertices.empty() && distance(clean.vertices.back().point, vertex.point) < kSamePoint)
            clean.vertices.back().bulge = vertex.bulge;
        else
            clean.vertices.push_back(vertex);
    }
    if (clean.vertices.size() > 2 &&
        distance(clean.vertices.front().point, clean.vertices.back().point) < kSamePoint) {
        clean.vertices.pop_back();
        clean.closed = true;
    }
    return clean;
}

/// Stroke i has the ends 2i and 2i + 1. Returns each end's partner, or -1.
std::vector<int> pairedEnds(const std::vector<DrawnStroke>& open, double gap) {
    std::vector<Point> ends;
    for (const DrawnStroke& drawn : open)
        ends.insert(ends.end(), {drawn.stroke.contour.vertices.front().point,
                                 drawn.stroke.contour.vertices.back().point});
    std::vector<int> partners(ends.size(), -1);
    // Exact meetings go first, so that features smaller than the gap survive.
    for (const double reach : {kSamePoint, std::max(gap, kSamePoint)}) {
        std::map<std::pair<long long, long long>, std::vector<int>> cells;
        std::vector<std::tuple<double, int, int>> links;
        for (int end = 0; end < std::ssize(ends); ++end) {
            if (partners[end] >= 0)
                continue;
            const long long column = std::llround(ends[end].x / reach);
            const long long row = std::llround(ends[end].y / reach);
            for (long long x = column - 1; x <= column + 1; ++x)
                for (auto cell = cells.lower_bound({x, row - 1});
                     cell != cells.end() && cell->first <= std::pair(x, row + 1); ++cell)
                    for (const int other : cell->second)
                        if (const double apart = distance(ends[end], ends[other]); apart <= reach)
                            links.emplace_back(apart, other, end);
            if (std::vector<int>& cell = cells[{column, row}]; cell.size() < kMostRivals)
                cell.push_back(end);
        }
        std::sort(links.begin(), links.end());
        for (const auto& [apart, a, b] : links) {
            const Contour& contour = open[a / 2].stroke.contour;
            const bool foldsALine =
                a / 2 == b / 2 && contour.vertices.size() == 2 && std::abs(contour.vertices[0].bulge) < 1;
            if (partners[a] < 0 && partners[b] < 0 && !foldsALine) {
                partners[a] = b;
                partners[b] = a;
            }
        }
    }
    return partners;
}

/// Adds `next`, or closes the chain if it is null. A gap is closed by moving a straight piece's end where
/// there is one, so that arcs keep their centres.
void join(Contour& chain, const Contour* next) {
    std::vector<Contour::Vertex>& vertices = chain.vertices;
    const Point end = vertices.back().point;
    const bool afterArc = vertices[vertices.size() - 2].bulge != 0;
    vertices.pop_back();
    const size_t joint = next != nullptr ? vertices.size() : 0;
    if (next != nullptr)
        vertices.insert(vertices.end(), next->vertices.begin(), next->vertices.end());
    else
        chain.closed = true;
    if (afterArc && vertices[joint].bulge == 0)
        vertices[joint].point = end;
}

DrawnStroke followed(int firstEnd, const std::vector<DrawnStroke>& open, const std::vector<int>& partners,
                     std::vector<bool>& used) {
    const auto startingAt = [&](int end) {
        used[end / 2] = true;
        return end % 2 == 0 ? open[end / 2].stroke.contour : reversed(open[end / 2].stroke.contour);
    };
    DrawnStroke chain = open[firstEnd / 2];
    chain.stroke.contour = startingAt(firstEnd);
    for (int end = partners[firstEnd ^ 1]; end >= 0; end = partners[end ^ 1]) {
        if (end == firstEnd) {
            join(chain.stroke.contour, nullptr);
            break;
        }
        const Contour next = startingAt(end);
        join(chain.stroke.contour, &next);
        chain.line = std::min(chain.line, open[end / 2].line);
    }
    // An arc that closes on itself is a circle.
    if (chain.stroke.contour.vertices.size() == 1) {
        const Contour& only = open[firstEnd / 2].stroke.contour;
        const Arc arc = arcBetween(only.vertices[0].point, only.vertices[1].point, only.vertices[0].bulge);
        chain.stroke.contour = circle(arc.centre, arc.radius);
    }
    return chain;
}

} // namespace

std::vector<DrawnStroke> chained(const std::vector<DrawnStroke>& strokes, double gap) {
    std::vector<DrawnStroke> chains;
    std::vector<DrawnStroke> open;
    std::set<std::vector<PieceKey>> seen;
    for (DrawnStroke drawn : strokes) {
        drawn.stroke.contour = withoutEmptyPieces(drawn.stroke.contour);
        if (drawn.stroke.contour.vertices.size() > 1 && seen.insert(keysOf(drawn.stroke.contour)).second)
            (drawn.stroke.contour.closed ? chains : open).push_back(std::move(drawn));
    }

    const std::vector<int> partners = pairedEnds(open, gap);
    std::vector<bool> used(open.size());
    for (const bool fromFreeEnds : {true, false}) {
        for (int end = 0; end < std::ssize(partners); ++end) {
            if (used[end / 2] || (fromFreeEnds && partners[end] >= 0))
                continue;
            DrawnStroke chain = followed(end, open, partners, used);
            if (!chain.stroke.contour.closed || seen.insert(keysOf(chain.stroke.contour)).second)
                chains.push_back(std::move(chain));
        }
    }
    std::stable_sort(chains.begin(), chains.end(),
                     [](const DrawnStroke& a, const DrawnStroke& b) { return a.line < b.line; });
    return chains;
}

} // namespace nestwright
