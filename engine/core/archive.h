#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace wayfold {

/// Turns values into bytes and back through one description: a type lists its members once, in
/// `void serialize(Archive& archive) { archive(a, b, c); }`. Numbers, enums, structs of them without padding,
/// strings, vectors and Eigen matrices work as they are.
class Archive {
public:
    /// For writing.
    Archive() = default;
    /// For reading; `bytes` must outlive the archive. Damaged bytes throw InputError.
    explicit Archive(std::string_view bytes) : reading_(true), unread_(bytes) {}

    bool reading() const { return reading_; }
    std::string takeBytes() { return std::move(written_); }

    template <class... Values>
    void operator()(Values&... values) {
        (transfer(values), ...);
    }

private:
    template <class T>
    static constexpr bool isPlain = std::is_trivially_copyable_v<T> && !std::is_pointer_v<T> &&
                                    !requires(T& value, Archive& archive) { value.serialize(archive); };

    void transferBytes(void* data, std::size_t size);
    /// Transfers a length, and refuses one that the remaining bytes cannot hold.
    std::size_t transferLength(std::size_t length, std::size_t bytesEach);

    template <class T>
    void transfer(T& value) {
        if constexpr (isPlain<T>) {
            transferBytes(&value, sizeof value);
        } else if constexpr (requires { value.serialize(*this); }) {
            value.serialize(*this);
        } else if constexpr (requires { value.cols(); }) {
            constexpr std::size_t scalarSize = sizeof(typename T::Scalar);
            const std::size_t rows = transferLength(value.rows(), 0);
            const std::size_t columns = transferLength(value.cols(), rows * scalarSize);
            value.resize(rows, columns);
            transferBytes(value.data(), rows * columns * scalarSize);
        } else if constexpr (isPlain<typename T::value_type>) {
            value.resize(transferLength(value.size(), sizeof(typename T::value_type)));
            transferBytes(value.data(), value.size() * sizeof(typename T::value_type));
        } else {
            value.resize(transferLength(value.size(), 1));
            for (auto& item : value)
                transfer(item);
        }
    }

    bool reading_ = false;
    std::string_view unread_;
    std::string written_;
};

template <class T>
std::string toBytes(const T& value) {
    Archive archive;
    archive(const_cast<T&>(value)); // Writing changes nothing.
    return archive.takeBytes();
}

template <class T>
T fromBytes(std::string_view bytes) {
    T value;
    Archive archive(bytes);
    archive(value);
    return value;
}

} // namespace wayfold
