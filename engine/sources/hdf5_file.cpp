#include "engine/sources/hdf5_file.h"

#include "engine/core/error.h"

#include <array>
#include <atomic>
#include <bit>
#include <hdf5.h>
#include <utility>

namespace wayfold {
namespace {

constexpr std::size_t longestHdf5Text = 1000;

Hdf5Handle openImage(std::string& bytes) {
    static std::atomic<int> opened = 0;
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); // It would print traces of its own. This holds for the calling thread.
    H5PLset_loading_state(0);
    const Hdf5Handle access(H5Pcreate(H5P_FILE_ACCESS));
    H5Pset_fapl_core(access.id(), 1, false);
    if (bytes.empty() || H5Pset_file_image(access.id(), bytes.data(), bytes.size()) < 0)
        return Hdf5Handle();
    const std::string name = "wayfold-image-" + std::to_string(++opened);
    return Hdf5Handle(H5Fopen(name.c_str(), H5F_ACC_RDONLY, access.id()));
}

/// Nothing unless the matrix holds floating-point numbers in chunks of a moderate size that are packed by zlib.
std::optional<ChunkFormat> chunkFormatOf(const Hdf5Handle& array) {
    constexpr hsize_t mostCells = 1 << 22;
    const Hdf5Handle storage(H5Dget_create_plist(array.id()));
    const Hdf5Handle type(H5Dget_type(array.id()));
    std::array<hsize_t, 2> shape{};
    if (H5Pget_layout(storage.id()) != H5D_CHUNKED || H5Pget_chunk(storage.id(), 2, shape.data()) != 2 ||
        shape[0] == 0 || shape[1] == 0 || shape[0] > mostCells / shape[1])
        return std::nullopt;
    const bool isSingle = H5Tequal(type.id(), H5T_IEEE_F32LE) > 0;
    const bool isDouble = H5Tequal(type.id(), H5T_IEEE_F64LE) > 0;
    std::vector<H5Z_filter_t> filters(std::max(H5Pget_nfilters(storage.id()), 0));
    for (unsigned i = 0; i < filters.size(); ++i)
        filters[i] = H5Pget_filter2(storage.id(), i, nullptr, nullptr, nullptr, 0, nullptr, nullptr);
    const bool isShuffled = filters == std::vector<H5Z_filter_t>{H5Z_FILTER_SHUFFLE, H5Z_FILTER_DEFLATE};
    const bool isPlain = filters == std::vector<H5Z_filter_t>{H5Z_FILTER_DEFLATE};
    if (!(isSingle || isDouble) || !(isShuffled || isPlain) || std::endian::native != std::endian::little)
        return std::nullopt;
    return ChunkFormat{shape[0], shape[1], isSingle, isShuffled};
}

} // namespace

std::unique_lock<std::mutex> lockHdf5() {
    static std::mutex mutex;
    std::unique_lock lock(mutex);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr); // Each thread has its own setting.
    return lock;
}

Hdf5Handle::Hdf5Handle(Hdf5Handle&& other) noexcept : id_(std::exchange(other.id_, -1)) {}

Hdf5Handle::~Hdf5Handle() {
    if (isValid())
        H5Idec_ref(id_);
}

std::vector<std::size_t> Hdf5Array::shape() const {
    const Hdf5Handle space(H5Dget_space(array_.id()));
    std::vector<hsize_t> sizes(std::max(H5Sget_simple_extent_ndims(space.id()), 0));
    H5Sget_simple_extent_dims(space.id(), sizes.data(), nullptr);
    return {sizes.begin(), sizes.end()};
}

std::optional<double> Hdf5Array::attribute(const char* name) const {
    const Hdf5Handle attribute(H5Aopen(array_.id(), name, H5P_DEFAULT));
    const Hdf5Handle space(H5Aget_space(attribute.id()));
    double value = 0;
    if (H5Sget_simple_extent_npoints(space.id()) != 1 || H5Aread(attribute.id(), H5T_NATIVE_DOUBLE, &value) < 0)
        return std::nullopt;
    const Hdf5Handle type(H5Dget_type(array_.id()));
    const bool isSingle = H5Tget_class(type.id()) == H5T_FLOAT && H5Tget_size(type.id()) == sizeof(float);
    return isSingle ? static_cast<float>(value) : value;
}

Numbers Hdf5Array::rows(std::size_t first, std::size_t count) const {
    const std::array<hsize_t, 2> start = {first, 0};
    const std::array<hsize_t, 2> sizes = {count, shape().at(1)};
    const Hdf5Handle inFile(H5Dget_space(array_.id()));
    const Hdf5Handle inMemory(H5Screate_simple(2, sizes.data(), nullptr));
    H5Sselect_hyperslab(inFile.id(), H5S_SELECT_SET, start.data(), nullptr, sizes.data(), nullptr);
    Numbers values(sizes[0] * sizes[1]);
    const bool isRead =
        H5Dread(array_.id(), H5T_NATIVE_DOUBLE, inMemory.id(), inFile.id(), H5P_DEFAULT, values.data()) >= 0;
    return isRead ? values : Numbers();
}

std::optional<PackedRows> Hdf5Array::packedRows(std::size_t first, std::size_t count) const {
    const std::optional<ChunkFormat> format = chunkFormatOf(array_);
    if (!format)
        return std::nullopt;
    PackedRows packed{first, count, shape().at(1), *format};
    const std::size_t mostBytes = 2 * format->rows * format->columns * format->bytesOfACell() + 100;
    for (std::size_t row = first - first % format->rows; row < first + count; row += format->rows) {
        for (std::size_t column = 0; column < packed.width; column += format->columns) {
            const std::array<hsize_t, 2> corner = {row, column};
            hsize_t size = 0;
            if (H5Dget_chunk_storage_size(array_.id(), corner.data(), &size) < 0 || size == 0 || size > mostBytes)
                return std::nullopt;
            std::string bytes(size, '\0');
            std::uint32_t skippedFilters = 0;
            if (H5Dread_chunk(array_.id(), H5P_DEFAULT, corner.data(), &skippedFilters, bytes.data()) < 0 ||
                skippedFilters != 0)
                return std::nullopt;
            packed.chunks.push_back({row, column, std::move(bytes)});
        }
    }
    return packed;
}

Strings Hdf5Array::texts() const {
    const std::size_t count = shape().at(0);
    const Hdf5Handle type(H5Dget_type(array_.id()));
    const auto read = [&](hid_t as, void* into) {
        return H5Dread(array_.id(), as, H5S_ALL, H5S_ALL, H5P_DEFAULT, into) >= 0;
    };
    Strings texts;
    if (H5Tget_class(type.id()) != H5T_STRING) {
        if (Numbers numbers(count); read(H5T_NATIVE_DOUBLE, numbers.data()))
            for (const double number : numbers)
                texts.push_back(exactNumber(number));
    } else if (H5Tis_variable_str(type.id()) > 0) {
        if (std::vector<char*> cells(count); read(type.id(), static_cast<void*>(cells.data()))) {
            for (char* cell : cells) {
                texts.emplace_back(cell ? trimmed(cell) : "");
                H5free_memory(cell);
            }
        }
    } else if (const std::size_t width = H5Tget_size(type.id()); width <= longestHdf5Text) {
        if (std::string cells(count * width, '\0'); read(type.id(), cells.data())) {
            for (std::size_t i = 0; i < count; ++i) {
                const std::string_view padded = std::string_view(cells).substr(i * width, width);
                texts.emplace_back(trimmed(padded.substr(0, padded.find('\0'))));
            }
        }
    }
    return texts;
}

Hdf5File::Hdf5File(std::string bytes, std::string name) : name_(std::move(name)), file_(openImage(bytes)) {
    if (!file_.isValid())
        throw InputError(tr("%1 is damaged, or is not an OMX file.").arg(name_));
}

void Hdf5File::refuseOutside(const std::string& path) const {
    throw InputError(tr("%1 keeps “%2” in another file, as external or virtual data. Wayfold reads only the files that "
                        "you name, so export the matrices into one OMX file.")
                         .arg(name_, path));
}

Hdf5Handle Hdf5File::open(const std::string& path) const {
    bool leadsOutside = false;
    const auto refuse = [](const char*, const char*, const char*, const char*, unsigned*, hid_t, void* flag) -> herr_t {
        *static_cast<bool*>(flag) = true;
        return -1;
    };
    const Hdf5Handle access(H5Pcreate(H5P_LINK_ACCESS));
    H5Pset_elink_cb(access.id(), refuse, &leadsOutside);
    Hdf5Handle object(H5Oopen(file_.id(), path.c_str(), access.id()));
    if (leadsOutside)
        refuseOutside(path);
    return object;
}

Strings Hdf5File::namesIn(const std::string& group) const {
    Strings names;
    const auto collect = [](hid_t, const char* name, const H5L_info_t*, void* list) -> herr_t {
        static_cast<Strings*>(list)->emplace_back(name);
        return 0;
    };
    if (const Hdf5Handle opened = open(group); opened.isValid())
        H5Literate(opened.id(), H5_INDEX_NAME, H5_ITER_INC, nullptr, collect, &names);
    return names;
}

Hdf5Array Hdf5File::array(const std::string& group, const std::string& name) const {
    Hdf5Handle object = open(group + "/" + name);
    // Before its size is asked for, which would open the sources of a virtual data set.
    const Hdf5Handle storage(H5Dget_create_plist(object.id()));
    if (H5Pget_layout(storage.id()) == H5D_VIRTUAL || H5Pget_external_count(storage.id()) > 0)
        refuseOutside(name);
    return Hdf5Array(std::move(object));
}

} // namespace wayfold
