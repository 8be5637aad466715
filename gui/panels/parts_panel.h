#pragma once

#include "gui/document/document.h"

#include <QWidget>

class QPlainTextEdit;
class QSortFilterProxyModel;
class QTableView;

namespace nestwright::gui {

/// The table of parts, above what was noticed while reading and nesting them. Its selection follows the
/// canvas's, and the other way round.
class PartsPanel : public QWidget {
    Q_OBJECT

public:
    explicit PartsPanel(Document& document);

    /// Indices of the job's parts.
    std::set<int> selectedParts() const;
    void showParts(const std::set<int>& parts);
    QTableView* table() const { return m_table; }
    QSize sizeHint() const override { return {470, 400}; }

signals:
    void selectionChanged();
    void editWanted(int part);

private:
    void setUpTable();
    void selectCopies();
    void followCanvas();
    void showWarnings();

    Document& m_document;
    QSortFilterProxyModel* m_sorted;
    QTableView* m_table;
    QPlainTextEdit* m_warnings;
    bool m_linking = false;
};

} // namespace nestwright::gui
