#include "engine/run/new_study.h"
#include "engine/sources/data_files.h"
#include "engine/sources/find_files.h"
#include "engine/sources/formats.h"
#include "engine/sources/layer_reader.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"

namespace wayfold::test {
namespace {

constexpr const char* onePoint = R"({"type": "FeatureCollection", "features": [{"type": "Feature",
    "properties": {"zone": "A"}, "geometry": {"type": "Point", "coordinates": [5, 52]}}]})";
constexpr const char* oneFix = R"(<?xml version="1.0"?><gpx version="1.1"><trk><trkseg>
    <trkpt lat="52" lon="5"><time>2024-01-01T10:00:00Z</time></trkpt></trkseg></trk></gpx>)";

LoadedTable dataAt(const Path& place) {
    return readData(findFiles({place.string()}, {}), {}, JobPool(1), Progress());
}

TEST(FileFormats, DialogsAndFoldersOfferEveryEnding) {
    for (const FileFormat& format : fileFormats()) {
        for (const std::string& ending : format.endings) {
            const ScratchFolder folder;
            const Path file = folder.write("a" + ending, "");
            EXPECT_THAT(filePatterns() + " ", HasSubstr("*" + ending + " "));
            EXPECT_EQ(formatOf(file), &format);
            EXPECT_EQ(isLayer(file), format.content == FileFormat::Content::Layer);
            if (!isLayer(file)) {
                EXPECT_THAT(findFiles({"."}, folder.path()), testing::SizeIs(1)) << ending;
            }
        }
    }
}

TEST(FileFormats, NotesBackupsAndMapsBesideTheDataOfAFolderArePassedOver) {
    const ScratchFolder folder;
    for (const char* name : {"readme.txt", "backup.zip", "zones.geojson.gz"})
        folder.write(name, "");
    folder.write("TRIPS.CSV", "a,b\n1,2\n");
    EXPECT_EQ(dataAt(folder.path()).table.rowCount(), 1);
}

TEST(FileFormats, AZipFileMayHoldAnyOfThem) {
    const ScratchFolder folder;
    writeWorkbook(tableOf("a,b\n1,2\n3,4\n"), folder.path() / "book.xlsx");
    const std::string book = readFile(folder.path() / "book.xlsx");
    writeZip({{"in/book.xlsx", book}, {"readme.txt", "Notes"}}, folder.path() / "book.zip");
    const LoadedTable ofBook = dataAt(folder.path() / "book.zip");
    EXPECT_THAT(ofBook.table.numbers("b"), ElementsAre(2, 4));
    EXPECT_EQ(ofBook.sources.at(0).name, "book.zip/in/book.xlsx");

    writeZip({{"codes.xlsx", book}, {"data.csv", "c,d\n5,6\n"}, {"about.json", "{}"}}, folder.path() / "text.zip");
    EXPECT_THAT(dataAt(folder.path() / "text.zip").table.names(), ElementsAre("c", "d"));
    EXPECT_FALSE(isLayer(folder.path() / "text.zip"));

    writeZip({{"ann.gpx", oneFix}, {"bob.gpx", oneFix}}, folder.path() / "tracks.zip");
    EXPECT_THAT(textsOf(dataAt(folder.path() / "tracks.zip").table.column("device")), ElementsAre("ann", "bob"));

    writeZip({{"zones.geojson", onePoint}}, folder.path() / "map.zip");
    ASSERT_TRUE(isLayer(folder.path() / "map.zip"));
    EXPECT_EQ(readLayer(folder.path() / "map.zip").table.column("zone").text(0), "A");
}

TEST(FileFormats, ADropPutsEachFileWhereItBelongs) {
    const ScratchFolder folder;
    const Study study = studyOfFiles(
        {folder.write("zones.shp", ""), folder.write("zones.DBF", ""), folder.write("od.tab", "a\tb\n1\t2\n")}, {});
    EXPECT_EQ(study.kind(), "zones");
    EXPECT_THAT(study.get("data.files").texts(), ElementsAre(testing::EndsWith("od.tab")));
    EXPECT_THAT(study.get("zones.file").text(), testing::EndsWith("zones.shp"));
}

} // namespace
} // namespace wayfold::test
