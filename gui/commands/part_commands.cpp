#include "gui/commands/part_commands.h"

#include "gui/dialogs/messages.h"
#include "gui/dialogs/shape_dialog.h"
#include "gui/dialogs/stock_dialog.h"
#include "gui/panels/parts_panel.h"
#include "gui/widgets/controls.h"

#include <QMainWindow>
#include <QMenu>
#include <QTableView>

namespace nestwright::gui {

PartCommands::PartCommands(const Workspace& workspace, QMenu* menu, PartsPanel& parts)
    : m_workspace(workspace), m_parts(parts) {
    QAction* make = addCommand(menu, "new-part", tr("New &Part…"), tr("Ctrl+Shift+N"),
                               tr("Draw a part, or make a ready shape"), [this] { makePart(); });
    const QList<QAction*> onParts{addCommand(menu, "edit-part", tr("&Edit Shape…"), tr("Ctrl+Return"), {},
                                             [this] { editShape(*m_parts.selectedParts().begin()); }),
                                  addCommand(menu, "duplicate-parts", tr("&Duplicate Parts"), tr("Ctrl+D"),
                                             {}, [this] { duplicate(); }),
                                  addCommand(menu, "remove-parts", tr("Re&move Parts from Job"),
                                             QKeySequence::Delete, {}, [this] { remove(); })};
    onParts.back()->setShortcutContext(Qt::WidgetShortcut);
    parts.table()->addActions(QList{make} + onParts);
    menu->addSeparator();
    QAction* stock = addCommand(menu, "edit-stock", tr("&Stock…"), tr("Ctrl+K"), {}, [this] {
        openOnce(new StockDialog(m_workspace.document, &m_workspace.window));
    });
    const auto update = [this, make, onParts, stock] {
        make->setEnabled(m_workspace.isIdle());
        stock->setEnabled(m_workspace.isIdle());
        for (QAction* action : onParts)
            action->setEnabled(m_workspace.isIdle() && !m_parts.selectedParts().empty());
    };
    workspace.onChange(this, update);
    connect(&parts, &PartsPanel::selectionChanged, this, update);
    connect(&parts, &PartsPanel::editWanted, this, &PartCommands::editShape);
}

void PartCommands::makePart() {
    auto* dialog =
        new ShapeDialog(polygonPart(tr("part").toStdString(), {rectangle({{0, 0}, {200, 120}}), {}}),
                        ShapeDialog::Purpose::NewPart, &m_workspace.window);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        m_workspace.document.editJob(tr("New Part"), [&](Job& job) { job.parts.push_back(dialog->part()); });
        m_parts.showParts({static_cast<int>(m_workspace.document.job()->parts.size()) - 1});
    });
    openOnce(dialog);
}

void PartCommands::editShape(int part) {
    // A job that is still being read would replace this one under the editor.
    if (!m_workspace.isIdle())
        return;
    auto* dialog = new ShapeDialog(m_workspace.document.job()->parts[part], ShapeDialog::Purpose::Part,
                                   &m_workspace.window);
    connect(dialog, &QDialog::accepted, this, [this, dialog, part] {
        m_workspace.document.editJob(tr("Edit Shape"), [&](Job& job) { job.parts[part] = dialog->part(); });
    });
    openOnce(dialog);
}

void PartCommands::duplicate() {
    m_workspace.document.editJob(tr("Duplicate Parts"), [&](Job& job) {
        for (const int part : m_parts.selectedParts())
            job.parts.emplace_back(Part(job.parts[part])).name += tr(" copy").toStdString();
    });
}

void PartCommands::remove() {
    const std::set<int> gone = m_parts.selectedParts();
    m_workspace.document.edit(tr("Remove Parts"), [&](Job& job, Layout& layout) {
        for (auto part = gone.rbegin(); part != gone.rend(); ++part)
            job.parts.erase(job.parts.begin() + *part);
        for (Sheet& sheet : layout.sheets) {
            std::erase_if(sheet.placements,
                          [&](const Placement& placement) { return gone.contains(placement.part); });
            for (Placement& placement : sheet.placements)
                placement.part -=
                    static_cast<int>(std::distance(gone.begin(), gone.lower_bound(placement.part)));
        }
    });
}

} // namespace nestwright::gui
