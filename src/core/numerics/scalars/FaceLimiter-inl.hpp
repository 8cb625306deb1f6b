// SPDX-License-Identifier: GPL-3.0-or-later
// The limiters of all scalars on a batch of faces, as ScalarConvection.hpp describes them.

#if defined(IGNIS_FACE_LIMITER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef IGNIS_FACE_LIMITER_INL
#undef IGNIS_FACE_LIMITER_INL
#else
#define IGNIS_FACE_LIMITER_INL
#endif

#include "core/numerics/scalars/RowGradient-inl.hpp"
#include "core/numerics/scalars/ScalarConvection.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::rows::HWY_NAMESPACE {

/// `fixedWidth` is that of the rows, or 0 for any.
template <std::size_t fixedWidth>
class FaceLimiter : Vectors<Rows::line> {
    using Kind = ScalarLimiter::Kind;

public:
    HWY_INLINE FaceLimiter(ScalarConvection::Data& data, const ScalarTables& tables,
                           const ScalarConvection::Pass& pass)
        : data_(data), tables_(tables), batch_(data.batch), limiter_(pass.limiter),
          given_(pass.gradients) {}

    HWY_INLINE std::size_t width() const {
        return fixedWidth > 0 ? fixedWidth : tables_.values.width();
    }

    /// Of the cells cellAt(i), into the batch.
    template <class CellAt>
    HWY_NOINLINE void findGradients(std::size_t count, CellAt cellAt) const {
        const std::size_t n = width();
        double* const result = batch_.gradients[0];
        if (limiter_.needsGradients() && given_ == nullptr) {
            const RowGradient<fixedWidth> gradient(tables_);
            for (std::size_t i = 0; i < count; ++i) {
                gradient.find(cellAt(i), result + 3 * i * n);
            }
        }
        for (std::size_t row = 0; given_ != nullptr && row < 3 * count; ++row) {
            for (std::size_t k = 0; k < data_.scalars; ++k) {
                result[row * n + k] = given_[k][cellAt(row / 3)][row % 3];
            }
        }
    }

    /// Fills the batch for its passages, which are all inner faces or all coupled ones.
    HWY_INLINE void limit(bool coupled) const {
        batch_.departures = 0;
        if (!limiter_.needsGradients()) {
            applyConstant(limiter_.kind == Kind::linear ? 1 : 0);
            return;
        }
        if (limiter_.kind == Kind::limitedLinear) {
            findOwnLimiters<Kind::limitedLinear>(coupled);
        } else if (limiter_.kind == Kind::vanLeer) {
            findOwnLimiters<Kind::vanLeer>(coupled);
        } else {
            findOwnLimiters<Kind::MUSCL>(coupled);
        }
        findSharedLimiters();
        applyLimiters();
        closeSums();
    }

private:
    /// Jumps below this share of a scalar's typical size never have a say.
    static constexpr double leastJump = 1e-9;

    /// The inert species makes up for a smaller departure, whose heat cannot be felt.
    static constexpr double leastDeparture = 1e-13;

    HWY_INLINE void applyConstant(double lambda) const {
        const std::size_t n = width();
        for (std::size_t i = 0; i < batch_.size; ++i) {
            const double* from = tables_.values[batch_.passages[i].cell];
            const double* to = tables_.values[batch_.passages[i].link.row];
            double* change = batch_.changes[i];
            batch_.lambdas[i] = lambda;
            IGNIS_FOR_COLUMNS(n) {
                store(all(lambda) * (load(to + k) - load(from + k)), change + k);
            }
        }
    }

    template <Kind kind>
    HWY_INLINE static Group limiterOf(Group r, Group slope) {
        if constexpr (kind == Kind::limitedLinear) {
            return hn::Min(slope * r, all(1));
        } else if constexpr (kind == Kind::vanLeer) {
            return (r + r) / (all(1) + r);
        } else {
            return hn::Min(hn::Min(r + r, all(0.5) * (r + all(1))), all(largestLimiter));
        }
    }

    /// Leaves them in the batch's changes, and the largest relative jump in its lambdas.
    template <Kind kind>
    HWY_NOINLINE void findOwnLimiters(bool coupled) const {
        constexpr double largestRatio = 1000; // as in OpenFOAM
        const std::size_t n = width();
        const Group slope = all(limiter_.slope);
        const double* const values = tables_.values[0];
        const double* const inverseSize = data_.columns[Columns::inverseSize];
        const double* const gradients = batch_.gradients[0];
        const Point* const centres = tables_.geometry.centres;
        const Point* const farCentres = coupled ? tables_.geometry.centresBeyond : centres;
        const std::size_t firstFarRow = coupled ? tables_.graph.cells() : 0;
        const Passage* const passages = batch_.passages.data();
        double* const lambdas = batch_.lambdas.data();
        double* jump = batch_.jumps[0];
        double* own = batch_.changes[0];
        for (std::size_t i = 0, size = batch_.size; i < size; ++i, jump += n, own += n) {
            const Passage passage = passages[i];
            const double* from = values + passage.cell * n;
            const double* to = values + passage.link.row * n;
            const double* gradient = gradients + passage.gradients * n;
            const Point& here = centres[passage.cell];
            const Point& there = farCentres[passage.link.row - firstFarRow];
            const Group x = all(there[0]) - all(here[0]);
            const Group y = all(there[1]) - all(here[1]);
            const Group z = all(there[2]) - all(here[2]);
            Group largest = all(0);
            IGNIS_FOR_COLUMNS(n) {
                const Group rise = load(to + k) - load(from + k);
                const Group predicted = x * load(gradient + k) + y * load(gradient + n + k) +
                                        z * load(gradient + 2 * n + k);
                // Without a jump any limiter gives the same value, but it must be a number.
                const Group ratio = hn::IfThenZeroElse(rise == all(0), predicted / rise);
                const Group bounded = hn::Min(hn::Max(ratio, all(0.5)), all(largestRatio));
                store(limiterOf<kind>(bounded + bounded - all(1), slope), own + k);
                store(rise, jump + k);
                largest = hn::Max(largest, hn::Abs(rise) * load(inverseSize + k));
            }
            lambdas[i] = hn::GetLane(hn::MaxOfLanes(Tag(), largest));
        }
    }

    HWY_NOINLINE void findSharedLimiters() const {
        const std::size_t n = width();
        const bool exceedsOne = limiter_.kind != Kind::limitedLinear;
        const double* const inverseSize = data_.columns[Columns::inverseSize];
        double* const lambdas = batch_.lambdas.data();
        const double* jump = batch_.jumps[0];
        const double* own = batch_.changes[0];
        for (std::size_t i = 0, size = batch_.size; i < size; ++i, jump += n, own += n) {
            const Group largest = all(lambdas[i]);
            const Group fullSay =
                hn::Max(all(ScalarConvection::leastSay) * largest, all(leastJump));
            const Group perJump = all(2 * largestLimiter) / fullSay;
            // Where all is uniform, the weights are linear ones.
            Group least = all(exceedsOne && lambdas[i] > leastJump ? largestLimiter : 1);
            IGNIS_FOR_COLUMNS(n) {
                const Group relative = hn::Abs(load(jump + k)) * load(inverseSize + k);
                const Group excuse = hn::Max(all(2 * largestLimiter) - perJump * relative, all(0));
                least = hn::Min(least, load(own + k) + excuse);
            }
            lambdas[i] = hn::GetLane(hn::MinOfLanes(Tag(), least));
        }
    }

    HWY_NOINLINE void applyLimiters() const {
        const std::size_t n = width();
        const double* const leeway = data_.columns[Columns::leeway];
        const double* const lambdas = batch_.lambdas.data();
        const double* jump = batch_.jumps[0];
        double* change = batch_.changes[0];
        int* const departing = batch_.departing.data();
        std::size_t departures = 0;
        for (std::size_t i = 0, size = batch_.size; i < size; ++i, jump += n, change += n) {
            const Group shared = all(lambdas[i]);
            Group withheld = all(0);
            IGNIS_FOR_COLUMNS(n) {
                const Group taken = hn::Min(shared, load(change + k) + load(leeway + k));
                withheld = hn::Max(withheld, (shared - taken) * hn::Abs(load(jump + k)));
                store(taken * load(jump + k), change + k);
            }
            departing[departures] = static_cast<int>(i);
            departures += hn::AllFalse(Tag(), withheld > all(leastDeparture)) ? 0 : 1;
        }
        batch_.departures = data_.enthalpy ? departures : 0;
    }

    /// Replaces the jumps of the departing passages by the departures.
    HWY_NOINLINE void closeSums() const {
        const std::size_t n = width();
        const double* const isFraction = data_.columns[Columns::isFraction];
        for (std::size_t d = 0, size = batch_.departures; d < size; ++d) {
            const int i = batch_.departing[d];
            double* const jump = batch_.jumps[0] + i * n;
            double* const change = batch_.changes[0] + i * n;
            const Group shared = all(batch_.lambdas[i]);
            Group excess = all(0);
            Group total = all(0);
            IGNIS_FOR_COLUMNS(n) {
                const Group counted = load(change + k) * load(isFraction + k);
                excess = excess + counted;
                total = total + hn::Abs(counted);
            }
            excess = hn::SumOfLanes(Tag(), excess);
            const Group larger = all(0.5) * (hn::SumOfLanes(Tag(), total) + hn::Abs(excess));
            const Group cut = hn::Abs(excess) / hn::Max(larger, all(leastDeparture));
            IGNIS_FOR_COLUMNS(n) {
                const Group counted = load(change + k) * load(isFraction + k);
                const Group closed =
                    load(change + k) - hn::IfThenElseZero(counted * excess > all(0), cut * counted);
                store(closed, change + k);
                store(closed - shared * load(jump + k), jump + k);
            }
        }
    }

    ScalarConvection::Data& data_;
    const ScalarTables& tables_;
    Batch& batch_;
    const ScalarLimiter limiter_;
    const Point* const* given_;
};

} // namespace ignis::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
