#include "engine/sources/omx_file.h"
#include "engine/sources/omx_writer.h"
#include "tests/support/support.h"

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
