#include "engine/sources/omx_writer.h"
#include "engine/sources/packed_chunks.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <cmath>
#include <hdf5.h>
#include <memory>
#include <stdexcept>

namespace wayfold {
namespace {

std::array<hsize_t, 2> shapeOfRows(std::size_t rows, std::size_t columns) {
    return {rows, columns};
}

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

Hdf5Handle newOmxInMemory(int zones) {
    static std::atomic<int> made = 0; // HDF5 refuses two open files of one name.
    const Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS));
    H5Pset_fapl_core(access.id(), 1 << 20, false);
    const std::string name = "wayfold-new-matrices-" + std::to_string(++made);
    Hdf5Handle file(H5Fcreate(name.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access.id()));
    describeAsOmx(file, shapeOfRows(zones, zones));
    return file;
}

/// The same contents give the same bytes.
Hdf5Handle timelessStorage() {
    Hdf5Handle storage(H5Pcreate(H5P_DATASET_CREATE));
    H5Pset_obj_track_times(storage.id(), false);
    return storage;
}

void requireWritten(herr_t outcome) {
    if (outcome < 0)
        throw std::runtime_error("an OMX file cannot be written");
}

/// Empty unless each id is spelled as its number is, so that 007 stays text.
std::vector<int> idsAsNumbers(const Strings& ids) {
    std::vector<int> numbers;
    for (const std::string& id : ids) {
        std::from_chars(id.data(), id.data() + id.size(), numbers.emplace_back());
        if (std::to_string(numbers.back()) != id)
            return {};
    }
    return numbers;
}

} // namespace

OmxWriter::OmxWriter(int zones, Precision precision)
    : zones_(zones), precision_(precision), file_(newOmxInMemory(zones)),
      data_(H5Gcreate2(file_.id(), "data", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)),
      lookups_(H5Gcreate2(file_.id(), "lookup", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)) {}

void OmxWriter::addLookup(const std::string& name, const Strings& ids) {
    const hsize_t count = ids.size();
    const Hdf5Handle space(H5Screate_simple(1, &count, nullptr));
    const auto write = [&](hid_t stored, hid_t inMemory, const void* values) {
        const Hdf5Handle array(H5Dcreate2(lookups_.id(), name.c_str(), stored, space.id(), H5P_DEFAULT,
                                          timelessStorage().id(), H5P_DEFAULT));
        requireWritten(H5Dwrite(array.id(), inMemory, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
    };
    if (const std::vector<int> numbers = idsAsNumbers(ids); !numbers.empty()) {
        write(H5T_STD_I32LE, H5T_NATIVE_INT, numbers.data());
        return;
    }
    std::size_t width = 1;
    for (const std::string& id : ids)
        width = std::max(width, id.size() + 1);
    std::string padded;
    for (const std::string& id : ids)
        padded.append(id).append(width - id.size(), '\0');
    const Hdf5Handle text(H5Tcopy(H5T_C_S1));
    H5Tset_size(text.id(), width);
    H5Tset_cset(text.id(), H5T_CSET_UTF8);
    write(text.id(), text.id(), padded.data());
}

Hdf5Handle OmxWriter::newMatrix(const std::string& name) const {
    const Hdf5Handle space(H5Screate_simple(2, shapeOfRows(zones_, zones_).data(), nullptr));
    const Hdf5Handle storage = timelessStorage();
    H5Pset_chunk(storage.id(), 2, shapeOfRows(std::min(zones_, rowsOfAChunk), zones_).data());
    H5Pset_shuffle(storage.id());
    H5Pset_deflate(storage.id(), 1);
    return Hdf5Handle(H5Dcreate2(data_.id(), name.c_str(),
                                 precision_ == Precision::Double ? H5T_NATIVE_DOUBLE : H5T_NATIVE_FLOAT, space.id(),
                                 H5P_DEFAULT, storage.id(), H5P_DEFAULT));
}

std::string OmxWriter::packed(std::span<const double> cells) const {
    return packChunk(cells, {.rows = static_cast<std::size_t>(std::min(zones_, rowsOfAChunk)),
                             .columns = static_cast<std::size_t>(zones_),
                             .isSingle = precision_ == Precision::Single});
}

void OmxWriter::addPacked(const std::string& name, const Strings& chunks) {
    const Hdf5Handle matrix = newMatrix(name);
    for (std::size_t i = 0; i < chunks.size(); ++i)
        if (!chunks[i].empty())
            requireWritten(H5Dwrite_chunk(matrix.id(), H5P_DEFAULT, 0, shapeOfRows(i * rowsOfAChunk, 0).data(),
                                          chunks[i].size(), chunks[i].data()));
}

void OmxWriter::add(const std::string& name, const Numbers& cells) {
    const std::size_t size = static_cast<std::size_t>(rowsOfAChunk) * zones_;
    Strings chunks;
    for (std::size_t first = 0; first < cells.size(); first += size)
        chunks.push_back(packed(std::span(cells).subspan(first, std::min(size, cells.size() - first))));
    addPacked(name, chunks);
}

void OmxWriter::addSparse(const std::string& name, std::vector<Cell> cells, const Progress& progress) {
    std::ranges::stable_sort(cells, {}, &Cell::row);
    const auto width = static_cast<std::size_t>(zones_);
    Strings chunks;
    for (auto cell = cells.begin(); cell != cells.end();) {
        progress.check();
        const int first = cell->row - cell->row % rowsOfAChunk;
        const int end = std::min(first + rowsOfAChunk, zones_);
        Numbers chunk((end - first) * width);
        for (; cell != cells.end() && cell->row < first + rowsOfAChunk; ++cell)
            chunk.at((cell->row - first) * width + cell->column) += cell->value;
        chunks.resize(first / rowsOfAChunk);
        chunks.push_back(packed(chunk));
    }
    addPacked(name, chunks);
}

std::string OmxWriter::bytes() const {
    requireWritten(H5Fflush(file_.id(), H5F_SCOPE_GLOBAL));
    std::string image(H5Fget_file_image(file_.id(), nullptr, 0), '\0');
    H5Fget_file_image(file_.id(), image.data(), image.size());
    return image;
}

std::string toOmx(const std::vector<std::pair<std::string, Numbers>>& matrices) {
    OmxWriter writer(static_cast<int>(std::lround(std::sqrt(matrices.front().second.size()))));
    for (const auto& [name, cells] : matrices)
        writer.add(name, cells);
    return writer.bytes();
}

} // namespace wayfold
