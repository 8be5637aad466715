#include "gui/panels/parts_model.h"

#include <QLocale>

namespace nestwright::gui {

PartsModel::PartsModel(Document& document, QObject* parent)
    : QAbstractTableModel(parent), m_document(document), m_job(document.job()) {
    connect(&document, &Document::jobChanged, this, &PartsModel::refresh);
}

void PartsModel::refresh() {
    // A reset would drop the selection and the scroll position, so it is kept for when rows come or go.
    const bool sameRows = m_job->parts.size() == m_document.job()->parts.size();
    if (!sameRows)
        beginResetModel();
    m_job = m_document.job();
    m_looks = looksOf(*m_job);
    m_thumbnails.assign(m_looks.size(), {});
    if (!sameRows)
        endResetModel();
    else if (!m_looks.empty())
        emit dataChanged(index(0, 0), index(rowCount({}) - 1, kColumnCount - 1));
}

int PartsModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_job->parts.size());
}

int PartsModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : kColumnCount;
}

QVariant PartsModel::data(const QModelIndex& index, int role) const {
    const Part& part = m_job->parts[index.row()];
    if (role == Qt::DecorationRole && index.column() == kName) {
        QIcon& thumbnail = m_thumbnails[index.row()];
        return thumbnail.isNull() ? thumbnail = thumbnailOf(m_looks[index.row()]) : thumbnail;
    }
    if (role == Qt::TextAlignmentRole && index.column() != kName)
        return Qt::AlignCenter;
    if (role == Qt::ToolTipRole)
        return index.column() == kQuantity
                   ? tr("Click to change the quantity")
                   : QStringLiteral("<p>%1</p>")
                         .arg(QString::fromStdString(part.source.describe(part.name)).toHtmlEscaped());
    if (role != Qt::DisplayRole && role != Qt::EditRole)
        return {};
    if (index.column() == kName)
        return QString::fromStdString(part.name);
    if (index.column() == kQuantity)
        return part.quantity;
    const auto brief = [](double length) { return QLocale().toString(length, 'g', length < 1e4 ? 4 : 6); };
    const Box box = bounds(part.shape.outer);
    return tr("%1 × %2").arg(brief(box.width()), brief(box.height()));
}

QVariant PartsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal)
        return {};
    return section == kName ? tr("Part") : section == kSize ? tr("Size") : tr("Copies");
}

Qt::ItemFlags PartsModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.column() == kQuantity);
}

bool PartsModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role != Qt::EditRole || index.column() != kQuantity)
        return false;
    m_document.editJob(
        [&](Job& job) { job.parts[index.row()].quantity = std::clamp(value.toInt(), 0, kMostCopies); });
    return true;
}

} // namespace nestwright::gui
