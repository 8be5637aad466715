#include "core/io/dxf/dxf_writer.h"

#include "core/io/text.h"

#include <fmt/format.h>

#include <map>
#include <utility>

// Written directly, since dxflib writes only to a named file and does not report a failed write.
namespace nestwright {
namespace {

/// Handles that other objects refer to; the rest are counted from kFirstFreeHandle.
enum Handle : unsigned {
    kNoOwner,
    kRootDictionary,
    kGroupDictionary,
    kPlotStyleDictionary,
    kPlotStyle,
    kModelSpace,
    kPaperSpace,
    kFirstFreeHandle = 0x20
};

/// In ASCII, without the characters that AutoCAD forbids in a name.
std::string layerName(const std::string& layer) {
    constexpr size_t kLongest = 240;
    std::string name;
    for (const char32_t code : codePoints(trimmed(printable(layer)))) {
        if (name.size() > kLongest)
            break;
        if (code > 0xffff || std::u32string_view(U"<>/\\\":;?*|,=`").find(code) != std::u32string_view::npos)
            name += '_';
        else
            name += code < 0x80 ? std::string(1, char(code)) : fmt::format("\\U+{:04X}", unsigned(code));
    }
    return name.empty() ? "0" : name;
}

class DxfWriter {
public:
    std::string write(const Job& job, const Sheet& sheet) && {
        const Box extents = bounds(sheet.shape.outer);
        m_layers = {{"0", "0"}};
        beginSection("ENTITIES");
        for (const Placement& placement : sheet.placements)
            for (const Stroke* stroke : job.parts[placement.part].drawing.inCuttingOrder())
                entity(transformed(stroke->contour, Transform(placement.pose)), stroke->layer);
        group(0, "ENDSEC");
        const std::string entities = std::exchange(m_text, {});

        tables(extents);
        blocks();
        m_text += entities;
        objects();
        group(0, "EOF");
        const std::string body = std::exchange(m_text, {});
        header(job.units, extents);
        return m_text + body;
    }

private:
    void group(int code, std::string_view value) {
        fmt::format_to(std::back_inserter(m_text), "{:3}\n{}\n", code, value);
    }
    void group(int code, double value) { group(code, plainNumber(value)); }
    void groups(std::initializer_list<std::pair<int, std::string_view>> list) {
        for (const auto& [code, value] : list)
            group(code, value);
    }
    void handle(int code, unsigned value) { group(code, fmt::format("{:X}", value)); }
    void point(int code, Point p) {
        group(code, p.x);
        group(code + 10, p.y);
    }
    void beginSection(const char* name) { groups({{0, "SECTION"}, {2, name}}); }

    void beginObject(const char* type, unsigned owner, unsigned own = 0) {
        group(0, type);
        handle(5, own != 0 ? own : m_nextHandle++);
        handle(330, owner);
    }

    void header(Units units, const Box& extents) {
        beginSection("HEADER");
        groups({{9, "$ACADVER"}, {1, "AC1015"}, {9, "$DWGCODEPAGE"}, {3, "ANSI_1252"}, {9, "$HANDSEED"}});
        handle(5, m_nextHandle);
        groups({{9, "$INSUNITS"},
                {70, units == Units::Millimetres ? "4" : "0"},
                {9, "$MEASUREMENT"},
                {70, "1"}});
        for (const auto& [name, corner] :
             {std::pair("$EXTMIN", extents.min), std::pair("$EXTMAX", extents.max)}) {
            group(9, name);
            point(10, corner);
            group(30, 0.0);
        }
        group(0, "ENDSEC");
        beginSection("CLASSES");
        group(0, "ENDSEC");
    }

    void beginTable(const char* name, size_t entries) {
        groups({{0, "TABLE"}, {2, name}});
        m_table = m_nextHandle++;
        handle(5, m_table);
        groups({{330, "0"}, {100, "AcDbSymbolTable"}, {70, std::to_string(entries)}});
    }

    void beginEntry(const char* type, const char* subclass, std::string_view name, unsigned own = 0) {
        beginObject(type, m_table, own);
        groups({{100, "AcDbSymbolTableRecord"}, {100, subclass}, {2, name}, {70, "0"}});
    }

    void tables(const Box& extents) {
        beginSection("TABLES");
        beginTable("VPORT", 1);
        beginEntry("VPORT", "AcDbViewportTableRecord", "*Active");
        point(10, {0, 0});
        point(11, {1, 1});
        point(12, extents.centre());
        group(40, 1.1 * std::max(extents.height(), extents.width() / 1.5));
        groups({{41, "1.5"}, {0, "ENDTAB"}});

        beginTable("LTYPE", 3);
        for (const char* name : {"ByBlock", "ByLayer", "Continuous"}) {
            beginEntry("LTYPE", "AcDbLinetypeTableRecord", name);
            groups({{3, ""}, {72, "65"}, {73, "0"}, {40, "0"}});
        }
        group(0, "ENDTAB");

        beginTable("LAYER", m_layers.size());
        for (const auto& [key, name] : m_layers) {
            beginEntry("LAYER", "AcDbLayerTableRecord", name);
            groups({{62, "7"}, {6, "Continuous"}});
            handle(390, kPlotStyle);
        }
        group(0, "ENDTAB");

        beginTable("STYLE", 1);
        beginEntry("STYLE", "AcDbTextStyleTableRecord", "Standard");
        groups({{40, "0"}, {41, "1"}, {50, "0"}, {71, "0"}, {42, "2.5"}, {3, "txt"}, {4, ""}, {0, "ENDTAB"}});
        for (const char* name : {"VIEW", "UCS"}) {
            beginTable(name, 0);
            group(0, "ENDTAB");
        }
        beginTable("APPID", 1);
        beginEntry("APPID", "AcDbRegAppTableRecord", "ACAD");
        group(0, "ENDTAB");
        beginTable("DIMSTYLE", 0);
        groups({{100, "AcDbDimStyleTable"}, {0, "ENDTAB"}});
        beginTable("BLOCK_RECORD", 2);
        beginEntry("BLOCK_RECORD", "AcDbBlockTableRecord", "*Model_Space", kModelSpace);
        beginEntry("BLOCK_RECORD", "AcDbBlockTableRecord", "*Paper_Space", kPaperSpace);
        groups({{0, "ENDTAB"}, {0, "ENDSEC"}});
    }

    void blocks() {
        beginSection("BLOCKS");
        for (const auto& [name, owner] :
             {std::pair("*Model_Space", kModelSpace), std::pair("*Paper_Space", kPaperSpace)}) {
            beginObject("BLOCK", owner);
            groups({{100, "AcDbEntity"}, {8, "0"}, {100, "AcDbBlockBegin"}, {2, name}, {70, "0"}});
            groups({{10, "0"}, {20, "0"}, {30, "0"}, {3, name}, {1, ""}});
            beginObject("ENDBLK", owner);
            groups({{100, "AcDbEntity"}, {8, "0"}, {100, "AcDbBlockEnd"}});
        }
        group(0, "ENDSEC");
    }

    void objects() {
        beginSection("OBJECTS");
        beginObject("DICTIONARY", kNoOwner, kRootDictionary);
        groups({{100, "AcDbDictionary"}, {281, "1"}, {3, "ACAD_GROUP"}});
        handle(350, kGroupDictionary);
        group(3, "ACAD_PLOTSTYLENAME");
        handle(350, kPlotStyleDictionary);
        beginObject("DICTIONARY", kRootDictionary, kGroupDictionary);
        groups({{100, "AcDbDictionary"}, {281, "1"}});
        beginObject("ACDBDICTIONARYWDFLT", kRootDictionary, kPlotStyleDictionary);
        groups({{100, "AcDbDictionary"}, {281, "1"}, {3, "Normal"}});
        handle(350, kPlotStyle);
        group(100, "AcDbDictionaryWithDefault");
        handle(340, kPlotStyle);
        beginObject("ACDBPLACEHOLDER", kPlotStyleDictionary, kPlotStyle);
        group(0, "ENDSEC");
    }

    void entity(const Contour& contour, const std::string& layer) {
        // Layer names that differ only in case are one layer.
        const std::string name = layerName(layer);
        const std::string& listed = m_layers.try_emplace(upperCased(name), name).first->second;
        const std::vector<Contour::Vertex>& vertices = contour.vertices;
        const bool isCircle = contour.closed && vertices.size() == 2 && std::abs(vertices[0].bulge) == 1 &&
                              vertices[1].bulge == vertices[0].bulge;
        beginObject(isCircle ? "CIRCLE" : "LWPOLYLINE", kModelSpace);
        groups({{100, "AcDbEntity"}, {8, listed}, {100, isCircle ? "AcDbCircle" : "AcDbPolyline"}});
        if (isCircle) {
            point(10, (vertices[0].point + vertices[1].point) * 0.5);
            group(30, 0.0);
            group(40, distance(vertices[0].point, vertices[1].point) / 2);
            return;
        }
        groups({{90, std::to_string(vertices.size())}, {70, contour.closed ? "1" : "0"}});
        for (const Contour::Vertex& vertex : vertices) {
            point(10, vertex.point);
            if (vertex.bulge != 0)
                group(42, vertex.bulge);
        }
    }

    std::string m_text;
    unsigned m_nextHandle = kFirstFreeHandle;
    unsigned m_table = 0;
    std::map<std::string, std::string> m_layers;
};

} // namespace

std::string sheetDxf(const ValidLayout& valid, size_t sheet) {
    return DxfWriter().write(valid.job(), valid.layout().sheets.at(sheet));
}

} // namespace nestwright
