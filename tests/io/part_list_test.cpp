#include "core/io/formats.h"
#include "core/io/job_loader.h"
#include "tests/support/fixtures.h"

#include <QTemporaryDir>
#include <QTest>

using namespace nestwright;
using namespace nestwright::test;

namespace {

Reading readList(const std::string& text) {
    return formatOf("x.csv")->read(text, sourcePath("tests/io/cases/x.csv"), {});
}

} // namespace

class PartListTest : public QObject {
    Q_OBJECT

private slots:
    void aListSetsQuantityAndRules() {
        const std::vector<Part> parts = readInput(sourcePath("tests/io/cases/list.csv")).job.parts;
        QCOMPARE(parts.size(), 3U);
        QCOMPARE(std::tuple(parts[0].quantity, parts[0].mayMirror, parts[0].priority),
                 std::tuple(3, true, 2));
        QVERIFY(parts[0].rotation == RotationRule::steps(2) && parts[1].rotation.any() &&
                parts[2].rotation == RotationRule::steps(4));
    }

    void listsAreReadAsSpreadsheetsSaveThem() {
        const std::string plain = "file,quantity,rotation,mirror\ninches.dxf,3,\"0,180\",yes\n";
        std::string utf16 = "\xff\xfe";
        for (const char letter : plain)
            utf16 += {letter, '\0'};
        const Job expected = readList(plain).job;
        for (const std::string& text :
             {utf16, "\xef\xbb\xbf" + plain, "Order 7\n\n" + plain + ",,,\n",
              std::string("Qty;File Name;Mirror;Rotations;\r\n3,00; INCHES.DXF ;WAHR;0,180;\r\n"),
              std::string("sep=|\r\"inches.dxf\"|3|2|TRUE"), std::string("# a, b\ninches.dxf\t3\t0 180\tx")})
            QVERIFY2(readList(text).job == expected, text.c_str());
    }

    void aGrainIsTurnedAlongTheStock() {
        const Part part =
            readList("file;grain;tolerance;filler;name\ninches.dxf;90;2,5;yes;lid").job.parts.at(0);
        QVERIFY(part.rotation == (RotationRule{{270, 90}, 2.5}));
        QVERIFY(part.filler && part.name == "lid");
    }

    void aSlantingGrainSurvivesMirroring() {
        const auto firstEdge = [](const Part& part, const Pose& pose) {
            const std::vector<Contour::Vertex>& corners = part.drawing.cuts.front().contour.vertices;
            return unit(Transform(pose)(corners[1].point) - Transform(pose)(corners[0].point));
        };
        const Point drawn = firstEdge(readList("inches.dxf").job.parts.at(0), {});
        const Part part = readList("file,grain,mirror\ninches.dxf,30,yes").job.parts.at(0);
        const double alongGrain = std::abs(dot(drawn, {std::cos(kPi / 6), std::sin(kPi / 6)}));
        QCOMPARE(part.rotation.angles.size(), 2U);
        for (const double angle : part.rotation.angles)
            for (const bool mirrored : {false, true})
                VERIFY_NEAR(std::abs(firstEdge(part, {{}, angle, mirrored}).x), alongGrain, 1e-9);
    }

    void faultsNameTheLine() {
        const auto refusalOf = [](const std::string& row) {
            return refusal([&] { readList("file,quantity,rotation,mirror\n" + row); });
        };
        VERIFY_CONTAINS(refusalOf("inches.dxf,many"), "x.csv: line 2: quantity must be a whole number");
        VERIFY_CONTAINS(refusalOf("inches.dxf,1.000"), "quantity must be a whole number");
        VERIFY_CONTAINS(refusalOf("inches.dxf,1,90"),
                        "could be 90 steps or steps of 90 degrees; for those, write 4");
        VERIFY_CONTAINS(refusalOf("inches.dxf,1,0,180,no"), "too many cells");
        VERIFY_CONTAINS(refusalOf("inches.dxf,1,0,maybe"), "mirror must be yes or no");
        VERIFY_CONTAINS(refusalOf("\nmissing.dxf"), "line 3: ");
        VERIFY_CONTAINS(refusalOf("list.csv"), "cannot name another");
        VERIFY_CONTAINS(refusalOf("\"inches.dxf"), "line 2: a quotation mark is not closed");
        VERIFY_CONTAINS(refusalOf(""), "there are no parts");
    }

    void aFolderGivesItsDrawingsOnlyOnce() {
        const QTemporaryDir folder;
        for (const QString name : {"inches.dxf", "compound.svg", "pixels.svg", "list.csv"})
            QFile::copy(QString::fromStdString(sourcePath("tests/io/cases/")) + name, folder.filePath(name));
        const Reading reading = loadJob({folder.path().toStdString()}, {});
        QCOMPARE(totalsOf(reading.job).parts, 3);
        QVERIFY(mentions(reading.warnings, "list.csv: skipped"));
    }
};

QTEST_GUILESS_MAIN(PartListTest)
#include "part_list_test.moc"
