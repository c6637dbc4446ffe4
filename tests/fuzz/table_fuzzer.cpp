#include "engine/core/error.h"
#include "engine/sources/text_reader.h"
#include "engine/table/csv_writer.h"
#include "engine/table/time_parsing.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace wayfold;
    try {
        LoadedTable loaded = parseTable({data, size}, "fuzz.csv");
        toCsv(loaded.table);
        for (const std::string& name : loaded.table.names())
            const TimeColumn times(loaded.table, name, Expecting::Date, DateOrder::Detect, loaded.health);
    } catch (const InputError&) {
        return 0; // A refusal is a good answer.
    }
    return 0;
}
