#include "gui/commands/view_preferences.h"

#include "gui/widgets/lengths.h"

#include <QActionGroup>
#include <QApplication>
#include <QMenu>
#include <QSettings>
#include <QStyle>

namespace nestwright::gui {
namespace {

QPalette paletteOf(bool dark) {
    const QColor window = dark ? QColor(43, 45, 49) : QColor(239, 239, 239);
    const QColor ink = dark ? QColor(228, 230, 233) : QColor(Qt::black);
    QPalette palette(window, window);
    // Lighter than the window, or Fusion's empty check boxes would not show.
    palette.setColor(QPalette::Base, dark ? QColor(62, 65, 71) : QColor(Qt::white));
    palette.setColor(QPalette::AlternateBase, dark ? QColor(68, 71, 77) : QColor(247, 247, 247));
    palette.setColor(QPalette::Highlight, QColor(48, 125, 198));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::PlaceholderText, dark ? QColor(150, 154, 160) : QColor(120, 120, 120));
    palette.setColor(QPalette::ToolTipBase, dark ? QColor(70, 74, 80) : QColor(255, 255, 220));
    for (const QPalette::ColorRole role :
         {QPalette::Text, QPalette::WindowText, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, ink);
        palette.setColor(QPalette::Disabled, role, dark ? QColor(120, 123, 128) : QColor(170, 170, 170));
    }
    return palette;
}

void applyColours(const QString& choice) {
    // Only Fusion follows a palette on every desktop.
    if (choice != "system" && QApplication::style()->name() != "fusion")
        QApplication::setStyle("Fusion");
    QApplication::setPalette(choice == "system" ? QPalette() : paletteOf(choice == "dark"));
}

/// The first choice is the default.
void addChoices(QMenu* menu, const QString& key, const std::vector<std::pair<QString, QString>>& choices,
                const std::function<void(const QString&)>& apply) {
    auto* group = new QActionGroup(menu);
    const QString stored = QSettings().value(key, choices.front().first).toString();
    for (const auto& [value, text] : choices) {
        QAction* action = menu->addAction(text, menu, [key, chosen = value, apply] {
            QSettings().setValue(key, chosen);
            apply(chosen);
        });
        action->setObjectName(value);
        action->setCheckable(true);
        action->setChecked(value == stored);
        group->addAction(action);
    }
    apply(stored);
}

} // namespace

void addViewPreferences(QMenu* menu) {
    addChoices(menu->addMenu(QObject::tr("&Units")), "units",
               {{"millimetres", QObject::tr("&Millimetres")}, {"inches", QObject::tr("&Inches")}},
               [](const QString& choice) { Lengths::instance().setInches(choice == "inches"); });
    addChoices(menu->addMenu(QObject::tr("&Colours")), "colours",
               {{"system", QObject::tr("As the &Desktop")},
                {"light", QObject::tr("&Light")},
                {"dark", QObject::tr("Dar&k")}},
               applyColours);
}

} // namespace nestwright::gui
