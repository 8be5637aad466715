#include "core/io/svg_writer.h"

#include "core/io/text.h"

#include <fmt/format.h>

namespace nestwright {
namespace {

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char letter : printable(text)) {
        if (std::string_view("<>&\"'").find(letter) == std::string_view::npos)
            safe += letter;
        else
            safe += fmt::format("&#{};", int(letter));
    }
    return safe;
}

std::string pathData(const Contour& contour, const Box& page) {
    // SVG's y axis points down.
    const auto onPage = [&](Point p) {
        return plainNumber(p.x - page.min.x) + ' ' + plainNumber(page.max.y - p.y);
    };
    std::string data = 'M' + onPage(contour.vertices.front().point);
    for (size_t i = 0; i < contour.pieceCount(); ++i) {
        const auto [from, bulge] = contour.vertices[i];
        const Point to = contour.endOfPiece(i);
        if (isArc(from, to, bulge))
            data +=
                fmt::format(" A{0} {0} 0 {1:d} {2:d} {3}", plainNumber(arcBetween(from, to, bulge).radius),
                            std::abs(bulge) > 1, bulge < 0, onPage(to));
        else if (i + 1 < contour.vertices.size())
            data += " L" + onPage(to);
    }
    return contour.closed ? data + " Z" : data;
}

} // namespace

std::string sheetSvg(const ValidLayout& valid, size_t sheet) {
    const Sheet& drawn = valid.layout().sheets.at(sheet);
    const Box page = bounds(drawn.shape.outer);
    // A hairline to a cutter; numbers without a unit may be of any size, so there it follows the page.
    const double lineWidth = valid.job().units == Units::Millimetres ? 0.1 : page.height() / 500;
    std::string svg =
        fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}">
<g fill="none" stroke="#000000" stroke-width="{2}" stroke-linejoin="round">
)",
                    plainNumber(page.width()), plainNumber(page.height()), plainNumber(lineWidth));
    for (const Placement& placement : drawn.placements) {
        const Part& part = valid.job().parts[placement.part];
        svg += fmt::format("<g><title>{}</title>\n", escaped(part.name));
        size_t written = 0;
        for (const Stroke* stroke : part.drawing.inCuttingOrder())
            svg += fmt::format("  <path{} d=\"{}\"/>\n",
                               written++ < part.drawing.marks.size() ? R"( stroke="#0000ff")" : "",
                               pathData(transformed(stroke->contour, Transform(placement.pose)), page));
        svg += "</g>\n";
    }
    return svg + "</g>\n</svg>\n";
}

} // namespace nestwright
