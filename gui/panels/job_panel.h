#pragma once

#include "gui/document/document.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;

namespace nestwright::gui {

/// The everyday choices: the strip, the distances, how parts may lie, and how long to search.
class JobPanel : public QWidget {
    Q_OBJECT

public:
    explicit JobPanel(Document& document);

private:
    void showJob();
    void showRotation(const Job& job);
    void chooseRotation(int index);

    Document& m_document;
    QDoubleSpinBox* m_spacing;
    QDoubleSpinBox* m_margin;
    QComboBox* m_rotation;
    QCheckBox* m_mirror;
    QCheckBox* m_useHoles;
};

} // namespace nestwright::gui
