#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace wayfold {

/// The version of all that models and ensembles archive. Raise it with any change to that, and keep reading the earlier
/// ones: `if (archive.version() >= 2) archive(newMember);`.
inline constexpr int stateVersion = 6;

/// Turns values into bytes and back through one description: a type lists its members once, in
/// `void serialize(Archive& archive) { archive(a, b, c); }`. Numbers, enums, structs of them without padding,
/// strings, vectors and Eigen matrices work as they are.
class Archive {
public:
    /// For writing.
    Archive() = default;
    /// For reading; `bytes` must outlive the archive. Damaged bytes throw InputError.
    explicit Archive(std::string_view bytes, int version = stateVersion)
        : mode_(Mode::Reading), version_(version), unread_(bytes) {}
    /// Writes the types of the values as text, so that a test can tell when they change.
    static Archive ofLayout();

    bool reading() const { return mode_ == Mode::Reading; }
    bool describing() const { return mode_ == Mode::Describing; }
    int version() const { return version_; }
    std::string takeBytes() { return std::move(written_); }

    template <class... Values>
    void operator()(Values&... values) {
        if (describing())
            (describe(values), ...);
        else
            (transfer(values), ...);
    }

private:
    enum class Mode : std::uint8_t { Writing, Reading, Describing };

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

    template <class T>
    void describe(T& value) {
        if constexpr (isPlain<T>) {
            describePlain(std::is_floating_point_v<T> ? 'f' : std::is_class_v<T> ? 's' : 'i', sizeof value);
        } else if constexpr (requires { value.serialize(*this); }) {
            written_ += '{';
            value.serialize(*this);
            written_ += '}';
        } else if constexpr (requires { value.cols(); }) {
            describePlain(T::ColsAtCompileTime == 1 ? 'v' : 'm', sizeof(typename T::Scalar));
        } else {
            typename T::value_type item{};
            written_ += '[';
            describe(item);
            written_ += ']';
        }
    }
    void describePlain(char family, std::size_t size);

    Mode mode_ = Mode::Writing;
    int version_ = stateVersion;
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
