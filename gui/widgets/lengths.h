#pragma once

#include "core/model/job.h"

#include <QDoubleSpinBox>

namespace nestwright::gui {

/// How lengths are shown: in mm, in inches, or bare for a job without a unit. The model's numbers never
/// change.
class Lengths : public QObject {
    Q_OBJECT

public:
    static Lengths& instance();

    void setUnits(Units units);
    void setInches(bool inches);

    /// Shown units in one of the model's.
    static double factor();
    /// Such as " mm".
    static QString suffix();
    /// To about five digits, in the user's locale.
    static QString number(double length);
    static QString text(double length) { return number(length) + suffix(); }
    static QString size(const Box& box);

signals:
    void changed();

private:
    Units m_units = Units::Millimetres;
    bool m_inches = false;
};

/// A spin box that shows no trailing zeros, and reports a typed number when it is complete.
class NumberBox : public QDoubleSpinBox {
    Q_OBJECT

public:
    NumberBox(double min, double max, int decimals = 4);

    QString textFromValue(double value) const override;
    QSize sizeHint() const override { return minimumSizeHint(); }
    QSize minimumSizeHint() const override;
    /// Without a signal.
    void showValue(double value);
};

/// Edits a length of the model in the units that are shown.
class LengthBox : public NumberBox {
    Q_OBJECT

public:
    explicit LengthBox(double min = 0);

    double length() const { return m_length; }
    /// Without a signal.
    void showLength(double length);

signals:
    void lengthEdited(double length);

private:
    double m_length = 0;
};

} // namespace nestwright::gui
