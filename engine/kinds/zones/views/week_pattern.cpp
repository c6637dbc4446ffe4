#include "engine/kinds/zones/views/week_pattern.h"

#include "engine/core/dates.h"

#include <cmath>

namespace wayfold {
namespace {

/// The wider come first, and so win a tie.
std::vector<Rows> kindsOfDays() {
    std::vector<Rows> kinds = {allRows(7), allRows(5), {5, 6}};
    for (const int weekday : allRows(7))
        kinds.push_back({weekday});
    return kinds;
}

std::string partOfTheDay(int firstHour, int hours) {
    const double middle = std::fmod(firstHour + hours / 2.0, 24);
    if (hours > 18)
        return tr("all day");
    if (middle < 5 || middle >= 21.5)
        return tr("nights");
    if (hours > 8 && middle > 10 && middle < 17)
        return tr("daytime");
    if (middle < 11.5)
        return tr("mornings");
    return middle < 17 ? tr("afternoons") : tr("evenings");
}

} // namespace

WeekPattern WeekPattern::of(const Matrix& cells) {
    constexpr double leastContrast = 0.08;
    const int slots = static_cast<int>(cells.cols());
    const Eigen::ArrayXXd isKnown = (!cells.array().isNaN()).cast<double>();
    const Eigen::ArrayXXd values = cells.array().isNaN().select(0, cells.array());
    const double total = values.sum();
    const double known = isKnown.sum();

    WeekPattern best;
    double bestScore = 0;
    for (const Rows& days : kindsOfDays()) {
        const Eigen::ArrayXd sums = pickRows(values, days).colwise().sum();
        const Eigen::ArrayXd counts = pickRows(isKnown, days).colwise().sum();
        for (int first = 0; first < slots; ++first) {
            double sum = 0;
            double count = 0;
            for (int length = 1; length <= slots; ++length) {
                sum += sums[(first + length - 1) % slots];
                count += counts[(first + length - 1) % slots];
                const double contrast = sum / count - (total - sum) / (known - count);
                const double score = contrast * std::sqrt(count * (known - count) / known);
                if (count > 0 && count < known && contrast >= leastContrast && score > bestScore * (1 + 1e-9)) {
                    bestScore = score;
                    best = {days, first * 24 / slots, length * 24 / slots};
                }
            }
        }
    }
    return best;
}

std::string WeekPattern::name() const {
    if (weekdays.empty())
        return tr("No clear pattern");
    std::string text = partOfTheDay(firstHour, hours);
    if (weekdays.size() == 1)
        text = tr("%1 %2").arg(formatWeekday(weekdays.front()), text);
    else if (weekdays.size() < 7)
        text = (weekdays.front() == 0 ? tr("weekday %1") : tr("weekend %1")).arg(text);
    if (text.front() >= 'a' && text.front() <= 'z')
        text.front() = static_cast<char>(text.front() - 'a' + 'A');
    return text;
}

std::string WeekPattern::longName() const {
    return weekdays.empty() || hours == 24 ? name()
                                           : tr("%1 %2–%3 h").arg(name(), firstHour, (firstHour + hours - 1) % 24 + 1);
}

} // namespace wayfold
