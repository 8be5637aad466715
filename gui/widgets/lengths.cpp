#include "gui/widgets/lengths.h"

namespace nestwright::gui {
namespace {

QLocale plainLocale() {
    QLocale plain;
    plain.setNumberOptions(QLocale::OmitGroupSeparator);
    return plain;
}

} // namespace

Lengths& Lengths::instance() {
    static Lengths lengths;
    return lengths;
}

void Lengths::setUnits(Units units) {
    if (std::exchange(m_units, units) != units)
        emit changed();
}

void Lengths::setInches(bool inches) {
    if (std::exchange(m_inches, inches) != inches)
        emit changed();
}

double Lengths::factor() {
    return instance().m_units == Units::Millimetres && instance().m_inches ? 1 / 25.4 : 1;
}

QString Lengths::suffix() {
    return instance().m_units == Units::None ? QString() : instance().m_inches ? tr(" in") : tr(" mm");
}

QString Lengths::number(double length) {
    const double shown = length * factor();
    const double steps = std::abs(shown) < 10 ? 1000 : std::abs(shown) < 1000 ? 100 : 10;
    return plainLocale().toString(std::round(shown * steps) / steps + 0.0, 'f',
                                  QLocale::FloatingPointShortest);
}

QString Lengths::size(const Box& box) {
    const auto brief = [](double length) {
        return plainLocale().toString(length * factor(), 'g', length * factor() < 9999 ? 4 : 7);
    };
    return tr("%1 × %2").arg(brief(box.width()), brief(box.height()));
}

NumberBox::NumberBox(double min, double max, int decimals) {
    setDecimals(decimals);
    setRange(min, max);
    setKeyboardTracking(false);
}

QString NumberBox::textFromValue(double value) const {
    return plainLocale().toString(value + 0.0, 'f', QLocale::FloatingPointShortest);
}

QSize NumberBox::minimumSizeHint() const {
    return {14 * fontMetrics().horizontalAdvance('0'), QDoubleSpinBox::minimumSizeHint().height()};
}

void NumberBox::showValue(double value) {
    const QSignalBlocker quiet(this);
    setValue(value);
}

LengthBox::LengthBox(double min) : NumberBox(min, kLargestCoordinate) {
    connect(&Lengths::instance(), &Lengths::changed, this, [this] { showLength(m_length); });
    connect(this, &QDoubleSpinBox::valueChanged, this, [this](double shown) {
        // Leaving the box reports its rounded value, which is no edit.
        if (std::abs(shown - m_length * Lengths::factor()) > 0.51 * std::pow(10, -decimals()))
            emit lengthEdited(m_length = shown / Lengths::factor());
    });
    showLength(std::max(min, 0.0));
}

void LengthBox::showLength(double length) {
    m_length = length;
    setSuffix(Lengths::suffix());
    setSingleStep(Lengths::factor() < 1 ? 0.125 : 1);
    showValue(length * Lengths::factor());
}

} // namespace nestwright::gui
