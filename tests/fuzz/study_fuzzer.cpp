#include "engine/fitting/lineup.h"
#include "engine/run/studies.h"
#include "engine/table/decoding.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    using namespace wayfold;
    try {
        const Study study = parseStudy(decodeText({data, size}, {}, Progress()).text);
        toToml(resolved(study));
        Lineup::of(findRecipe(study.kind()), study);
    } catch (const InputError&) {
        return 0; // A refusal is a good answer.
    }
    return 0;
}
