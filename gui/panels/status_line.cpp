#include "gui/panels/status_line.h"

#include "gui/canvas/part_look.h"

#include <QLocale>

namespace nestwright::gui {

StatusLine::StatusLine() {
    setObjectName("figures");
    setTextFormat(Qt::RichText);
    setContentsMargins(0, 0, 8, 0);
}

void StatusLine::showSnapshot(const Snapshot& snapshot) {
    const ValidLayout& best = snapshot.best;
    qsizetype placed = 0;
    for (const Sheet& sheet : best.layout().sheets)
        placed += std::ssize(sheet.placements);
    qsizetype wanted = placed;
    for (const Unplaced& unplaced : best.layout().unplaced)
        wanted += unplaced.count;
    const QString count =
        placed == wanted ? tr("Parts <b>%1</b>").arg(placed)
                         : tr("<font color='#d2503f'>Parts <b>%1 of %2</b></font>").arg(placed).arg(wanted);
    setText(
        QStringList{tr("Utilisation <b>%1%</b>").arg(QLocale().toString(100 * best.utilisation(), 'f', 2)),
                    tr("Length <b>%1</b>").arg(lengthText(best.length(), best.job().units)), count,
                    tr("Time <b>%1 s</b>").arg(QLocale().toString(snapshot.seconds, 'f', 1))}
            .join("&emsp;&emsp;"));
}

} // namespace nestwright::gui
