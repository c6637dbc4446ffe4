#pragma once

#include "engine/core/archive.h"
#include "engine/core/parameters.h"

namespace wayfold {

/// A public holiday, or a day that the user has named.
struct SpecialDay {
    /// Since 1970.
    int day = 0;
    /// The same in every year.
    std::string name;
    bool isOwn = false;

    void serialize(Archive& archive) { archive(day, name, isOwn); }
};

class SpecialDays {
public:
    SpecialDays() = default;
    /// Of several on one day, the first counts.
    explicit SpecialDays(std::vector<SpecialDay> days);

    /// In order of time.
    const std::vector<SpecialDay>& all() const { return days_; }
    /// `time` is in seconds since 1970 on the local clock. Null on an ordinary day.
    const SpecialDay* on(double time) const;

    void serialize(Archive& archive) { archive(days_); }

private:
    std::vector<SpecialDay> days_;
};

/// The countries whose holidays are known, by their ISO 3166 codes.
std::vector<Choice> holidayCountries();

/// The nationwide ones from 1970 to 2100. A day that is given in place of one on a weekend counts too.
std::vector<SpecialDay> publicHolidays(std::string_view country);

} // namespace wayfold
