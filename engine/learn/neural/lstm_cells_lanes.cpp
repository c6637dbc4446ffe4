#include "engine/learn/neural/lstm_cells.h"

#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/learn/neural/lstm_cells_lanes.cpp"
#include "engine/learn/lanes/each_target.h"

#include "engine/learn/lanes/lane_functions.h"

HWY_BEFORE_NAMESPACE();
namespace wayfold::HWY_NAMESPACE {
namespace {

enum Gate : std::uint8_t { InputGate, ForgetGate, OutputGate, Candidate };

HWY_INLINE Floats opening(Floats squashed) {
    return 0.5F + 0.5F * squashed;
}

HWY_INLINE Floats openingSlope(Floats squashed) {
    return 0.5F - 0.5F * squashed * squashed;
}

void updateCells(LstmCells tile) {
    for (std::ptrdiff_t i = 0; i < 4 * tile.cases * tile.width; i += Floats::count)
        tanhOf(Floats::load(tile.gates + i)).store(tile.gates + i);
    for (std::ptrdiff_t first = 0; first < tile.cases * tile.width; first += tile.width) {
        for (std::ptrdiff_t i = first; i < first + tile.width; i += Floats::count) {
            const auto gate = [&](Gate which)
                                  HWY_ATTR { return Floats::load(tile.gates + 3 * first + i + which * tile.width); };
            Floats cell = opening(gate(InputGate)) * gate(Candidate);
            if (tile.cellsBefore)
                cell += opening(gate(ForgetGate)) * Floats::load(tile.cellsBefore + i);
            const Floats squashed = tanhOf(cell);
            cell.store(tile.cells + i);
            squashed.store(tile.squashedCells + i);
            (opening(gate(OutputGate)) * squashed).store(tile.outputs + i);
        }
    }
}

void differentiateCells(LstmCells tile, const float* byOutputs, float* byCells, float* byGates) {
    for (std::ptrdiff_t first = 0; first < tile.cases * tile.width; first += tile.width) {
        for (std::ptrdiff_t i = first; i < first + tile.width; i += Floats::count) {
            const auto placeOf = [&](Gate which) { return 3 * first + i + which * tile.width; };
            const Floats input = Floats::load(tile.gates + placeOf(InputGate));
            const Floats forget = Floats::load(tile.gates + placeOf(ForgetGate));
            const Floats output = Floats::load(tile.gates + placeOf(OutputGate));
            const Floats candidate = Floats::load(tile.gates + placeOf(Candidate));
            const Floats before = tile.cellsBefore ? Floats::load(tile.cellsBefore + i) : Floats{};
            const Floats squashed = Floats::load(tile.squashedCells + i);
            const Floats byOutput = Floats::load(byOutputs + i);
            const Floats byCell = Floats::load(byCells + i) + byOutput * opening(output) * (1 - squashed * squashed);
            (byCell * candidate * openingSlope(input)).store(byGates + placeOf(InputGate));
            (byCell * before * openingSlope(forget)).store(byGates + placeOf(ForgetGate));
            (byOutput * squashed * openingSlope(output)).store(byGates + placeOf(OutputGate));
            (byCell * opening(input) * (1 - candidate * candidate)).store(byGates + placeOf(Candidate));
            (byCell * opening(forget)).store(byCells + i);
        }
    }
}

} // namespace
} // namespace wayfold::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wayfold {

HWY_EXPORT(updateCells);
HWY_EXPORT(differentiateCells);

void LstmCells::update() const {
    HWY_DYNAMIC_DISPATCH(updateCells)(*this);
}

void LstmCells::differentiate(const float* byOutputs, float* byCells, float* byGates) const {
    HWY_DYNAMIC_DISPATCH(differentiateCells)(*this, byOutputs, byCells, byGates);
}

} // namespace wayfold
#endif
