#pragma once

#include "core/io/formats.h"
#include "gui/commands/workspace.h"

class QMenu;

namespace nestwright::gui {

class ExportMenu;

/// Writes the layout for cutting, and its report. A layout that breaks a rule is refused.
class ExportCommands : public QObject {
    Q_OBJECT

public:
    ExportCommands(const Workspace& workspace, QMenu* menu);

private:
    /// Nothing, after selecting and naming the offenders, if it is not valid.
    std::optional<ValidLayout> layoutToExport();
    ExportOptions options() const;
    QString suggestedName(const QString& suffix) const;
    void exportAs(const Format& format);
    void print(bool asPdf);
    void keepRemnant();
    std::function<void(const QString&)> failure();

    Workspace m_workspace;
    ExportMenu* m_options;
};

} // namespace nestwright::gui
