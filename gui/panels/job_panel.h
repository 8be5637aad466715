#pragma once

#include "gui/document/document.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QFormLayout;

namespace nestwright::gui {

class LengthBox;

/// The everyday choices: the stock, the distances, how parts may lie, and how long and where to search.
class JobPanel : public QWidget {
    Q_OBJECT

public:
    explicit JobPanel(Document& document);

    /// Its second entry is the cluster.
    QComboBox* runOn() const { return m_runOn; }

signals:
    void stockDialogWanted();

private:
    void connectEditors();
    void showJob();

    Document& m_document;
    LengthBox* m_spacing;
    LengthBox* m_margin;
    QComboBox* m_rotation;
    QCheckBox* m_mirror;
    QCheckBox* m_useHoles;
    QComboBox* m_runOn;
};

} // namespace nestwright::gui
