#pragma once

#include "gui/document/document.h"

#include <QToolBar>

namespace nestwright::gui {

class LengthBox;
class NumberBox;

/// Above the canvas: the selection's place and angle, to read and to type, and room for its commands.
class SelectionBar : public QToolBar {
    Q_OBJECT

public:
    explicit SelectionBar(Document& document);

private:
    void showSelection();

    Document& m_document;
    LengthBox* m_x;
    LengthBox* m_y;
    NumberBox* m_angle;
};

} // namespace nestwright::gui
