#include "core/io/drawing/marks.h"

namespace nestwright {
namespace {

/// In mm. A mark that strays no further beyond the outline is kept whole.
constexpr double kOverhang = 0.05;
constexpr int kSamplesAlong = 15;

/// Spread over the stroke, also where it is one long line.
Ring samplesAlong(const Contour& contour) {
    Ring samples;
    const auto pieces = static_cast<double>(contour.pieceCount());
    for (int i = 0; i < kSamplesAlong; ++i) {
        const double place = (i + 0.5) * pieces / kSamplesAlong;
        samples.push_back(contour.piece(static_cast<size_t>(place)).at(place - std::floor(place)));
    }
    return samples;
}

/// The parameters at which the piece crosses the ring, between 0 and 1.
std::vector<double> cutsOf(const Stretch& piece, const IndexedRing& ring) {
    const Ring path = flattened({{{piece.from, piece.bulge, piece.handles}, {piece.to}}, false});
    std::vector<double> cuts{0, 1};
    for (size_t i = 0; i + 1 < path.size(); ++i)
        for (const double share : ring.crossings({path[i], path[i + 1]}))
            cuts.push_back(piece.parameterNearest(path[i] + (path[i + 1] - path[i]) * share));
    std::sort(cuts.begin(), cuts.end());
    cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
    return cuts;
}

} // namespace

bool liesAlong(const Stroke& stroke, const Loops& loops) {
    const auto isPassed = [&](Point point) { return loops.passing(point) >= 0; };
    const Ring samples = samplesAlong(stroke.contour);
    const std::vector<Contour::Vertex>& vertices = stroke.contour.vertices;
    return std::all_of(samples.begin(), samples.end(), isPassed) &&
           std::all_of(vertices.begin(), vertices.end(),
                       [&](const Contour::Vertex& vertex) { return isPassed(vertex.point); });
}

int outlineUnder(const Stroke& stroke, const Loops& loops) {
    std::map<int, int> votes;
    int best = -1;
    for (const Point point : samplesAlong(stroke.contour))
        if (const int outline = loops.outlineAround(point); outline >= 0 && ++votes[outline] > votes[best])
            best = outline;
    return best;
}

int outlineUnder(const Lettering& text, const Loops& loops) {
    const int outline = loops.outlineAround(text.middle());
    return outline >= 0 ? outline : loops.outlineAround(text.position + text.up() * 0.5);
}

std::vector<Stroke> clipped(const Stroke& mark, const IndexedRing& outline) {
    std::vector<Stroke> kept;
    bool whole = true;
    bool drawing = false;
    for (const Stretch& piece : mark.contour.pieces()) {
        const std::vector<double> cuts = cutsOf(piece, outline);
        for (size_t i = 0; i + 1 < cuts.size(); ++i) {
            const Point middle = piece.at((cuts[i] + cuts[i + 1]) / 2);
            const bool inside = outline.contains(middle) || outline.passesWithin(kOverhang / 2, middle);
            if (inside && !drawing)
                kept.push_back({{{}, false}, mark.layer, mark.colour});
            if (inside)
                kept.back().contour.append(piece.between(cuts[i], cuts[i + 1]));
            drawing = inside;
            whole = whole && inside;
        }
    }
    return whole ? std::vector{mark} : kept;
}

} // namespace nestwright
