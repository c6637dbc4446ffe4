#include "engine/sources/omx_reader.h"
#include "tests/support/support.h"

#include <array>
#include <hdf5.h>

namespace wayfold::test {
namespace {

/// Writes an OMX file whose matrix `trips` has two zones.
class MatrixFile : public testing::Test {
protected:
    void SetUp() override {
        file = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
        for (const char* group : {"data", "lookup"})
            H5Gclose(H5Gcreate2(file, group, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
        add("data/trips", {2, 2}, {0, 5, -1, 7}, "NA", -1);
    }
    void TearDown() override { H5Fclose(file); }

    void add(const char* name, const std::vector<hsize_t>& shape, const Numbers& values,
             const char* attribute = nullptr, double setting = 0, hid_t storage = H5P_DEFAULT) const {
        const hid_t space = H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr);
        const hid_t array = H5Dcreate2(file, name, H5T_NATIVE_FLOAT, space, H5P_DEFAULT, storage, H5P_DEFAULT);
        if (!values.empty())
            H5Dwrite(array, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data());
        if (attribute) {
            const hid_t made =
                H5Acreate2(array, attribute, H5T_NATIVE_DOUBLE, H5Screate(H5S_SCALAR), H5P_DEFAULT, H5P_DEFAULT);
            H5Awrite(made, H5T_NATIVE_DOUBLE, &setting);
            H5Aclose(made);
        }
        H5Dclose(array);
    }

    Table read(const ReadOptions& options = {}) const {
        H5Fflush(file, H5F_SCOPE_GLOBAL);
        return readOmx({path}, Progress(), options).table;
    }

    ScratchFolder folder;
    Path path = folder.path() / "od.omx";
    hid_t file = -1;
};

TEST_F(MatrixFile, TheCodeForMissingIsMissing) {
    EXPECT_THAT(read().numbers("value"), ElementsAre(0, 5, testing::IsNan(), 7));
}

TEST_F(MatrixFile, SeveralLookupsAreAQuestionUnlessTheirDimensionsDiffer) {
    add("lookup/district", {2}, {4, 4});
    add("lookup/from", {2}, {10, 20}, "DIM", 0);
    add("lookup/to", {2}, {20, 30}, "DIM", 1);
    EXPECT_THAT(textsOf(read().column("origin")), ElementsAre("10", "20", "20"));
    EXPECT_THAT(textsOf(read().column("destination")), ElementsAre("30", "20", "30"));
    add("lookup/taz", {2}, {7, 8});
    EXPECT_THAT(errorOf([&] { read(); }), AllOf(HasSubstr("“taz”"), HasSubstr("data.lookup")));
    EXPECT_THAT(textsOf(read({.lookups = {"taz"}}).column("origin")), ElementsAre("7", "7", "8", "8"));
}

TEST_F(MatrixFile, OnlyTheMatrixInUseMeetsTheLimits) {
    add("data/huge", {30'000, 30'000}, {});
    EXPECT_THAT(errorOf([&] { read(); }), HasSubstr("“huge”"));
    EXPECT_THAT(read({.matrix = "trips"}).column("matrix").levels(), ElementsAre("huge", "trips"));
}

TEST_F(MatrixFile, DataInOtherFilesAreRefused) {
    const std::string other = folder.write("other.bin", std::string(16, '\0'));
    const hid_t external = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_external(external, other.c_str(), 0, 16);
    add("data/stored", {2, 2}, {}, nullptr, 0, external);
    const std::array<hsize_t, 2> shape = {2, 2};
    const hid_t space = H5Screate_simple(2, shape.data(), nullptr);
    const hid_t mapped = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_virtual(mapped, space, other.c_str(), "data/trips", space);
    add("data/virtual", {2, 2}, {}, nullptr, 0, mapped);
    H5Lcreate_external(other.c_str(), "data/trips", file, "data/linked", H5P_DEFAULT, H5P_DEFAULT);
    for (const char* matrix : {"stored", "virtual", "linked"})
        EXPECT_THAT(errorOf([&] { read({.matrix = matrix}); }), HasSubstr("another file")) << matrix;
}

} // namespace
} // namespace wayfold::test
