#pragma once

#include "gui/canvas/part_look.h"
#include "gui/document/document.h"

#include <QAbstractTableModel>

namespace nestwright::gui {

/// The document's parts, a row each; quantities can be edited.
class PartsModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { kName, kSize, kQuantity, kColumnCount };

    PartsModel(Document& document, QObject* parent);

    int rowCount(const QModelIndex& parent) const override;
    int columnCount(const QModelIndex& parent) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    void refresh();

    Document& m_document;
    /// The job that the views know of, which lags the document's until they have been told.
    std::shared_ptr<const Job> m_job;
    std::vector<PartLook> m_looks;
    /// Drawn when first shown.
    mutable std::vector<QIcon> m_thumbnails;
};

} // namespace nestwright::gui
