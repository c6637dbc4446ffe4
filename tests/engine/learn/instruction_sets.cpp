// WAYFOLD_INSTRUCTIONS holds the kernels of all tests to one instruction set: AVX-512, AVX2, SSE4 or oldest.
#include "engine/learn/lanes/targets.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <cstdlib>
#include <map>

namespace wayfold::test {
namespace {

class HeldInstructions : public testing::Environment {
public:
    void SetUp() override {
        const char* const wanted = std::getenv("WAYFOLD_INSTRUCTIONS");
        if (!wanted)
            return;
        const std::map<std::string, std::int64_t> targets = {
            {"AVX-512", HWY_AVX3}, {"AVX2", HWY_AVX2}, {"SSE4", HWY_SSE4}, {"oldest", HWY_STATIC_TARGET}};
        const std::int64_t target = targets.at(wanted);
        if ((hwy::SupportedTargets() & target) == 0)
            GTEST_SKIP() << "This processor lacks " << wanted;
        hwy::SetSupportedTargetsForTest(target);
    }
};

const testing::Environment* const heldInstructions = testing::AddGlobalTestEnvironment(new HeldInstructions);

} // namespace
} // namespace wayfold::test
