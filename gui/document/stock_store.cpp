#include "gui/document/stock_store.h"

#include "core/io/files.h"
#include "gui/conversions.h"

#include <QDir>
#include <QStandardPaths>

namespace nestwright::gui {
namespace {

std::filesystem::path libraryPath() {
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation));
    folder.mkpath(".");
    return pathOf(folder.filePath("stock.yaml"));
}

} // namespace

std::vector<LibraryEntry> storedStock() {
    const std::filesystem::path path = libraryPath();
    return std::filesystem::exists(path) ? readStockLibrary(readFile(path), path)
                                         : std::vector<LibraryEntry>();
}

void storeStock(const LibraryEntry& entry) {
    std::vector<LibraryEntry> entries = storedStock();
    entries.push_back(entry);
    writeFileAtomically(libraryPath(), stockLibraryYaml(entries));
}

void forgetStock(const LibraryEntry& entry) {
    std::vector<LibraryEntry> entries = storedStock();
    if (const auto found = std::find(entries.begin(), entries.end(), entry); found != entries.end())
        entries.erase(found);
    writeFileAtomically(libraryPath(), stockLibraryYaml(entries));
}

} // namespace nestwright::gui
