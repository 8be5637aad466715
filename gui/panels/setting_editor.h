#pragma once

#include "core/model/settings_table.h"
#include "gui/document/document.h"

#include <QDoubleSpinBox>

class QFormLayout;

namespace nestwright::gui {

/// A spin box that shows no trailing zeros, and reports a typed number when it is complete.
class NumberBox : public QDoubleSpinBox {
    Q_OBJECT

public:
    NumberBox(double min, double max, int decimals);

    QString textFromValue(double value) const override;
    QSize sizeHint() const override { return minimumSizeHint(); }
    QSize minimumSizeHint() const override;
};

/// Adds a row that shows and edits one of the document's settings. The editor is named after the key.
void addSettingRow(QFormLayout& form, const SettingDescription& setting, Document& document);

} // namespace nestwright::gui
