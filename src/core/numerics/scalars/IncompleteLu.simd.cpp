// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/scalars/IncompleteLu.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/scalars/IncompleteLu.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/numerics/scalars/Group-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::rows::HWY_NAMESPACE {
namespace {

/// The sweeps over rows of `count` vectors side by side, starting at a column.
template <std::size_t count>
class Sweep : Vectors<Rows::group> {
public:
    HWY_INLINE Sweep(const IncompleteLu::Factors& factors, std::size_t width, std::size_t column)
        : factors_(factors), spans_(factors.graph.spans()), links_(factors.graph.links()),
          out_(factors.matrix.out), in_(factors.matrix.in), special_(factors.matrix.special),
          inversePivot_(factors.inversePivot), width_(width), column_(column) {}

    HWY_INLINE void start(std::size_t i, double* b, double* sums) const {
        Group sum[count];
        get(b, i, sum);
        addTo(sum, sums);
        gather(spans_[i].below, spans_[i].above, out_, b, sum);
        scale(i, sum);
        set(sum, b, i);
        addSquares(sum, sums + width_);
    }

    /// With `rest`, y and x are the same table.
    HWY_INLINE void down(std::size_t i, const double* y, double* x, const double* rest,
                         double* sums) const {
        Group sum[count];
        Group own[count];
        zero(sum);
        gatherBackwards(spans_[i].above, spans_[i].coupled, in_, x, sum);
        get(y, i, own);
        if (rest != nullptr) {
            addRow(1, rest, i, own);
        }
        scale(i, sum);
#pragma GCC unroll 4
        for (std::size_t g = 0; g < count; ++g) {
            sum[g] = sum[g] + own[g];
            if (rest != nullptr) {
                const Group storage = all(factors_.matrix.storage[i]);
                add(storage * sum[g], sums + place(g));
                add(storage * hn::Abs(sum[g]), sums + width_ + place(g));
            }
        }
        set(sum, x, i);
    }

    /// z = y + (diag/D - 2) x + D⁻¹ (L z - what coupled faces bring) takes the place of x.
    HWY_INLINE void up(std::size_t i, const double* y, double* x, double* rest,
                       double* squares) const {
        const TransportMatrix& matrix = factors_.matrix;
        Group swept[count];
        Group own[count];
        Group sum[count];
        get(x, i, swept);
        get(y, i, own);
        const double* added = special_[i] < 0 ? nullptr : matrix.additions[special_[i]];
        const Group diagonal = all(matrix.storage[i] + matrix.outflow[i]);
#pragma GCC unroll 4
        for (std::size_t g = 0; g < count; ++g) {
            sum[g] = swept[g] * (added != nullptr ? diagonal + load(added + place(g)) : diagonal);
        }
        for (int e = spans_[i].coupled; e < spans_[i].open; ++e) {
            addRow(-in_[links_[e].face], x, links_[e].row, sum);
        }
        gather(spans_[i].below, spans_[i].above, out_, x, sum);
        scale(i, sum);
#pragma GCC unroll 4
        for (std::size_t g = 0; g < count; ++g) {
            const Group left = swept[g] - sum[g];
            sum[g] = sum[g] + (own[g] - swept[g] - swept[g]);
            own[g] = left;
        }
        set(sum, x, i);
        set(own, rest, i);
        addSquares(own, squares);
    }

private:
    HWY_INLINE std::size_t place(std::size_t g) const {
        return column_ + g * lanes;
    }

#define IGNIS_FOR_GROUPS _Pragma("GCC unroll 4") for (std::size_t g = 0; g < count; ++g)
    HWY_INLINE static void zero(Group* values) {
        IGNIS_FOR_GROUPS values[g] = all(0);
    }
    HWY_INLINE void get(const double* table, std::size_t row, Group* values) const {
        IGNIS_FOR_GROUPS values[g] = load(table + row * width_ + place(g));
    }
    HWY_INLINE void set(const Group* values, double* table, std::size_t row) const {
        IGNIS_FOR_GROUPS store(values[g], table + row * width_ + place(g));
    }
    HWY_INLINE void addTo(const Group* values, double* sums) const {
        IGNIS_FOR_GROUPS add(values[g], sums + place(g));
    }
    HWY_INLINE void addSquares(const Group* values, double* sums) const {
        IGNIS_FOR_GROUPS add(values[g] * values[g], sums + place(g));
    }
    HWY_INLINE void addRow(double factor, const double* table, std::size_t row, Group* sum) const {
        IGNIS_FOR_GROUPS sum[g] =
            hn::MulAdd(all(factor), load(table + row * width_ + place(g)), sum[g]);
    }
    HWY_INLINE void scale(std::size_t i, Group* values) const {
        if (special_[i] < 0) {
            IGNIS_FOR_GROUPS values[g] = values[g] * all(inversePivot_[i]);
        } else {
            const double* own = factors_.specialInversePivot[special_[i]];
            IGNIS_FOR_GROUPS values[g] = values[g] * load(own + place(g));
        }
    }
#undef IGNIS_FOR_GROUPS

    // Both take the nearest row last, as the cell before has only just stored it.
    HWY_INLINE void gather(int from, int to, const double* coefficients, const double* table,
                           Group* sum) const {
        for (int e = from; e < to; ++e) {
            addRow(coefficients[links_[e].face], table, links_[e].row, sum);
        }
    }
    HWY_INLINE void gatherBackwards(int from, int to, const double* coefficients,
                                    const double* table, Group* sum) const {
        for (int e = to; e-- > from;) {
            addRow(coefficients[links_[e].face], table, links_[e].row, sum);
        }
    }

    const IncompleteLu::Factors& factors_;
    const FaceGraph::Span* spans_;
    const FaceGraph::Link* links_;
    const double* out_;
    const double* in_;
    const int* special_;
    const double* inversePivot_;
    std::size_t width_;
    std::size_t column_;
};

enum class Pass { start, down, up, finish };

struct Tables {
    const double* y;
    double* x;
    double* rest;
    double* sums;
};

template <Pass pass, std::size_t count>
HWY_INLINE void sweepColumns(const IncompleteLu::Factors& factors, std::size_t width,
                             std::size_t column, std::size_t from, std::size_t to, Tables tables) {
    const Sweep<count> sweep(factors, width, column);
    const std::size_t last = factors.graph.cells() - 1;
    for (std::size_t n = from; n < to; ++n) {
        if constexpr (pass == Pass::start) {
            sweep.start(n, tables.x, tables.sums);
        } else if constexpr (pass == Pass::up) {
            sweep.up(n, tables.y, tables.x, tables.rest, tables.sums);
        } else {
            sweep.down(last - n, tables.y, tables.x, pass == Pass::finish ? tables.rest : nullptr,
                       tables.sums);
        }
    }
}

/// A few cells at a time, in as many columns at a time as the registers hold.
template <Pass pass>
void sweepAll(const IncompleteLu::Factors& factors, std::size_t width, Tables tables) {
    constexpr std::size_t lanes = Vectors<Rows::group>::lanes;
    const std::size_t cells = factors.graph.cells();
    const std::size_t block = width > 4 * lanes ? 8 : std::max<std::size_t>(cells, 1);
    for (std::size_t from = 0; from < cells; from += block) {
        const std::size_t to = std::min(from + block, cells);
        std::size_t column = 0;
        for (; column + 4 * lanes <= width; column += 4 * lanes) {
            sweepColumns<pass, 4>(factors, width, column, from, to, tables);
        }
        for (; column + 2 * lanes <= width; column += 2 * lanes) {
            sweepColumns<pass, 2>(factors, width, column, from, to, tables);
        }
        if (column < width) {
            sweepColumns<pass, 1>(factors, width, column, from, to, tables);
        }
    }
}

void startKernel(const IncompleteLu::Factors& factors, Rows& b, Rows& sums) {
    sweepAll<Pass::start>(factors, b.width(), {nullptr, b[0], nullptr, sums[0]});
}

void downKernel(const IncompleteLu::Factors& factors, const Rows& y, Rows& x) {
    sweepAll<Pass::down>(factors, y.width(), {y[0], x[0], nullptr, nullptr});
}

void upKernel(const IncompleteLu::Factors& factors, const Rows& y, Rows& x, Rows& rest,
              double* squares) {
    sweepAll<Pass::up>(factors, y.width(), {y[0], x[0], rest[0], squares});
}

void finishKernel(const IncompleteLu::Factors& factors, Rows& y, Rows& rest, Rows& sums) {
    sweepAll<Pass::finish>(factors, y.width(), {y[0], y[0], rest[0], sums[0]});
}

} // namespace
} // namespace ignis::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis {

namespace rows {
HWY_EXPORT(startKernel);
HWY_EXPORT(downKernel);
HWY_EXPORT(upKernel);
HWY_EXPORT(finishKernel);
} // namespace rows

IncompleteLu::IncompleteLu(const FaceGraph& graph, const TransportMatrix& matrix, Arena::Loan& loan)
    : factors_{graph, matrix, loan.take(graph.cells()), {}} {}

/// The shared pivots are those of the least addition, so that none of a scalar's own is too small.
void IncompleteLu::factorise(std::size_t scalars) {
    const TransportMatrix& matrix = factors_.matrix;
    const FaceGraph::Span* spans = factors_.graph.spans();
    const FaceGraph::Link* links = factors_.graph.links();
    const std::size_t width = matrix.additions.width();
    double* const inversePivot = factors_.inversePivot;
    factors_.specialInversePivot.resize(matrix.additions.size(), width);
    for (std::size_t i = 0; i < factors_.graph.cells(); ++i) {
        double pivot = matrix.storage[i] + matrix.outflow[i];
        for (int e = spans[i].below; e < spans[i].above; ++e) {
            const FaceGraph::Link link = links[e];
            pivot -= matrix.out[link.face] * matrix.in[link.face] * inversePivot[link.row];
        }
        if (matrix.special[i] >= 0) {
            const double* added = matrix.additions[matrix.special[i]];
            double* own = factors_.specialInversePivot[matrix.special[i]];
            for (std::size_t k = 0; k < width; ++k) {
                own[k] = 1 / (pivot + added[k]);
            }
            pivot += *std::min_element(added, added + scalars);
        }
        inversePivot[i] = 1 / pivot;
    }
}

void IncompleteLu::start(Rows& b, Rows& sums) const {
    using namespace rows;
    HWY_DYNAMIC_DISPATCH(startKernel)(factors_, b, sums);
}

void IncompleteLu::sweepDown(const Rows& y, Rows& x) const {
    using namespace rows;
    HWY_DYNAMIC_DISPATCH(downKernel)(factors_, y, x);
}

void IncompleteLu::findRest(const Rows& y, Rows& x, Rows& rest, double* squares) const {
    using namespace rows;
    HWY_DYNAMIC_DISPATCH(upKernel)(factors_, y, x, rest, squares);
}

void IncompleteLu::finish(Rows& y, Rows& rest, Rows& sums) const {
    using namespace rows;
    HWY_DYNAMIC_DISPATCH(finishKernel)(factors_, y, rest, sums);
}

} // namespace ignis
#endif
