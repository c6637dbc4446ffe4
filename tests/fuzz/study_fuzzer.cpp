#include "engine/studies/lineup.h"
#include "engine/studies/study_file.h"
#include "engine/studies/study_schema.h"
#include "engine/table/decoding.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace wayfold;
    try {
        const Study study = parseStudy(decodeText({data, size}, {}, Progress()).text);
        toToml(resolved(study));
        Lineup::of(study);
    } catch (const InputError&) {
        return 0; // A refusal is a good answer.
    }
    return 0;
}
