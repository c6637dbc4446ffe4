#pragma once

#include <memory>
#include <string_view>

namespace wayfold::parquet {

/// Unpacks pages into a buffer that it reuses.
class PageUnpacker {
public:
    /// Valid until the next call. Throws InputError, also once all pages together pass the limit on unpacked bytes.
    std::string_view unpack(int codec, std::string_view packed, std::int64_t size);

private:
    struct Release {
        void operator()(char* bytes) const { ::operator delete(bytes); }
    };

    /// Not initialised, so that a page which overstates its size takes no memory.
    std::unique_ptr<char, Release> buffer_;
    std::size_t capacity_ = 0;
    std::size_t total_ = 0;
};

} // namespace wayfold::parquet
