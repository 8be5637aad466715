#include "core/io/drawing/tidy.h"

namespace nestwright {
namespace {

bool isLine(const Contour::Vertex& vertex) {
    return vertex.bulge == 0 && vertex.handles.empty();
}

bool turnsBack(Point before, Point at, Point after) {
    return dot(at - before, after - at) < 0 &&
           std::abs(cross(at - before, after - at)) <=
               kSamePoint * std::max(distance(before, at), distance(at, after));
}

/// Overlapping lines go forth, back and forth again. One turn back is a slit, and stays.
void dropOverlapAtEnd(std::vector<Contour::Vertex>& vertices) {
    if (vertices.size() < 4)
        return;
    const auto first = vertices.end() - 4;
    const Segment whole{first[0].point, first[3].point};
    const auto isCovered = [&](Point point) {
        return distance(whole.nearestTo(point), point) <= 2 * kSamePoint;
    };
    if (std::all_of(first, first + 3, isLine) && turnsBack(first[0].point, first[1].point, first[2].point) &&
        isCovered(first[1].point) && isCovered(first[2].point))
        vertices.erase(first + 1, first + 3);
}

bool formsCircle(const Contour& contour) {
    if (!contour.piece(0).isArc())
        return false;
    const Arc first = contour.piece(0).arc();
    double sweep = 0;
    for (const Stretch& piece : contour.pieces()) {
        if (!piece.isArc() || distance(piece.arc().centre, first.centre) > 10 * kSamePoint)
            return false;
        sweep += piece.arc().sweep;
    }
    return std::abs(std::abs(sweep) - 2 * kPi) < 1e-3;
}

} // namespace

Contour tidied(Contour contour) {
    if (contour.vertices.size() == 2 && !contour.closed && isLine(contour.vertices[0]))
        return distance(contour.vertices[0].point, contour.vertices[1].point) < kSamePoint ? Contour()
                                                                                           : contour;
    Contour clean{{}, false};
    for (Stretch& piece : contour.pieces()) {
        if (!clean.vertices.empty())
            piece.from = clean.vertices.back().point;
        if (piece.box().diagonal() < kSamePoint)
            continue;
        // A piece that comes back to its start needs a second vertex to be a loop.
        if (distance(piece.from, piece.to) < kSamePoint) {
            clean.append(piece.between(0, 0.5));
            piece = piece.between(0.5, 1);
        }
        clean.append(std::move(piece));
        dropOverlapAtEnd(clean.vertices);
    }
    if (clean.vertices.size() < 3 ||
        distance(clean.vertices.front().point, clean.vertices.back().point) >= kSamePoint)
        return clean;
    if (clean.vertices.size() == 3 && isLine(clean.vertices[0]) && isLine(clean.vertices[1])) {
        clean.vertices.pop_back();
        return clean;
    }
    clean.joinEnds();
    if (!formsCircle(clean))
        return clean;
    const Arc arc = clean.piece(0).arc();
    return circle(arc.centre, arc.radius);
}

double lengthOf(const Contour& contour) {
    const Ring path = flattened(contour);
    return path.empty() ? 0 : perimeter(path) - (contour.closed ? 0 : distance(path.front(), path.back()));
}

} // namespace nestwright
