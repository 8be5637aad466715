#include "core/io/drawing/assemble.h"

#include "core/io/text.h"

#include <fmt/format.h>

#include <filesystem>
#include <numeric>

namespace nestwright {
namespace {

/// An open stroke on a part is a broken hole, not a mark, if its ends are nearer than this share of its
/// length.
constexpr double kNearlyClosed = 0.25;

struct Loop {
    /// Counter-clockwise.
    DrawnStroke drawn;
    Ring ring;
    Box box;
    double area = 0;
    bool isHole = false;
    int parent = -1;
    std::vector<int> holes;
    std::vector<Stroke> marks;
};

double lengthOf(const Ring& path) {
    double length = 0;
    for (size_t i = 1; i < path.size(); ++i)
        length += distance(path[i - 1], path[i]);
    return length;
}

class Assembler {
public:
    Assembler(std::string file, double gap) : m_file(std::move(file)), m_gap(gap) {}

    Reading run(const std::vector<DrawnStroke>& strokes) && {
        std::vector<DrawnStroke> cuts;
        std::vector<DrawnStroke> marks;
        for (const DrawnStroke& drawn : strokes)
            if (const LayerRole role = roleOfLayer(drawn.stroke.layer); role != LayerRole::Ignore)
                (role == LayerRole::Cut ? cuts : marks).push_back(drawn);
        for (DrawnStroke& chain : chained(cuts, m_gap)) {
            if (chain.stroke.contour.closed)
                addLoop(std::move(chain));
            else
                m_open.push_back(std::move(chain));
        }
        nestLoops();
        for (const DrawnStroke& open : m_open)
            keepOpenStroke(open);
        if (m_loops.empty())
            throw InputError({m_file, {}}, strokes.empty()
                                               ? "there are no parts: the drawing has no lines, arcs, "
                                                 "circles or polylines"
                                               : "there are no parts: no closed outline is on a cut layer");
        for (const DrawnStroke& mark : marks)
            if (!attach(mark.stroke))
                warn(mark.line, fmt::format("skipped a mark on layer {} that lies on no part",
                                            excerpt(mark.stroke.layer)));
        makeParts();
        return std::move(m_reading);
    }

private:
    Source at(int line) const { return {m_file, fmt::format("line {}", line)}; }
    void warn(int line, const std::string& text) { m_reading.warnings.push_back(at(line).describe(text)); }

    void addLoop(DrawnStroke drawn) {
        Contour& contour = drawn.stroke.contour;
        if (signedArea(contour) < 0)
            contour = reversed(contour);
        Loop& loop = m_loops.emplace_back();
        loop.ring = flattened(contour);
        loop.box = bounds(loop.ring);
        loop.area = signedArea(contour);
        loop.drawn = std::move(drawn);
    }

    /// The smallest loop round the point among the `count` largest; -1 if there is none.
    int loopAround(Point point, size_t count) const {
        while (count-- > 0)
            if (const Loop& loop = m_loops[m_largestFirst[count]];
                loop.box.contains(point) && contains(loop.ring, point))
                return m_largestFirst[count];
        return -1;
    }

    void nestLoops() {
        m_largestFirst.resize(m_loops.size());
        std::iota(m_largestFirst.begin(), m_largestFirst.end(), 0);
        std::stable_sort(m_largestFirst.begin(), m_largestFirst.end(),
                         [&](int a, int b) { return m_loops[a].area > m_loops[b].area; });
        for (size_t rank = 0; rank < m_loops.size(); ++rank) {
            Loop& loop = m_loops[m_largestFirst[rank]];
            loop.parent = loopAround(innerPoint({loop.ring, {}}), rank);
            loop.isHole = loop.parent >= 0 && !m_loops[loop.parent].isHole;
            if (loop.isHole)
                m_loops[loop.parent].holes.push_back(m_largestFirst[rank]);
        }
    }

    /// Gives the mark to the part under it, if there is one.
    bool attach(const Stroke& mark) {
        const Ring path = flattened(mark.contour);
        if (path.size() < 2)
            return true;
        const size_t middle = (path.size() - 1) / 2;
        const int loop = loopAround((path[middle] + path[middle + 1]) * 0.5, m_loops.size());
        if (loop >= 0)
            m_loops[m_loops[loop].isHole ? m_loops[loop].parent : loop].marks.push_back(mark);
        return loop >= 0;
    }

    void keepOpenStroke(const DrawnStroke& open) {
        const Ring path = flattened(open.stroke.contour);
        if (lengthOf(path) <= m_gap)
            return;
        const auto [end, other] = narrowestGap(open);
        if (distance(end, other) > kNearlyClosed * lengthOf(path) && attach(open.stroke))
            return warn(open.line, fmt::format("kept the open line from ({:g}, {:g}) as a mark on its part",
                                               path[0].x, path[0].y));
        const double width = distance(end, other);
        throw InputError(
            at(open.line),
            fmt::format("an outline is open: there is a gap of {:.3g} mm between ({:g}, {:g}) and ({:g}, "
                        "{:g}); close it in the drawing, or join it with --gap {:.3g}",
                        width, end.x, end.y, other.x, other.y, width * 1.02));
    }

    /// From an end of the stroke to the nearest other free end.
    Segment narrowestGap(const DrawnStroke& open) const {
        const std::vector<Contour::Vertex>& own = open.stroke.contour.vertices;
        Segment gap{own.back().point, own.front().point};
        for (const DrawnStroke& other : m_open) {
            if (&other == &open)
                continue;
            const std::vector<Contour::Vertex>& theirs = other.stroke.contour.vertices;
            for (const Point from : {own.front().point, own.back().point})
                for (const Point to : {theirs.front().point, theirs.back().point})
                    if (distance(from, to) < distance(gap.from, gap.to))
                        gap = {from, to};
        }
        return gap;
    }

    Part partOf(const Loop& outline, std::string name) const {
        Part part;
        part.name = std::move(name);
        part.source = at(outline.drawn.line);
        part.shape.outer = outline.ring;
        part.drawing = {{outline.drawn.stroke}, outline.marks};
        for (const int index : outline.holes) {
            const Stroke& hole = m_loops[index].drawn.stroke;
            part.drawing.cuts.push_back({reversed(hole.contour), hole.layer});
            part.shape.holes.push_back(flattened(part.drawing.cuts.back().contour));
        }
        // Checked where it was drawn, so that a message gives the drawing's coordinates.
        part.shape = normalised(std::move(part.shape));
        checkShape(part.shape, fmt::format("part \"{}\"", part.name), part.source);

        const Transform toOrigin({-outline.box.min, 0, false});
        part.shape = normalised(toOrigin(std::move(part.shape)));
        for (std::vector<Stroke>* strokes : {&part.drawing.cuts, &part.drawing.marks})
            for (Stroke& stroke : *strokes)
                stroke.contour = transformed(std::move(stroke.contour), toOrigin);
        return part;
    }

    void makeParts() {
        const std::string stem = printable(std::filesystem::path(m_file).stem().string());
        const auto outlines =
            std::count_if(m_loops.begin(), m_loops.end(), [](const Loop& loop) { return !loop.isHole; });
        std::vector<Part>& parts = m_reading.job.parts;
        for (const Loop& loop : m_loops)
            if (!loop.isHole)
                parts.push_back(
                    partOf(loop, outlines == 1 ? stem : fmt::format("{} {}", stem, parts.size() + 1)));
        m_reading.job.units = Units::Millimetres;
    }

    std::string m_file;
    double m_gap;
    std::vector<Loop> m_loops;
    std::vector<int> m_largestFirst;
    std::vector<DrawnStroke> m_open;
    Reading m_reading;
};

} // namespace

LayerRole roleOfLayer(std::string_view name) {
    const std::string upper = upperCased(name);
    const auto hasWordFrom = [&](std::initializer_list<std::string_view> starts) {
        for (const std::string_view word : split(upper, " _-.$0123456789"))
            for (const std::string_view start : starts)
                if (word.starts_with(start))
                    return true;
        return false;
    };
    if (hasWordFrom({"DEFPOINTS", "DIMENSION", "DIMS", "CONSTRUCTION"}) || upper == "DIM")
        return LayerRole::Ignore;
    return hasWordFrom({"BEND", "FOLD", "ENGRAV", "ETCH", "MARK", "SCORE", "SCRIBE"}) ? LayerRole::Mark
                                                                                      : LayerRole::Cut;
}

Reading assembleParts(const std::vector<DrawnStroke>& strokes, const std::string& file, double gap) {
    return Assembler(file, gap).run(strokes);
}

} // namespace nestwright
