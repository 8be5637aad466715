#pragma once

#include <QString>

#include <filesystem>

class QWidget;

namespace nestwright::gui {

/// Opens a message box without waiting for it. The text is never taken as markup.
void showProblem(QWidget* parent, const QString& headline, const QString& detail);
std::filesystem::path pathOf(const QString& fileName);

} // namespace nestwright::gui
