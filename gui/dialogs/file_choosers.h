#pragma once

#include <QString>

class QWidget;

namespace nestwright::gui {

/// Asks where to write a file, whose suffix is the suggestion's unless the user types one. Empty if
/// cancelled.
QString chooseOutput(QWidget* parent, const QString& title, const QString& filter, const QString& suggestion);
/// Where file dialogs open.
QString lastFolder();
void rememberFolderOf(const QString& file);

} // namespace nestwright::gui
