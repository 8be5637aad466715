#pragma once

#include "gui/document/document.h"

#include <QWidget>

class QPlainTextEdit;
class QTableView;

namespace nestwright::gui {

/// The table of parts, above what was noticed while reading and nesting them.
class PartsPanel : public QWidget {
    Q_OBJECT

public:
    explicit PartsPanel(Document& document);

    void setEditable(bool editable);
    QAction* removeAction() const { return m_remove; }
    QSize sizeHint() const override { return {330, 400}; }

private:
    void removeSelected();
    void showWarnings();

    Document& m_document;
    QTableView* m_table;
    QPlainTextEdit* m_warnings;
    QAction* m_remove;
};

} // namespace nestwright::gui
