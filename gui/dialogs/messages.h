#pragma once

#include <QString>

#include <functional>

class QDialog;
class QWidget;

namespace nestwright::gui {

/// Opens a dialog without waiting for it, and deletes it when it closes.
void openOnce(QDialog* dialog);
/// Opens a message box without waiting for it. The text is never taken as markup.
void showProblem(QWidget* parent, const QString& headline, const QString& detail);
/// If the work throws, shows the cause under the headline and returns false.
bool attempt(QWidget* parent, const QString& headline, const std::function<void()>& work);

/// Asks where to write a file, whose suffix is the suggestion's unless the user types one. Empty if
/// cancelled.
QString chooseOutput(QWidget* parent, const QString& title, const QString& filter, const QString& suggestion);
/// Where file dialogs open.
QString lastFolder();
void rememberFolderOf(const QString& file);

} // namespace nestwright::gui
