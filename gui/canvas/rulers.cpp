#include "gui/canvas/rulers.h"

#include "gui/widgets/lengths.h"

namespace nestwright::gui {
namespace {

constexpr double kLabelPixels = 70;
constexpr int kTicksPerLabel = 5;

/// Along x, with numbers that rise to the right from `zero`.
void paintRuler(QPainter& painter, double length, double zero, double shownPerPixel) {
    const double step = roundStep(kLabelPixels * shownPerPixel) / kTicksPerLabel;
    for (auto tick = std::llround(-zero * shownPerPixel / step) - kTicksPerLabel;; ++tick) {
        const double x = zero + double(tick) * step / shownPerPixel;
        if (x > length)
            break;
        const bool labelled = tick % kTicksPerLabel == 0;
        painter.drawLine(QLineF(x, labelled ? 3 : kRulerPixels - 4, x, kRulerPixels - 1));
        if (labelled)
            painter.drawText(
                QPointF(x + 3, kRulerPixels - 7),
                QLocale().toString(double(tick) * step, 'g', 9).remove(QLocale().groupSeparator()));
    }
}

} // namespace

double roundStep(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

void paintRulers(QPainter& painter, const QRect& area, const QPalette& palette, QPointF origin,
                 double pixel) {
    painter.save();
    QFont font = painter.font();
    font.setPixelSize(10);
    painter.setFont(font);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(palette.placeholderText().color());
    painter.fillRect(0, 0, area.width(), kRulerPixels, palette.window());
    paintRuler(painter, area.width(), origin.x(), pixel * Lengths::factor());
    painter.fillRect(0, 0, kRulerPixels, area.height(), palette.window());
    painter.setTransform(QTransform::fromTranslate(0, area.height()).rotate(-90));
    paintRuler(painter, area.height() - kRulerPixels, area.height() - origin.y(), pixel * Lengths::factor());
    painter.resetTransform();
    painter.fillRect(0, 0, kRulerPixels, kRulerPixels, palette.window());
    painter.drawText(QRect(0, 0, kRulerPixels + 2, kRulerPixels), Qt::AlignCenter,
                     Lengths::suffix().trimmed());
    painter.restore();
}

} // namespace nestwright::gui
