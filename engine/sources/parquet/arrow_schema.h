#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wayfold::parquet {

/// What Arrow knows of a column of times, and Parquet's own types cannot say.
struct ArrowTime {
    std::string column;
    bool isDuration = false;
    /// Of a duration: a tick is 10^-digits seconds.
    int digits = 0;
    /// Of a timestamp: a name, an offset such as +02:00, or nothing.
    std::string zone;
};

/// From the file's entry "ARROW:schema", which pandas, Polars and R write. Throws InputError.
std::vector<ArrowTime> timesInArrowSchema(std::string_view base64);

} // namespace wayfold::parquet
