#include "engine/explain/shapley.h"

#include "engine/core/random.h"

#include <algorithm>

namespace wayfold {

ShapleyValues sampledShapley(int inputs, int references, std::uint64_t seed,
                             const std::function<Vector(const std::vector<Mixture>&)>& predict) {
    Random random(seed);
    std::vector<Rows> orders;
    std::vector<Mixture> mixtures;
    Rows order = allRows(inputs);
    for (int draw = 0; draw < 2 * references; ++draw) {
        if (draw % 2 == 0)
            random.shuffle(order);
        else
            std::reverse(order.begin(), order.end());
        orders.push_back(order);
        Mixture mixture{std::vector<bool>(inputs), draw / 2};
        mixtures.push_back(mixture);
        for (const int input : order) {
            mixture.isOwn[input] = true;
            mixtures.push_back(mixture);
        }
    }

    const Vector predictions = predict(mixtures) / static_cast<double>(orders.size());
    ShapleyValues values{.amounts = Numbers(inputs)};
    Index position = 0;
    for (const Rows& taken : orders) {
        values.start += predictions[position++];
        for (const int input : taken) {
            values.amounts[input] += predictions[position] - predictions[position - 1];
            ++position;
        }
    }
    return values;
}

} // namespace wayfold
