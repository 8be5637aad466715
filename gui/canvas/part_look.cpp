#include "gui/canvas/part_look.h"

#include <QLocale>
#include <QPainter>

#include <map>

namespace nestwright::gui {
namespace {

/// Arcs become cubic curves of at most 30 degrees each, which stay smooth at any zoom.
void addArc(QPainterPath& path, const Arc& arc) {
    const int count = static_cast<int>(std::ceil(std::abs(arc.sweep) / toRadians(30)));
    const double step = arc.sweep / count;
    const double handle = 4.0 / 3 * std::tan(step / 4);
    for (int i = 0; i < count; ++i) {
        const Point from = arc.at(arc.start + i * step);
        const Point to = arc.at(arc.start + (i + 1) * step);
        const Point first = from + leftOf(from - arc.centre) * handle;
        const Point second = to - leftOf(to - arc.centre) * handle;
        path.cubicTo(first.x, first.y, second.x, second.y, to.x, to.y);
    }
}

QPainterPath pathOf(const std::vector<Stroke>& strokes) {
    QPainterPath path;
    for (const Stroke& stroke : strokes) {
        const Contour& contour = stroke.contour;
        path.moveTo(contour.vertices.front().point.x, contour.vertices.front().point.y);
        for (const Stretch& piece : withArcsForCurves(contour, kCurveTolerance).pieces()) {
            if (piece.isArc())
                addArc(path, piece.arc());
            else
                path.lineTo(piece.to.x, piece.to.y);
        }
        if (contour.closed)
            path.closeSubpath();
    }
    return path;
}

QPainterPath marksOf(const Drawing& drawing) {
    constexpr int kFontPixels = 100;
    QPainterPath path = pathOf(drawing.marks);
    QFont font;
    font.setPixelSize(kFontPixels);
    const QFontMetricsF metrics(font);
    for (const Lettering& line : drawing.texts) {
        const QString text = QString::fromStdString(line.text);
        QPainterPath letters;
        letters.addText(-metrics.horizontalAdvance(text) * static_cast<int>(line.align) / 2, 0, font, text);
        const Point along = turnOf(line.angle) * (line.height / metrics.capHeight());
        const Point down = line.up() * (-1 / metrics.capHeight());
        path.addPath(
            QTransform(along.x, along.y, down.x, down.y, line.position.x, line.position.y).map(letters));
    }
    return path;
}

/// Hues a golden angle apart, so that neighbours in the list differ most.
QColor colourNumber(size_t number) {
    return QColor::fromHsv(static_cast<int>(205 + 137.5 * double(number)) % 360,
                           number / 8 % 2 == 0 ? 105 : 150, 232);
}

} // namespace

std::vector<PartLook> looksOf(const Job& job) {
    std::vector<PartLook> looks;
    std::map<std::pair<double, double>, size_t> numbers;
    for (const Part& part : job.parts) {
        const std::pair shape(area(part.shape), bounds(part.shape.outer).diagonal());
        const size_t number = numbers.try_emplace(shape, numbers.size()).first->second;
        looks.push_back({pathOf(part.drawing.cuts), marksOf(part.drawing), colourNumber(number)});
    }
    return looks;
}

QIcon thumbnailOf(const PartLook& look) {
    constexpr int kPixels = 72;
    QPixmap pixmap(kPixels, kPixels);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    const QRectF box = look.body.boundingRect();
    const double scale = (kPixels - 4) / std::max(box.width(), box.height());
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(kPixels / 2.0, kPixels / 2.0);
    painter.scale(scale, -scale);
    painter.translate(-box.center());
    painter.setPen(QPen(look.colour.darker(220), 1.5 / scale));
    painter.setBrush(look.colour);
    painter.drawPath(look.body);
    painter.end();
    return {pixmap};
}

QString lengthText(double length, Units units) {
    const QString number = QLocale().toString(length, 'f', length < 10 ? 3 : length < 1000 ? 2 : 1);
    return units == Units::Millimetres ? QObject::tr("%1 mm").arg(number) : number;
}

} // namespace nestwright::gui
