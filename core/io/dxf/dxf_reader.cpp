#include "core/io/dxf/dxf_reader.h"

#include "core/io/drawing/assemble.h"
#include "core/io/dxf/dxf_records.h"
#include "core/io/text.h"

#include <dxflib/dl_creationadapter.h>
#include <dxflib/dl_dxf.h>
#include <fmt/format.h>

#include <array>
#include <charconv>
#include <set>
#include <sstream>

namespace nestwright {
namespace {

/// Millimetres in each unit of $INSUNITS; 0 where the code names none that parts are drawn in.
constexpr std::array<double, 15> kMillimetresByUnitCode{0, 25.4,   304.8, 0, 1, 10,    1000, 0,
                                                        0, 0.0254, 914.4, 0, 0, 0.001, 100};

/// Collects what dxflib makes of the groups that it is fed.
class ContourCollector : public DL_CreationAdapter {
public:
    void addLine(const DL_LineData& line) override {
        contour = {{{{line.x1, line.y1}, 0}, {{line.x2, line.y2}, 0}}, false};
    }
    void addCircle(const DL_CircleData& data) override { contour = circle({data.cx, data.cy}, data.radius); }
    void addArc(const DL_ArcData& arc) override {
        const auto at = [&](double degrees) { return Point{arc.cx, arc.cy} + turnOf(degrees) * arc.radius; };
        const double sweep = normalisedDegrees(arc.angle2 - arc.angle1);
        if (sweep < 1e-9 || sweep > 360 - 1e-9)
            contour =
                std::abs(arc.angle2 - arc.angle1) < 1 ? Contour() : circle({arc.cx, arc.cy}, arc.radius);
        else
            contour = {{{at(arc.angle1), std::tan(toRadians(sweep) / 4)}, {at(arc.angle2), 0}}, false};
    }
    void addPolyline(const DL_PolylineData& polyline) override { contour = {{}, (polyline.flags & 1) != 0}; }
    void addVertex(const DL_VertexData& vertex) override {
        contour.vertices.push_back({{vertex.x, vertex.y}, vertex.bulge});
    }

    Contour contour;
};

/// Undoes the \U+XXXX escapes of files before R2007.
std::string unescaped(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        unsigned code = 0;
        const bool escape =
            text.starts_with("\\U+") && text.size() >= 7 &&
            std::from_chars(text.data() + 3, text.data() + 7, code, 16).ptr == text.data() + 7;
        if (escape)
            appendUtf8(plain, code);
        else
            plain.push_back(text.front());
        text.remove_prefix(escape ? 7 : 1);
    }
    return printable(plain);
}

class DxfReader {
public:
    DxfReader(std::string file, const DrawingOptions& options)
        : m_file(std::move(file)), m_options(options) {}

    Reading read(std::string_view text) && {
        forEachDxfRecord(text, m_file, [&](const DxfRecord& record) { visit(record); });
        const std::optional<double> unit = m_options.unit ? m_options.unit : m_unit;
        for (DrawnStroke& drawn : m_strokes)
            scale(drawn, unit.value_or(1));
        Reading reading = assembleParts(m_strokes, m_file, m_options.gap);
        const Source whole{m_file, {}};
        if (!unit)
            reading.warnings.push_back(
                whole.describe("the drawing names no unit and is taken as mm; see --units"));
        if (m_texts > 0)
            reading.warnings.push_back(whole.describe(fmt::format("text is not read ({} skipped)", m_texts)));
        return reading;
    }

private:
    Source at(int line) const { return {m_file, fmt::format("line {}", line)}; }

    void visit(const DxfRecord& record) {
        constexpr int kFrozen = 1;
        if (record.type == "$INSUNITS") {
            const double code = record.number(70, 0);
            if (code >= 0 && code < kMillimetresByUnitCode.size() && kMillimetresByUnitCode[size_t(code)] > 0)
                m_unit = kMillimetresByUnitCode[size_t(code)];
        } else if (record.section == "TABLES" && record.type == "LAYER") {
            if (record.number(62, 1) < 0 || hasFlag(record, kFrozen))
                m_hiddenLayers.insert(upperCased(record.text(2)));
        } else if (record.section == "ENTITIES") {
            visitEntity(record);
        }
    }

    static bool hasFlag(const DxfRecord& record, int flags) {
        return (static_cast<int>(std::fmod(record.number(70, 0), 65536)) & flags) != 0;
    }

    void visitEntity(const DxfRecord& record) {
        static const std::set<std::string> kRead{"LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE"};
        static const std::set<std::string> kRefused{"SPLINE", "ELLIPSE", "INSERT",
                                                    "REGION", "3DSOLID", "MLINE"};
        constexpr int kSplineFrame = 16;
        constexpr int kMesh = 16 | 64;
        if (record.type == "VERTEX") {
            if (m_inPolyline && !hasFlag(record, kSplineFrame))
                extendStroke(record);
            return;
        }
        m_inPolyline = false;
        const std::string layer = unescaped(record.text(8));
        if (record.number(67, 0) == 1 || record.number(60, 0) == 1 ||
            roleOfLayer(layer) == LayerRole::Ignore || m_hiddenLayers.contains(upperCased(record.text(8))))
            return;
        m_texts += int(record.type == "TEXT" || record.type == "MTEXT");
        if (kRefused.contains(record.type) || (record.type == "POLYLINE" && hasFlag(record, kMesh)))
            throw InputError(
                at(record.line),
                fmt::format("this {} cannot be read; explode it or convert it to a polyline", record.type));
        if (!kRead.contains(record.type))
            return;

        // Except for lines, an entity drawn from below has its x axis reversed.
        const bool flat =
            record.type == "LINE" || std::hypot(record.number(210, 0), record.number(220, 0)) < 1e-6;
        if (!flat)
            throw InputError(at(record.line),
                             fmt::format("this {} does not lie in the XY plane", record.type));
        m_mirrored = record.type != "LINE" && record.number(230, 1) < 0;
        m_inPolyline = record.type == "POLYLINE";
        m_strokes.push_back({{contourOf(record), layer}, record.line});
    }

    void extendStroke(const DxfRecord& vertex) {
        for (const Contour::Vertex& added : contourOf(vertex).vertices)
            m_strokes.back().stroke.contour.vertices.push_back(added);
    }

    Contour contourOf(const DxfRecord& record) {
        std::string text = fmt::format("0\n{}\n", record.type);
        // dxflib allocates by a polyline's stated vertex count, so it is given the true one.
        if (record.type == "LWPOLYLINE") {
            const auto isX = [](const DxfGroup& group) { return group.code == 10; };
            const auto count = std::count_if(record.groups.begin(), record.groups.end(), isX);
            if (count == 0)
                return {};
            text += fmt::format("90\n{}\n", count);
        }
        for (const DxfGroup& group : record.groups)
            if (group.code >= 10 && group.code <= 70)
                text += fmt::format("{}\n{}\n", group.code, parsedNumber(group.value).value_or(0));
        // An entity is complete when the next begins.
        std::istringstream stream(text + "0\nSEQEND");
        m_collector.contour = {};
        while (m_dxflib.readDxfGroups(stream, &m_collector)) {
        }
        return transformed(std::move(m_collector.contour), Transform({{}, 0, m_mirrored}));
    }

    void scale(DrawnStroke& drawn, double unit) const {
        for (auto& [point, bulge] : drawn.stroke.contour.vertices) {
            point = point * unit;
            if (std::max({std::abs(point.x), std::abs(point.y), std::abs(bulge)}) > kLargestCoordinate)
                throw InputError(at(drawn.line),
                                 fmt::format("a number is beyond the limit of {:g}", kLargestCoordinate));
        }
    }

    std::string m_file;
    DrawingOptions m_options;
    DL_Dxf m_dxflib;
    ContourCollector m_collector;
    std::optional<double> m_unit;
    std::set<std::string> m_hiddenLayers;
    std::vector<DrawnStroke> m_strokes;
    bool m_inPolyline = false;
    bool m_mirrored = false;
    int m_texts = 0;
};

} // namespace

Reading readDxf(std::string_view bytes, const std::string& file, const DrawingOptions& options) {
    if (bytes.starts_with("AutoCAD Binary DXF"))
        throw InputError({file, {}}, "binary DXF cannot be read; save the drawing as text (ASCII) DXF");
    if (bytes.starts_with("AC10"))
        throw InputError({file, {}}, "this is a DWG; save the drawing as DXF");
    return DxfReader(file, options).read(decodedText(bytes));
}

} // namespace nestwright
