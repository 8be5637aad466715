#include "core/geometry/convex_pieces.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

namespace nestwright {
namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Triangulation =
    CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Default, CGAL::Exact_predicates_tag>;

std::vector<Ring> triangles(const Polygon& polygon) {
    Triangulation mesh;
    for (const Segment& edge : edges(polygon))
        mesh.insert_constraint({edge.from.x, edge.from.y}, {edge.to.x, edge.to.y});
    std::vector<Ring> inside;
    for (const auto face : mesh.finite_face_handles()) {
        Ring triangle;
        for (int i = 0; i < 3; ++i)
            triangle.push_back({face->vertex(i)->point().x(), face->vertex(i)->point().y()});
        if (contains(polygon, (triangle[0] + triangle[1] + triangle[2]) * (1.0 / 3)))
            inside.push_back(std::move(triangle));
    }
    return inside;
}

/// Joins `other` to `piece` if they share an edge and the union is convex.
bool absorb(Ring& piece, const Ring& other) {
    for (size_t i = 0; i < piece.size(); ++i) {
        const size_t next = (i + 1) % piece.size();
        for (size_t k = 0; k < other.size(); ++k) {
            if (other[k] != piece[i] || pointBefore(other, k) != piece[next])
                continue;
            Ring added;
            for (size_t step = 1; step + 1 < other.size(); ++step)
                added.push_back(other[(k + step) % other.size()]);
            if (cross(piece[i] - pointBefore(piece, i), added.front() - piece[i]) < 0 ||
                cross(piece[next] - added.back(), pointAfter(piece, next) - piece[next]) < 0)
                return false;
            piece.insert(piece.begin() + static_cast<std::ptrdiff_t>(i) + 1, added.begin(), added.end());
            return true;
        }
    }
    return false;
}

} // namespace

std::vector<Ring> convexPieces(const Polygon& polygon) {
    std::vector<Ring> rest = triangles(polygon);
    std::stable_sort(rest.begin(), rest.end(),
                     [](const Ring& a, const Ring& b) { return signedArea(a) < signedArea(b); });
    std::vector<Ring> pieces;
    while (!rest.empty()) {
        Ring piece = std::move(rest.back());
        rest.pop_back();
        for (size_t i = rest.size(); i-- > 0;) {
            if (absorb(piece, rest[i])) {
                rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
                i = rest.size();
            }
        }
        pieces.push_back(std::move(piece));
    }
    return pieces;
}

} // namespace nestwright
