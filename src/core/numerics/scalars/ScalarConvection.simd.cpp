// SPDX-License-Identifier: GPL-3.0-or-later
// Each face is treated from its upwind cell, right after that cell's gradients, which are thus
// never stored. The lanes of a vector are scalars.
#include "core/numerics/scalars/ScalarConvection.hpp"

#include "core/support/FloatingPointScope.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/scalars/ScalarConvection.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/numerics/scalars/FaceLimiter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::rows::HWY_NAMESPACE {
namespace {

/// Collects what the species depart from the shared λ, and adds its enthalpy where it belongs.
class Departures {
public:
    explicit Departures(ScalarConvection::Data& data) : data_(data) {}

    /// `factor` times the enthalpy leaves `from`, if that is given, and enters `to`.
    HWY_INLINE void push(const double* departure, double T, double factor, double* from,
                         double* to) {
        double* table = data_.departures.data() + count_;
        for (std::size_t k = 0; k + 1 < data_.scalars; ++k) {
            table[k * enthalpyBatch] = departure[k];
        }
        T_[count_] = T;
        targets_[count_] = {factor, from, to};
        if (++count_ == enthalpyBatch) {
            flush();
        }
    }

    HWY_NOINLINE void flush() {
        alignas(sizeof(Group)) double energy[enthalpyBatch] = {};
        alignas(sizeof(Group)) double h[enthalpyBatch] = {};
        const std::size_t species = data_.scalars - 1;
        for (std::size_t k = 0; k < species && count_ > 0; ++k) {
            data_.gas->speciesEnthalpy(k, count_, T_, h);
            const double* departure = data_.departures.data() + k * enthalpyBatch;
            for (std::size_t i = 0; i < count_; i += lanes) {
                add(load(h + i) * hn::LoadU(GroupTag(), departure + i), energy + i);
            }
        }
        for (std::size_t i = 0; i < count_; ++i) {
            const Target& target = targets_[i];
            target.to[species] += target.factor * energy[i];
            if (target.from != nullptr) {
                target.from[species] -= target.factor * energy[i];
            }
        }
        count_ = 0;
    }

private:
    struct Target {
        double factor;
        double* from;
        double* to;
    };

    ScalarConvection::Data& data_;
    std::size_t count_ = 0;
    double T_[enthalpyBatch] = {};
    Target targets_[enthalpyBatch] = {};
};

/// One pass. `fixedWidth` is that of the rows, or 0 for any.
template <std::size_t fixedWidth>
class Carrier {
public:
    HWY_INLINE Carrier(ScalarConvection::Data& data, const ScalarConvection::Pass& pass)
        : data_(data), pass_(pass), graph_(data.graph), batch_(data.batch), limiter_(data, pass),
          departures_(data) {}

    HWY_INLINE void run() {
        data_.inflow.setZero();
        const std::size_t coupled = graph_.coupledFaces();
        for (std::size_t first = 0; first < coupled; first += batch_.cells) {
            offer(first, std::min(first + batch_.cells, coupled));
        }
        departures_.flush();
        data_.surroundings.beginExchange(data_.sent, data_.received[0]);
        for (std::size_t first = 0; first < graph_.cells(); first += batch_.cells) {
            findPassages(first, std::min(first + batch_.cells, graph_.cells()));
            limiter_.limit();
            carryBetweenCells();
        }
        departures_.flush();
        data_.surroundings.finishExchange();

        const std::size_t inner = graph_.innerFaces();
        for (std::size_t n = 0; n < coupled; ++n) {
            const bool leaves = pass_.flux[inner + n] >= 0;
            const double* value = leaves ? data_.sent[n] : data_.received[n];
            const double downwind = value[limiter_.width()];
            pass_.weights[inner + n] = leaves ? 1 - downwind : downwind;
            carryAway(inner + n, value);
        }
        for (std::size_t f = inner + coupled; f < graph_.faces(); ++f) {
            carryAway(f, data_.values[graph_.rowBeyond(f)]);
        }
    }

private:
    HWY_INLINE void carryAway(std::size_t face, const double* value) {
        const std::size_t n = limiter_.width();
        double* inflow = data_.inflow[graph_.first(face)];
        IGNIS_FOR_COLUMNS(n) {
            add(all(-pass_.flux[face]) * load(value + k), inflow + k);
        }
    }

    /// The values on coupled faces if the flux leaves this side, and after them the far side's
    /// weight. Both sides offer theirs, as they may disagree on the sign of a vanishing flux.
    HWY_NOINLINE void offer(std::size_t first, std::size_t last) {
        const std::size_t n = limiter_.width();
        batch_.size = last - first;
        for (std::size_t i = 0; i < batch_.size; ++i) {
            const auto face = static_cast<int>(graph_.innerFaces() + first + i);
            const auto row = static_cast<int>(graph_.rowBeyond(face));
            batch_.passages[i] = {graph_.first(face), {row, face}, static_cast<int>(3 * i)};
            limiter_.findGradients(graph_.first(face), 3 * i);
        }
        limiter_.limit();
        for (std::size_t i = 0; i < batch_.size; ++i) {
            const Passage passage = batch_.passages[i];
            const double far = farWeight(passage);
            double* value = data_.sent[first + i];
            IGNIS_FOR_COLUMNS(n) {
                store(load(data_.values[passage.cell] + k) + all(far) * load(batch_.changes[i] + k),
                      value + k);
            }
            value[n] = far * batch_.lambdas[i];
        }
        for (std::size_t d = 0; d < batch_.departures; ++d) {
            const int i = batch_.departing[d];
            depart(i, 1, nullptr, data_.sent[first + i]);
        }
    }

    HWY_NOINLINE void findPassages(std::size_t first, std::size_t last) {
        const FaceGraph::Link* const links = graph_.links();
        const double* const flux = pass_.flux;
        Passage* const passages = batch_.passages.data();
        std::size_t size = 0;
        for (std::size_t cell = first; cell < last; ++cell) {
            const FaceGraph::Span span = graph_.spans()[cell];
            const auto row = static_cast<int>(3 * (cell - first));
            limiter_.findGradients(cell, row);
            // Turbulence would defeat the prediction of a branch on the flux.
            for (int e = span.below; e < span.coupled; ++e) {
                passages[size] = {static_cast<int>(cell), links[e], row};
                size += (flux[links[e].face] >= 0) == (e >= span.above) ? 1 : 0;
            }
        }
        batch_.size = size;
    }

    /// In a linear interpolation.
    HWY_INLINE double farWeight(const Passage& passage) const {
        const double isFirst = passage.link.row > passage.cell;
        return std::abs(isFirst - data_.geometry.weights[passage.link.face]);
    }

    HWY_NOINLINE void carryBetweenCells() {
        const std::size_t n = limiter_.width();
        const double* const values = data_.values[0];
        double* const inflow = data_.inflow[0];
        const double* change = batch_.changes[0];
        for (std::size_t i = 0, size = batch_.size; i < size; ++i, change += n) {
            const Passage passage = batch_.passages[i];
            const double far = farWeight(passage);
            const double isFirst = passage.link.row > passage.cell;
            pass_.weights[passage.link.face] =
                isFirst + (1 - 2 * isFirst) * far * batch_.lambdas[i];
            const Group outflow = all(std::abs(pass_.flux[passage.link.face]));
            const double* const own = values + passage.cell * n;
            double* const from = inflow + passage.cell * n;
            double* const to = inflow + passage.link.row * n;
            IGNIS_FOR_COLUMNS(n) {
                const Group flow = outflow * hn::MulAdd(all(far), load(change + k), load(own + k));
                store(load(from + k) - flow, from + k);
                add(flow, to + k);
            }
        }
        for (std::size_t d = 0; d < batch_.departures; ++d) {
            const int i = batch_.departing[d];
            const Passage passage = batch_.passages[i];
            depart(i, std::abs(pass_.flux[passage.link.face]), inflow + passage.cell * n,
                   inflow + passage.link.row * n);
        }
    }

    HWY_INLINE void depart(int i, double flux, double* from, double* to) {
        const Passage& passage = batch_.passages[i];
        const double T = data_.values[passage.cell][data_.scalars];
        departures_.push(batch_.jumps[i], T, flux * farWeight(passage), from, to);
    }

    ScalarConvection::Data& data_;
    const ScalarConvection::Pass pass_;
    const FaceGraph& graph_;
    Batch& batch_;
    const FaceLimiter<fixedWidth> limiter_;
    Departures departures_;
};

void carryKernel(ScalarConvection::Data& data, const ScalarConvection::Pass& pass) {
    if (data.values.width() == 2 * Rows::group) {
        Carrier<2 * Rows::group>(data, pass).run();
    } else {
        Carrier<0>(data, pass).run();
    }
}

} // namespace
} // namespace ignis::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

namespace rows {
HWY_EXPORT(carryKernel);
}

namespace {

std::size_t widthOfRows(const ScalarConvection::Scalars& scalars) {
    return Rows::widthFor(scalars.typicalSizes.size() + (scalars.gas != nullptr ? 1 : 0));
}

} // namespace

ScalarConvection::ScalarConvection(const FaceGraph& graph, Surroundings& surroundings,
                                   ScratchRows& scratch, Geometry geometry, const Scalars& scalars)
    : data_{graph,
            surroundings,
            scratch[0],
            scratch[1],
            std::move(geometry),
            scalars.gas,
            scalars.typicalSizes.size(),
            {rows::Columns::properties, widthOfRows(scalars)},
            {graph, widthOfRows(scalars)},
            {graph.coupledFaces(), widthOfRows(scalars) + Rows::group},
            {graph.coupledFaces(), widthOfRows(scalars) + Rows::group},
            std::vector<double>(scalars.typicalSizes.size() * rows::enthalpyBatch)} {
    using rows::Columns;
    const std::size_t count = data_.scalars;
    for (std::size_t k = 0; k < data_.columns.width(); ++k) {
        const bool fraction = data_.gas != nullptr && k + 1 < count;
        const bool ownsLimiter = data_.gas != nullptr ? fraction : k < count;
        data_.columns[Columns::inverseSize][k] = k < count ? 1 / scalars.typicalSizes[k] : 0;
        data_.columns[Columns::isFraction][k] = fraction ? 1 : 0;
        data_.columns[Columns::leeway][k] = ownsLimiter ? 0 : rows::largestLimiter;
    }
}

Rows& ScalarConvection::values() {
    data_.values.resize(data_.graph.rows(), data_.columns.width());
    return data_.values;
}

const Rows& ScalarConvection::carry(const Pass& pass) {
    using namespace rows;
    const FloatingPointScope scope;
    data_.inflow.resize(data_.graph.cells(), data_.columns.width());
    HWY_DYNAMIC_DISPATCH(carryKernel)(data_, pass);
    return data_.inflow;
}

} // namespace ignis
#endif
