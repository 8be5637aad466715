#include "core/cutting/kerf.h"

#include "core/cutting/track.h"
#include "core/geometry/arc_offset.h"
#include "core/geometry/offset.h"

namespace nestwright {
namespace {

/// Without arcs, but it never fails.
std::vector<Contour> polygonalPaths(const Contour& contour, double by) {
    Polygon material{flattened(contour, kPathTolerance), {}};
    const bool isHole = signedArea(contour) < 0;
    if (isHole)
        material = {rectangle(bounds(material.outer).grown(1 + by)), {material.outer}};
    const Polygon grown = grownRound(mended(normalised(material), kPathTolerance / 20), by, kPathTolerance);
    std::vector<Contour> paths;
    forEachRing(grown, [&](const Ring& ring) {
        // Where the edges' offsets overlap they may enclose specks, which lie nearer than they should.
        const auto isNear = [&](Point point) {
            return signedDepth(material, point) > 2 * kPathTolerance - by;
        };
        if (&ring == &grown.outer ? !isHole : std::none_of(ring.begin(), ring.end(), isNear))
            paths.push_back(contourOf(ring));
    });
    return paths;
}

} // namespace

std::vector<Contour> kerfPaths(const Contour& contour, double kerf) {
    std::optional<std::vector<Contour>> paths =
        offsetWithArcs(linesAndArcs(contour, kPathTolerance), kerf / 2);
    if (!paths || (paths->empty() && signedArea(contour) > 0))
        paths = polygonalPaths(contour, kerf / 2);
    std::stable_partition(paths->begin(), paths->end(),
                          [](const Contour& path) { return signedArea(path) <= 0; });
    return std::move(*paths);
}

} // namespace nestwright
