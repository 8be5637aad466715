#include "gui/panels/parts_panel.h"

#include "gui/panels/parts_model.h"

#include <QAction>
#include <QHeaderView>
#include <QPlainTextEdit>
#include <QTableView>
#include <QVBoxLayout>

namespace nestwright::gui {

PartsPanel::PartsPanel(Document& document)
    : m_document(document), m_table(new QTableView), m_warnings(new QPlainTextEdit),
      m_remove(new QAction(tr("&Remove Selected Parts"), this)) {
    m_table->setModel(new PartsModel(document, this));
    m_table->setAccessibleName(tr("Parts"));
    m_table->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_table->setShowGrid(false);
    m_table->setAlternatingRowColors(true);
    m_table->setWordWrap(false);
    m_table->setTabKeyNavigation(false);
    m_table->setIconSize({30, 30});
    m_table->verticalHeader()->hide();
    m_table->verticalHeader()->setDefaultSectionSize(34);
    m_table->horizontalHeader()->setHighlightSections(false);
    m_table->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_table->horizontalHeader()->setSectionResizeMode(PartsModel::kName, QHeaderView::Stretch);
    m_table->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_table->addAction(m_remove);
    m_remove->setShortcut(QKeySequence::Delete);
    m_remove->setShortcutContext(Qt::WidgetShortcut);

    m_warnings->setObjectName("warnings");
    m_warnings->setAccessibleName(tr("Warnings"));
    m_warnings->setReadOnly(true);
    m_warnings->setMaximumHeight(6 * fontMetrics().height());
    m_warnings->hide();

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_table, 1);
    layout->addWidget(m_warnings);
    connect(m_remove, &QAction::triggered, this, &PartsPanel::removeSelected);
    connect(&document, &Document::layoutChanged, this, &PartsPanel::showWarnings);
}

void PartsPanel::setEditable(bool editable) {
    m_table->setEditTriggers(editable ? QAbstractItemView::AllEditTriggers
                                      : QAbstractItemView::NoEditTriggers);
    m_remove->setEnabled(editable);
}

void PartsPanel::removeSelected() {
    m_document.editJob([&](Job& job) {
        for (auto row = static_cast<int>(job.parts.size()); row-- > 0;)
            if (m_table->selectionModel()->isRowSelected(row))
                job.parts.erase(job.parts.begin() + row);
    });
    m_table->clearSelection();
}

void PartsPanel::showWarnings() {
    QStringList lines;
    if (const std::optional<ValidLayout>& valid = m_document.layout())
        for (const Unplaced& unplaced : valid->layout().unplaced)
            lines << tr("Left out: \"%1\" %2.")
                         .arg(QString::fromStdString(valid->job().parts[unplaced.part].name),
                              QString::fromStdString(unplaced.reason));
    for (const std::string& warning : m_document.warnings())
        lines << QString::fromStdString(warning);
    if (const QString text = lines.join('\n'); text != m_warnings->toPlainText())
        m_warnings->setPlainText(text);
    m_warnings->setVisible(!lines.isEmpty());
}

} // namespace nestwright::gui
