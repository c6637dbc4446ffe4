#include "engine/core/error.h"
#include "engine/table/expression.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace wayfold;
    static const Table table(
        {Column::ofNumbers("x", {1, -2.5, 0, missing}), Column::ofTexts("mode", {"car", "", "7", "bus"})});
    try {
        columnsIn({data, size}, table);
        if (evaluate({data, size}, table).size() != table.rowCount())
            std::abort();
    } catch (const InputError&) {
        return 0; // A refusal is a good answer.
    }
    return 0;
}
