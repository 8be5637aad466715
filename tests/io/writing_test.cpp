#include "core/io/dxf/dxf_writer.h"
#include "core/io/files.h"
#include "core/io/formats.h"
#include "core/io/layout_json.h"
#include "core/io/svg_writer.h"
#include "tests/support/fixtures.h"

#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

#include <sys/resource.h>

#include <csignal>

using namespace nestwright;
using namespace nestwright::test;

namespace fs = std::filesystem;

namespace {

/// Two sheets with a mirrored, turned and pinned part whose name and layer are hostile.
ValidLayout awkwardLayout() {
    Job job;
    job.units = Units::Millimetres;
    job.spacing = 1;
    job.margin = 0.5;
    const Contour dome{{{{0, 0}, 0}, {{30, 0}, 0.4}, {{0, 20}, 0}}, true};
    Part& part =
        job.parts.emplace_back(drawnPart("</title><script>&\"\xc3\xa4", {dome, reversed(circle({8, 7}, 3))}));
    part.drawing.cuts[0].layer = "a\n0\nEOF\n<\xc3\xa4";
    part.drawing.marks = {{{{{{2, 2}, 0}, {{20, 2}, 0}}, false}, "BEND"}};
    part.quantity = 3;
    part.mayMirror = true;
    part.rotation = {{0, 30}, 2};
    part.minQuality = 2;
    job.stock = {Stock::sheet(box(100, 80), 2)};
    job.stock[0].zones = {{box(5, 5), 1}};
    const Layout layout{{{0, job.stock[0].shape, {{0, {{60, 40}, 31, true}, true}}},
                         {0, job.stock[0].shape, {{0, {{10, 10}, 0, false}, false}}}},
                        {{0, 1, "no stock left"}}};
    return Validator(shared(job)).certify(layout).value();
}

} // namespace

class WritingTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;

    fs::path path(const char* name) const { return m_folder->filePath(name).toStdString(); }
    QStringList files() const { return QDir(m_folder->path()).entryList(QDir::Files | QDir::Hidden); }

private slots:
    void init() { m_folder.emplace(); }

    void aLayoutFileHoldsTheWholeModel() {
        const ValidLayout valid = awkwardLayout();
        const StoredLayout stored = readLayoutJson(JsonNode::parse(layoutJson(valid), "x.json"));
        QVERIFY(stored.layout == valid.layout());
        QVERIFY(stored.job.stock == valid.job().stock);
        QCOMPARE(layoutJson(Validator(shared(stored.job)).certify(stored.layout).value()), layoutJson(valid));
    }

    void aVersion1LayoutFileOpens() {
        const std::string file = sourcePath("tests/io/cases/layout-version-1.json");
        const StoredLayout stored = readLayoutJson(JsonNode::parse(readFile(file), file));
        VERIFY_NEAR(Validator(shared(stored.job)).certify(stored.layout).value().utilisation(), 0.25, 1e-12);
        QVERIFY(stored.layout.sheets[0].placements[0].pinned);
        QCOMPARE(stored.job.spacing, 1.0);
    }

    void aNewerLayoutFileIsRefused() {
        const JsonNode root =
            JsonNode::parse("{\"format\": \"nestwright-layout\", \"version\": 2}", "x.json");
        VERIFY_CONTAINS(refusal([&] { readLayoutJson(root); }), "needs a newer Nestwright");
    }

    void aDxfReadsBackWithItsArcsAndMarks() {
        const ValidLayout valid = awkwardLayout();
        const Part& original = valid.job().parts[0];
        const Part part = formatOf("x.dxf")->read(sheetDxf(valid, 0), "x.dxf", {}).job.parts.at(0);
        QCOMPARE(part.drawing.cuts.size(), 2U);
        for (size_t i = 0; i < 2; ++i)
            VERIFY_NEAR(signedArea(part.drawing.cuts[i].contour),
                        signedArea(original.drawing.cuts[i].contour), 1e-9);
        QCOMPARE(part.drawing.cuts[0].layer, "a 0 EOF _\xc3\xa4");
        QCOMPARE(part.drawing.marks.at(0).layer, "BEND");
    }

    void namesStayTextInSvg() {
        const ValidLayout valid = awkwardLayout();
        QXmlStreamReader xml(QByteArray::fromStdString(sheetSvg(valid, 0)));
        QStringList elements;
        while (!xml.atEnd()) {
            if (xml.readNext() != QXmlStreamReader::StartElement)
                continue;
            elements << xml.name().toString();
            if (elements.back() == "svg")
                QCOMPARE(xml.attributes().value("width").toString(), "100mm");
            if (elements.back() == "title")
                QCOMPARE(xml.readElementText().toStdString(), valid.job().parts[0].name);
        }
        QVERIFY(!xml.hasError());
        QCOMPARE(elements.join(' '), "svg g g title path path path");
    }

    void severalSheetsGoToNumberedDrawings() {
        writeOutput(path("nest.DXF"), awkwardLayout());
        writeOutput(path("nest.json"), awkwardLayout());
        QCOMPARE(files(), (QStringList{"nest-1.DXF", "nest-2.DXF", "nest.json"}));
    }

    void aFailedWriteKeepsTheOldFile() {
        writeFileAtomically(path("a.txt"), "old");
        rlimit before{};
        getrlimit(RLIMIT_FSIZE, &before);
        const rlimit tiny{10, before.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &tiny);
        const auto restore = qScopeGuard([&] { setrlimit(RLIMIT_FSIZE, &before); });
        QVERIFY_THROWS_EXCEPTION(std::runtime_error,
                                 writeFileAtomically(path("a.txt"), std::string(100, 'x')));
        QCOMPARE(readFile(path("a.txt")), "old");
        QCOMPARE(files(), QStringList{"a.txt"});
    }

    void writingThroughALinkKeepsTheLink() {
        writeFileAtomically(path("a.txt"), "old");
        fs::create_symlink(path("a.txt"), path("link.txt"));
        writeFileAtomically(path("link.txt"), "new");
        QVERIFY(fs::is_symlink(path("link.txt")));
        QCOMPARE(readFile(path("a.txt")), "new");
    }

    void badOutputsAreRefusedBeforehand() {
        writeFileAtomically(path("in.dxf"), "");
        Job job = stripJob({box(1, 1)}, 1);
        job.parts[0].source.file = path("in.dxf");
        VERIFY_CONTAINS(refusal([&] { checkOutput(path("./in.dxf"), job); }), "this is an input");
        VERIFY_CONTAINS(refusal([&] { checkOutput(path("no/out.svg"), job); }), "No such file");
        VERIFY_CONTAINS(refusal([&] { checkOutput(path("out.png"), job); }), "must end in");
        checkOutput(path("out.svg"), job);
        QCOMPARE(files(), QStringList{"in.dxf"});
    }
};

QTEST_GUILESS_MAIN(WritingTest)
#include "writing_test.moc"
