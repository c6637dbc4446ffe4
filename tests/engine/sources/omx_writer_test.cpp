#include "engine/core/random.h"
#include "engine/sources/hdf5_file.h"
#include "engine/sources/omx_file.h"
#include "engine/sources/omx_writer.h"
#include "tests/support/support.h"

#include <hdf5.h>

#include <array>

namespace wayfold::test {
namespace {

TEST(OmxWriter, SparseCellsAreSummedAndAllOthersAreZero) {
    constexpr int zones = 50;
    OmxWriter writer(zones);
    writer.addSparse("trips", {{49, 0, 2}, {0, 49, 1.5}, {49, 0, 3}});
    writer.addSparse("none", {});
    const OmxFile file(writer.bytes(), "written", {});
    Numbers read;
    const auto keep = [&](std::size_t /*first*/, const Numbers& block) { read = block; };
    Numbers wanted(std::size_t{zones} * zones);
    file.read("none", Progress(), keep);
    EXPECT_EQ(read, wanted);
    wanted[49] = 1.5;
    wanted[std::size_t{49} * zones] = 5;
    file.read("trips", Progress(), keep);
    EXPECT_EQ(read, wanted);
}

TEST(OmxWriter, Hdf5ItselfUnpacksNumbersWhoseLastDigitsAreLeftUnpacked) {
    constexpr int zones = 130;
    Random random(1);
    const Numbers cells =
        transformed(allRows(std::ptrdiff_t{zones} * zones), [&](int /*cell*/) { return random.normal(); });
    const std::string bytes = toOmx({{"trips", cells}});
    EXPECT_EQ(Hdf5File(bytes, "own").array("data", "trips").rows(0, zones), cells);
    EXPECT_EQ(OmxFile(bytes, "own", {}).rows("trips", 0, zones), cells);
}

TEST(OmxFile, ReadsTilesThatOverhangTheMatrixAndTilesThatWereNeverWritten) {
    const ScratchFolder folder;
    const Path path = folder.path() / "tiles.omx";
    const Numbers cells = evenSteps(1, 49, 49);
    for (const hid_t type : {H5T_IEEE_F32LE, H5T_IEEE_F64LE, H5T_IEEE_F32BE, H5T_STD_I16LE}) {
        for (const bool isShuffled : {true, false}) {
            {
                const Hdf5Handle file(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT));
                const Hdf5Handle data(H5Gcreate2(file.id(), "data", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
                const Hdf5Handle space(H5Screate_simple(2, std::array<hsize_t, 2>{7, 7}.data(), nullptr));
                const Hdf5Handle storage(H5Pcreate(H5P_DATASET_CREATE));
                H5Pset_chunk(storage.id(), 2, std::array<hsize_t, 2>{3, 4}.data());
                if (isShuffled)
                    H5Pset_shuffle(storage.id());
                H5Pset_deflate(storage.id(), 6);
                const auto create = [&](const char* name) {
                    return Hdf5Handle(
                        H5Dcreate2(data.id(), name, type, space.id(), H5P_DEFAULT, storage.id(), H5P_DEFAULT));
                };
                H5Dwrite(create("full").id(), H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, cells.data());
                create("empty");
            }
            const OmxFile file(readFile(path), "tiles", {});
            EXPECT_EQ(file.rows("full", 2, 5), Numbers(cells.begin() + 14, cells.end()));
            EXPECT_EQ(file.rows("empty", 2, 5), Numbers(35, 0));
        }
    }
}

TEST(OmxWriter, IdsKeepTheirSpelling) {
    for (const Strings& ids : {Strings{"7", "-12"}, Strings{"007", "12"}, Strings{"Zürich", "99999999999"}}) {
        OmxWriter writer(2);
        writer.addLookup("zone", ids);
        writer.add("trips", {1, 2, 3, 4});
        EXPECT_EQ(OmxFile(writer.bytes(), "written", {}).rowZones(), ids);
    }
}

} // namespace
} // namespace wayfold::test
