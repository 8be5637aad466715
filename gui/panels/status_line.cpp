#include "gui/panels/status_line.h"

#include "gui/canvas/part_look.h"

#include <QLocale>

namespace nestwright::gui {

StatusLine::StatusLine() {
    setObjectName("figures");
    setTextFormat(Qt::RichText);
    setContentsMargins(0, 0, 8, 0);
}

void StatusLine::showLayout(const ValidLayout& best, std::optional<double> seconds) {
    qsizetype placed = 0;
    for (const Sheet& sheet : best.layout().sheets)
        placed += std::ssize(sheet.placements);
    qsizetype wanted = placed;
    for (const Unplaced& unplaced : best.layout().unplaced)
        wanted += unplaced.count;
    const QString count =
        isComplete(best.job(), best.layout())
            ? tr("Parts <b>%1</b>").arg(placed)
            : tr("<font color='#d2503f'>Parts <b>%1 of %2</b></font>").arg(placed).arg(wanted);
    const QString stockUsed = best.job().stock.front().stripWidth
                                  ? tr("Length <b>%1</b>").arg(lengthText(best.length(), best.job().units))
                                  : tr("Sheets <b>%1</b>, the last used to <b>%2%</b>")
                                        .arg(best.layout().sheets.size())
                                        .arg(qRound(100 * usedShareOfLastSheet(best.job(), best.layout())));
    QStringList figures{
        tr("Utilisation <b>%1%</b>").arg(QLocale().toString(100 * best.utilisation(), 'f', 2)), stockUsed,
        count};
    if (seconds)
        figures << tr("Time <b>%1 s</b>").arg(QLocale().toString(*seconds, 'f', 1));
    setText(figures.join(QStringLiteral("&nbsp;").repeated(5)));
}

} // namespace nestwright::gui
