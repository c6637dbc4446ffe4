#include "engine/kinds/speed/sample.h"
#include "engine/released/result_archive.h"
#include "engine/result/map.h"
#include "engine/spatial/gdal_file.h"
#include "engine/spatial/vector_layer.h"
#include "tests/support/support.h"
#include "tests/support/zone_support.h"

#include <gdal_priv.h>

namespace wayfold::test {
namespace {

/// Around 5° east and 52° north.
class Backdrops : public testing::Test {
protected:
    /// In Web Mercator. The western half of its first band is `west`, and the rest is 0.
    Path picture(const std::string& name, int bands, GDALDataType type, double west, bool isPlaced = true) const {
        constexpr int side = 512;
        prepareGdal();
        const auto driver = [](const char* id) { return GetGDALDriverManager()->GetDriverByName(id); };
        const GDALDatasetUniquePtr made(driver("MEM")->Create("", side, side, bands, type, nullptr));
        std::array<double, 6> placing = {556'597.45 - 10.0 * side / 2, 10, 0, 6'800'125.45 + 10.0 * side / 2, 0, -10};
        OGRSpatialReference mercator;
        mercator.importFromEPSG(3857);
        if (isPlaced) {
            made->SetGeoTransform(placing.data());
            made->SetSpatialRef(&mercator);
        }
        EXPECT_EQ(made->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, side / 2, side, &west, 1, 1, GDT_Float64, 0, 0),
                  CE_None);
        Path file = folder.path() / name;
        CPLStringList options;
        if (name.starts_with("webp"))
            options.AddString("TILE_FORMAT=WEBP");
        GDALClose(driver(name.ends_with(".tif") ? "GTiff" : "MBTiles")
                      ->CreateCopy(file.c_str(), made.get(), FALSE, options.List(), nullptr, nullptr));
        return file;
    }

    Backdrop read(const Path& file, double longitude = 5) const {
        return Backdrop::read(file, Projection::around(longitude, 52).plane(), {-2000, -2000, 2000, 2000});
    }

    /// Red, green, blue and opacity, so many metres east of the centre.
    static Rows colourAt(const Backdrop& backdrop, double east) {
        const auto column = static_cast<std::ptrdiff_t>((east - backdrop.area.left) /
                                                        (backdrop.area.right - backdrop.area.left) * backdrop.width);
        const auto* pixel = reinterpret_cast<const unsigned char*>(backdrop.pixels.data()) +
                            4 * (std::ptrdiff_t{backdrop.height / 2} * backdrop.width + column);
        return {pixel, pixel + 4};
    }

    ScratchFolder folder;
};

TEST_F(Backdrops, OfGeoTiffAndMbTilesLieWhereTheyBelong) {
    for (const char* name : {"a.tif", "a.mbtiles"}) {
        const Backdrop backdrop = read(picture(name, 3, GDT_Byte, 200));
        EXPECT_THAT(colourAt(backdrop, -50), ElementsAre(200, 0, 0, 255)) << name;
        EXPECT_THAT(colourAt(backdrop, 50), ElementsAre(0, 0, 0, 255)) << name;
        EXPECT_EQ(colourAt(backdrop, 3000).back(), 0) << name;
    }
    EXPECT_THAT(colourAt(read(picture("heights.tif", 1, GDT_Float32, 0.5)), -50), ElementsAre(255, 255, 255, 255));
}

TEST_F(Backdrops, OfMbTilesMayBeWebPOrLines) {
    EXPECT_NEAR(colourAt(read(picture("webp.mbtiles", 3, GDT_Byte, 200)), -500).front(), 200, 10);
    EXPECT_THAT(read(fixture("cases/mbtiles-of-lines/odd.mbtiles")).lines, Not(IsEmpty()));
}

TEST_F(Backdrops, OfAVectorLayerKeepTheLinesNearTheMap) {
    const Backdrop backdrop = read(folder.write("roads.geojson", R"({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": [[5, 52], [5, 52.01]]}},
        {"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": [[9, 40], [9, 41]]}}]})"));
    ASSERT_EQ(backdrop.lines.size(), 1);
    EXPECT_NEAR(backdrop.lines[0].rings[0].back().y, 1112.7, 1);
}

TEST_F(Backdrops, ThatCannotServeAreRefusedWithTheCause) {
    EXPECT_THAT(errorOf([&] { read(picture("a.tif", 3, GDT_Byte, 1), 20); }), HasSubstr("shows nothing of the area"));
    EXPECT_THAT(errorOf([&] { read(picture("b.tif", 3, GDT_Byte, 1, false)); }), HasSubstr("does not say where"));
    EXPECT_THAT(errorOf([&] { read(folder.write("c.tif", "<VRTDataset rasterXSize='1' rasterYSize='1'/>")); }),
                HasSubstr("is not a GeoTIFF"));
    const std::string whole = readFile(picture("d.tif", 3, GDT_Byte, 1));
    EXPECT_THAT(errorOf([&] { read(folder.write("e.tif", whole.substr(0, whole.size() / 2))); }), HasSubstr("damaged"));
}

TEST_F(Backdrops, LieUnderAMapOfDetectorsThatIsColouredByTheirErrorsAndAreStored) {
    SampleStudy sample = speedSample(4);
    sample.study.set("speed.target", {});
    sample.study.set("speed.inputs", Value::list());
    sample.study.set("models", Value::list({Value::map({{"learner", "ridge"}})}));
    sample.study.set("ensembles", Value::list());
    const Path stations = folder.write("stations.csv", "id,lat,lon\n1,52,5\n6,52.005,5.004\n");
    sample.study.set("speed.locations",
                     Value::map({{"file", stations.string()}, {"id", "id"}, {"lat", "lat"}, {"lon", "lon"}}));
    sample.study.set("background.file", picture("a.tif", 3, GDT_Byte, 200).string());
    const Result ran = runFromFiles(sample);
    const Result result = resultFromBytes(resultToBytes(ran), ran.study);

    ASSERT_THAT(result.map->names, ElementsAre("1", "6"));
    EXPECT_NEAR(result.map->layers.front().values[1], result.score("ridge", "test", "6", "mae"), 1e-9);
    EXPECT_NEAR(result.map->layers[result.map->positionOf("model:persistence")].values[0],
                result.score("persistence", "test", "1", "mae"), 1e-9);
    EXPECT_THAT(messagesOf(result.health), Contains(HasSubstr("no coordinates for “2”")));
    EXPECT_EQ(result.map->backdrop->pixels, ran.map->backdrop->pixels);

    sample.study.set("background.file", folder.write("empty.tif", "").string());
    EXPECT_THAT(runFromFiles(sample).warnings(), Contains(HasSubstr("The map has no background")));
}

} // namespace
} // namespace wayfold::test
