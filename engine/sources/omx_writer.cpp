#include "engine/sources/omx_writer.h"

#include "engine/sources/hdf5_file.h"

#include <array>
#include <cmath>
#include <hdf5.h>
#include <stdexcept>

namespace wayfold {
namespace {

void describeAsOmx(const Hdf5Handle& file, const std::array<hsize_t, 2>& shape) {
    const Hdf5Handle text(H5Tcopy(H5T_C_S1));
    H5Tset_size(text.id(), 3);
    const Hdf5Handle scalar(H5Screate(H5S_SCALAR));
    const Hdf5Handle version(H5Acreate2(file.id(), "OMX_VERSION", text.id(), scalar.id(), H5P_DEFAULT, H5P_DEFAULT));
    H5Awrite(version.id(), text.id(), "0.2");
    const hsize_t dimensions = shape.size();
    const Hdf5Handle pair(H5Screate_simple(1, &dimensions, nullptr));
    const Hdf5Handle sizes(H5Acreate2(file.id(), "SHAPE", H5T_STD_I32LE, pair.id(), H5P_DEFAULT, H5P_DEFAULT));
    H5Awrite(sizes.id(), H5T_NATIVE_HSIZE, shape.data());
}

} // namespace

std::string toOmx(const std::vector<std::pair<std::string, Numbers>>& matrices) {
    const Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS));
    H5Pset_fapl_core(access.id(), 1 << 20, false);
    const Hdf5Handle file(H5Fcreate("new matrices in memory", H5F_ACC_TRUNC, H5P_DEFAULT, access.id()));
    const auto zones = static_cast<hsize_t>(std::lround(std::sqrt(matrices.front().second.size())));
    const std::array<hsize_t, 2> shape = {zones, zones};
    describeAsOmx(file, shape);
    const Hdf5Handle data(H5Gcreate2(file.id(), "data", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
    const Hdf5Handle lookups(H5Gcreate2(file.id(), "lookup", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
    const Hdf5Handle space(H5Screate_simple(2, shape.data(), nullptr));
    const Hdf5Handle storage(H5Pcreate(H5P_DATASET_CREATE));
    const std::array<hsize_t, 2> chunk = {std::min<hsize_t>(zones, 16), zones};
    H5Pset_chunk(storage.id(), 2, chunk.data());
    H5Pset_shuffle(storage.id());
    H5Pset_deflate(storage.id(), 1);
    H5Pset_obj_track_times(storage.id(), false); // The same matrices give the same bytes.
    for (const auto& [name, cells] : matrices) {
        const Hdf5Handle array(
            H5Dcreate2(data.id(), name.c_str(), H5T_IEEE_F64LE, space.id(), H5P_DEFAULT, storage.id(), H5P_DEFAULT));
        if (H5Dwrite(array.id(), H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, cells.data()) < 0)
            throw std::runtime_error("the matrix " + name + " cannot be written");
    }
    H5Fflush(file.id(), H5F_SCOPE_GLOBAL);
    std::string bytes(H5Fget_file_image(file.id(), nullptr, 0), '\0');
    H5Fget_file_image(file.id(), bytes.data(), bytes.size());
    return bytes;
}

} // namespace wayfold
