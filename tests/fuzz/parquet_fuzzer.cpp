#include "engine/core/error.h"
#include "engine/sources/parquet_reader.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace wayfold;
    try {
        const LoadedTable loaded = parseParquet({data, size});
        for (const Column& column : loaded.table.columns())
            for (int row = 0; row < std::min(column.size(), 1000); ++row)
                column.text(row);
    } catch (const InputError&) {
        return 0; // A refusal is a good answer.
    }
    return 0;
}
