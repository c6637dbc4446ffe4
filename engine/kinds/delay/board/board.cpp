#include "engine/kinds/delay/board/board.h"

#include "engine/forecast/intervals.h"
#include "engine/kinds/delay/board/expected_calls.h"
#include "engine/kinds/delay/views/time_distance.h"
#include "engine/result/brief.h"
#include "engine/result/result_table_builder.h"

#include <algorithm>

namespace wayfold {
namespace {

class Board {
public:
    Board(const PresentRunning& present, std::vector<std::vector<ExpectedCall>> calls, const DelayPlan& plan,
          double level)
        : present_(present), calls_(std::move(calls)), plan_(plan), level_(level),
          shown_(rowsWhere(std::ssize(calls_), [&](int service) { return !calls_[service].empty(); })) {}

    bool isEmpty() const { return shown_.empty(); }

    /// A row for each remaining call.
    ResultTable calls() const {
        ResultTableBuilder table({{"journey", tr("Journey")},
                                  {"station", tr("Station")},
                                  {"planned", tr("Planned")},
                                  {"expected", tr("Expected")},
                                  {"low", tr("Earliest")},
                                  {"high", tr("Latest")},
                                  {"chance_late", tr("Chance late"), 2},
                                  {"delay", tr("Delay (min)"), 1}});
        for (const int service : shown_) {
            const Journey& journey = journeyOf(service);
            for (const ExpectedCall& call : calls_[service]) {
                const auto local = [&](double time) { return stampOf(time + journey.calls[call.call].toLocal); };
                table.add({journey.id, placeOf(journey, call.call), local(call.planned), local(call.expected),
                           local(call.low), local(call.high), call.chanceLate, delayOf(call)});
            }
        }
        return table.finish("board", tr("Every remaining call"),
                            tr("Arrivals, and the departure of a service that has not started. Earliest and latest are "
                               "the ends of the %1% interval. Late is more than %2 minutes.")
                                .arg(100 * level_, plan_.spec.lateMinutes),
                            Question::WhatNext);
    }

    /// A row for each service, those that are under way first.
    ResultTable services() const {
        ResultTableBuilder table({{"journey", tr("Journey")},
                                  {"line", tr("Line")},
                                  {"state", tr("State")},
                                  {"next_station", tr("Next call")},
                                  {"next_planned", tr("Planned")},
                                  {"next_expected", tr("Expected")},
                                  {"last_expected", tr("At its end")},
                                  {"last_delay", tr("Delay there (min)"), 0},
                                  {"last_chance_late", tr("Chance late"), 2}});
        Rows order = shown_;
        std::ranges::stable_sort(order, {}, [&](int service) {
            const bool hasStarted = present_.services[service].hasStarted;
            return std::pair(!hasStarted,
                             hasStarted ? -delayOf(calls_[service].back()) : calls_[service].front().expected);
        });
        for (const int service : order) {
            const Journey& journey = journeyOf(service);
            const ExpectedCall& next = calls_[service].front();
            const ExpectedCall& last = calls_[service].back();
            const auto clock = [&](double time) { return clockOf(time + journey.calls[next.call].toLocal); };
            table.add({journey.id, lineOf(journey, present_.timetable),
                       present_.services[service].hasStarted ? tr("running") : tr("to leave"),
                       placeOf(journey, next.call), clock(next.planned), clock(next.expected), clock(last.expected),
                       delayOf(last), last.chanceLate});
        }
        return table.finish(
            "services", tr("Board"),
            tr("The services that are running, the latest first, and then those that leave within the hour."),
            Question::WhatNext, Place::Key);
    }

    std::string summary() const {
        const auto running = std::ranges::count_if(shown_, [&](int one) { return present_.services[one].hasStarted; });
        const auto delayAtEnd = [&](int service) { return delayOf(calls_[service].back()); };
        const auto late =
            std::ranges::count_if(shown_, [&](int one) { return delayAtEnd(one) > plan_.spec.lateMinutes; });
        std::string text =
            tr("At %1, services under way: %2; to leave within the hour: %3; expected to end more than %4 "
               "minutes late: %5.")
                .arg(formatMinute(present_.moment + present_.toLocal), running, std::ssize(shown_) - running,
                     plan_.spec.lateMinutes, late);
        if (const int worst = std::ranges::max(shown_, {}, delayAtEnd); late > 0) {
            const Journey& journey = journeyOf(worst);
            const ExpectedCall& last = calls_[worst].back();
            text +=
                " " + tr("The latest is %1, which should reach %2 at %3, %4 minutes late.")
                          .arg(journey.id, placeOf(journey, last.call),
                               clockOf(last.expected + journey.calls[last.call].toLocal), std::round(delayOf(last)));
        }
        return text;
    }

    Figure diagram() const {
        ExpectedArrivals arrivals;
        for (const int service : shown_)
            for (const ExpectedCall& call : calls_[service])
                arrivals[present_.services[service].journey][call.call] = call.expected;
        return timeDistanceDiagram(present_.timetable, present_.moment + present_.toLocal, arrivals);
    }

private:
    const Journey& journeyOf(int service) const {
        return present_.timetable.journeys[present_.services[service].journey];
    }
    const std::string& placeOf(const Journey& journey, int call) const {
        return present_.timetable.places[journey.calls[call].place];
    }
    static double delayOf(const ExpectedCall& call) { return (call.expected - call.planned) / secondsPerMinute; }
    static std::string clockOf(double local) { return formatClock(local + secondsPerMinute / 2); }
    static Value stampOf(double local) { return std::isnan(local) ? Value() : isoSecond(std::round(local)); }

    const PresentRunning& present_;
    std::vector<std::vector<ExpectedCall>> calls_;
    const DelayPlan& plan_;
    double level_;
    /// The services that have a call left.
    Rows shown_;
};

} // namespace

double addBoard(const Result& fitted, const StudyData& known, const StudyData& fresh, double moment,
                const RunContext& context, Result& shown) {
    Health unheard;
    const DelayPlan plan = planDelayStudy(fitted.study, known, unheard, context.progress);
    if (!plan.legs)
        return missing;
    context.progress.report(tr("Forecasting the current services"), 0);
    const TimeReading reading = fitted.study.section<DataOptions>("data").timeReading();
    const PresentRunning present(runningOf(plan.spec, fresh, reading, unheard), moment);
    const Board board(present, expectedCallsOf(present, fresh, plan, fitted, context), plan,
                      fitted.study.section<IntervalOptions>("intervals").level);
    shown.tables.push_back(board.calls());
    if (board.isEmpty()) {
        shown.findings.push_back({Severity::Note, tr("At %1, no service is running or about to leave.")
                                                      .arg(formatMinute(present.moment + present.toLocal))});
        return present.moment + present.toLocal;
    }
    shown.tables.push_back(board.services());
    shown.figures.push_back(board.diagram());
    shown.brief.answer.push_back(board.summary());
    shown.brief.exhibits = {"table:services", "table:board", "figure:time_distance"};
    if (!plan.spec.isOfEveryCall())
        addAssumption(shown, tr("The run's own model gives the calls that its study predicts. The others come from one "
                                "XGBoost model for every pair of calls, which is fitted to the run's data."));
    addAssumption(shown, tr("A service that has not started is taken to leave as late as they usually do, and its "
                            "intervals are widened by the spread of those delays."));
    return present.moment + present.toLocal;
}

} // namespace wayfold
