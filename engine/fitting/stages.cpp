#include "engine/fitting/stages.h"

#include "engine/result/result.h"

#include <algorithm>

namespace wayfold {

void endStage(const std::string& stage, const RunContext& context, Result& result) {
    Duration rest = context.clock.elapsed();
    for (const auto& [name, booked] : result.timings)
        rest += {-booked.seconds, -booked.cpuSeconds};
    const auto own = std::ranges::find(result.timings, stage, &std::pair<std::string, Duration>::first);
    if (own == result.timings.end())
        result.timings.emplace_back(stage, rest);
    else
        own->second += rest;
}

void announceAnswer(const RunContext& context, Result& result, const std::function<void(Result&)>& finish) {
    if (context.onAnswer) {
        Result early = result;
        if (finish)
            finish(early);
        context.onAnswer(std::move(early));
    }
    endStage("answer", context, result);
}

} // namespace wayfold
