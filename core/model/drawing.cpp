#include "core/model/drawing.h"

namespace nestwright {

std::vector<const Stroke*> Drawing::inCuttingOrder() const {
    std::vector<const Stroke*> strokes;
    strokes.reserve(marks.size() + cuts.size());
    for (const Stroke& mark : marks)
        strokes.push_back(&mark);
    for (auto cut = cuts.rbegin(); cut != cuts.rend(); ++cut)
        strokes.push_back(&*cut);
    return strokes;
}

Point Lettering::middle() const {
    const auto letters =
        std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
    const double share = align == Align::Left ? 0.5 : align == Align::Right ? -0.5 : 0;
    return position + turnOf(angle) * (share * 0.7 * height * double(letters)) + up() * 0.5;
}

Lettering transformed(Lettering text, const Affine& map) {
    const Point along = map.vector(turnOf(text.angle));
    text.height = std::abs(cross(unit(along), map.vector(text.up())));
    text.position = map(text.position);
    text.angle = degreesOf(along);
    text.mirrored = text.mirrored != map.mirrors();
    return text;
}

Drawing transformed(Drawing drawing, const Affine& map) {
    for (Stroke& cut : drawing.cuts)
        cut.contour = transformed(map.mirrors() ? reversed(cut.contour) : std::move(cut.contour), map);
    for (Stroke& mark : drawing.marks)
        mark.contour = transformed(std::move(mark.contour), map);
    for (Lettering& text : drawing.texts)
        text = transformed(std::move(text), map);
    return drawing;
}

} // namespace nestwright
