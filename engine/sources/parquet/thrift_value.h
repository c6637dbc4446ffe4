#pragma once

#include "engine/sources/parquet/bytes.h"

#include <string>
#include <vector>

namespace wayfold::parquet {

/// A value of Thrift's compact protocol, read without its schema.
struct ThriftValue {
    /// As a field of a struct; 0 for a field that is absent.
    int id = 0;
    std::int64_t number = 0;
    std::string text;
    /// A list's items, or a struct's fields.
    std::vector<ThriftValue> items;

    bool exists() const { return id != 0; }
    const ThriftValue& operator[](int field) const;
};

/// Takes a struct off the front of `bytes`. Throws InputError.
ThriftValue readStruct(ByteReader& bytes);

} // namespace wayfold::parquet
