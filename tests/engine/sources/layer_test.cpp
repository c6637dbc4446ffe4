#include "engine/sources/layer_reader.h"
#include "engine/spatial/gdal_file.h"
#include "tests/support/project_support.h"
#include "tests/support/support.h"

#include <ogrsf_frmts.h>
#include <sqlite3.h>

namespace wayfold::test {
namespace {

class LayerFile : public testing::Test {
protected:
    /// Each layer has two points, of which the first is called `name`.
    Path write(const std::string& file, const Strings& layers, const char* name = "North") const {
        prepareGdal();
        Path path = folder.path() / file;
        GDALDriver& driver =
            *GetGDALDriverManager()->GetDriverByName(file.ends_with(".shp") ? "ESRI Shapefile" : "GPKG");
        const GDALDatasetUniquePtr dataset(driver.Create(path.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
        for (const std::string& layerName : layers) {
            OGRLayer& layer = *dataset->CreateLayer(layerName.c_str(), nullptr, wkbPoint,
                                                    CPLStringList().AddString("SPATIAL_INDEX=NO").List());
            OGRFieldDefn field("name", OFTString);
            layer.CreateField(&field);
            for (const char* own : {name, layerName.c_str()}) {
                OGRFeature feature(layer.GetLayerDefn());
                feature.SetField(0, own);
                const OGRPoint point(1, 2);
                feature.SetGeometry(&point);
                EXPECT_EQ(layer.CreateFeature(&feature), OGRERR_NONE);
            }
        }
        return path;
    }

    std::string part(const std::string& name) const { return readFile(folder.path() / name); }

    ScratchFolder folder;
};

TEST_F(LayerFile, AShapefileWithoutACodePageIsDecoded) {
    const Path file = write("z.shp", {"z"}, "Süd");
    const std::string western = part("z.dbf");
    for (const auto& [bytes, name] : {std::pair{"S\xFC"
                                                "d ",
                                                "Süd"},
                                      {"S\xC3\xBC"
                                       "d",
                                       "Süd"},
                                      {"\xA3\xF3"
                                       "d\x9F",
                                       "Łódź"}}) {
        folder.write("z.dbf", std::string(western).replace(western.find("S\xFC"), 4, bytes));
        EXPECT_EQ(readLayer(file).table.column("name").text(0), name);
    }
}

TEST_F(LayerFile, AShapefileFollowsItsIndexAndIsRefusedWhenCutShort) {
    const Path file = write("z.shp", {"z"});
    // An editor has appended a third record, which the index does not list.
    std::string shapes = part("z.shp");
    shapes += shapes.substr(100, 28);
    shapes[27] = static_cast<char>(shapes.size() / 2);
    folder.write("z.shp", shapes);
    EXPECT_EQ(readLayer(file).table.rowCount(), 2);
    folder.write("z.dbf", part("z.dbf").substr(0, part("z.dbf").size() - 20));
    EXPECT_THAT(errorOf([&] { readLayer(file); }), HasSubstr("z.dbf is cut short"));
    folder.write("z.shp", shapes.substr(0, 130));
    EXPECT_THAT(errorOf([&] { readLayer(file); }), HasSubstr("z.shp is cut short"));
}

TEST_F(LayerFile, SeveralLayersAreAQuestion) {
    std::map<std::string, std::string> entries;
    for (const std::string name : {"old", "new"}) {
        write(name + ".shp", {name});
        for (const char* ending : {".shp", ".shx", ".dbf"})
            entries["maps/" + name + ending] = part(name + ending);
    }
    writeZip(entries, folder.path() / "z.zip");
    for (const Path& file : {write("z.gpkg", {"old", "new"}), folder.path() / "z.zip"}) {
        EXPECT_THAT(errorOf([&] { readLayer(file); }), AllOf(HasSubstr("“old”"), HasSubstr("“new”")));
        for (const char* name : {"old", "new"})
            EXPECT_EQ(readLayer(file, name, Progress()).table.column("name").text(1), name);
    }
}

TEST_F(LayerFile, EditsOfAGeoPackageThatIsStillOpenCount) {
    const Path file = write("z.gpkg", {"z"});
    sqlite3* editor = nullptr;
    sqlite3_open(file.c_str(), &editor);
    ASSERT_EQ(
        sqlite3_exec(editor, "PRAGMA journal_mode = WAL; UPDATE z SET name = 'Renamed'", nullptr, nullptr, nullptr),
        SQLITE_OK);
    EXPECT_EQ(readLayer(file).table.column("name").text(0), "Renamed");
    sqlite3_close(editor);
    EXPECT_EQ(readLayer(file).table.column("name").text(0), "Renamed");
}

TEST_F(LayerFile, GeoJsonIdsStandBesideTheProperties) {
    for (const auto& [first, second] :
         {std::pair<std::string, std::string>{"0", "1"}, {"17", "4"}, {R"("a")", R"("b")"}}) {
        const Phrase feature(
            R"({"type":"Feature","id":%1,"properties":{"x":1},"geometry":{"type":"Point","coordinates":[1,2]}})");
        const Path file = folder.write("z.geojson", R"({"type":"FeatureCollection","features":[)" + feature.arg(first) +
                                                        "," + feature.arg(second) + "]}");
        EXPECT_THAT(second, HasSubstr(readLayer(file).table.column("id").text(1)));
        EXPECT_THAT(first, HasSubstr(readLayer(file).table.column("id").text(0)));
    }
}

} // namespace
} // namespace wayfold::test
