// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/scalars/Transposition.hpp"

#include "core/support/FloatingPointScope.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/scalars/Transposition.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/numerics/scalars/RowGradient-inl.hpp"

#define IGNIS_FOR_LANES _Pragma("GCC unroll 8") for (std::size_t j = 0; j < lanes; ++j)

HWY_BEFORE_NAMESPACE();
namespace ignis::rows::HWY_NAMESPACE {
namespace {

/// For rows whose width is a multiple of `unit`.
template <std::size_t unit>
struct SquaresOf {
    using Tag = typename Vectors<unit>::Tag;
    using Group = typename Vectors<unit>::Group;
    static constexpr std::size_t lanes = Vectors<unit>::lanes;
    static HWY_INLINE Group all(double value) { return Vectors<unit>::all(value); }
    static HWY_INLINE Group load(const double* from) { return Vectors<unit>::load(from); }
    static HWY_INLINE void store(Group values, double* to) { Vectors<unit>::store(values, to); }
    static HWY_INLINE void add(Group values, double* to) { Vectors<unit>::add(values, to); }

    using Square = Group[lanes];

    /// Each round moves one bit of the lane's index into the vector's index.
    static HWY_INLINE void transpose([[maybe_unused]] Square& square) {
#if HWY_TARGET != HWY_SCALAR
#pragma GCC unroll 3
        for (std::size_t round = 1; round < lanes; round *= 2) {
            Square before;
            IGNIS_FOR_LANES before[j] = square[j];
#pragma GCC unroll 4
            for (std::size_t j = 0; j < lanes / 2; ++j) {
                square[j] = hn::ConcatEven(Tag(), before[2 * j + 1], before[2 * j]);
                square[j + lanes / 2] = hn::ConcatOdd(Tag(), before[2 * j + 1], before[2 * j]);
            }
        }
#endif
    }

    /// So many rows stay in the nearest cache while their columns take turns.
    static constexpr std::size_t block = 64;

    static void pack(const std::vector<const double*>& columns, std::size_t count, double* table,
                     std::size_t width) {
        static constexpr double zeros[block] = {};
        for (std::size_t first = 0; first < count; first += block) {
            const std::size_t size = std::min(block, count - first);
            for (std::size_t k = 0; k < width; k += lanes) {
                const double* from[lanes];
                IGNIS_FOR_LANES from[j] = k + j < columns.size() ? columns[k + j] + first : zeros;
                double* const to = table + first * width + k;
                std::size_t i = 0;
                for (; i + lanes <= size; i += lanes) {
                    Square square;
                    IGNIS_FOR_LANES {
                        square[j] = load(from[j] + i);
                        __builtin_prefetch(from[j] + i + block);
                    }
                    transpose(square);
                    IGNIS_FOR_LANES store(square[j], to + (i + j) * width);
                }
                for (; i < size; ++i) {
                    IGNIS_FOR_LANES to[i * width + j] = from[j][i];
                }
            }
        }
    }

    template <bool adds>
    static void unpack(const Rows& table, std::size_t count, const std::vector<double*>& columns) {
        const std::size_t width = table.width();
        double unwanted[block] = {};
        for (std::size_t first = 0; first < count; first += block) {
            const std::size_t size = std::min(block, count - first);
            for (std::size_t k = 0; k < columns.size(); k += lanes) {
                double* to[lanes];
                IGNIS_FOR_LANES {
                    const bool wanted = k + j < columns.size() && columns[k + j] != nullptr;
                    to[j] = wanted ? columns[k + j] + first : unwanted;
                }
                const double* const from = table[first] + k;
                std::size_t i = 0;
                for (; i + lanes <= size; i += lanes) {
                    Square square;
                    IGNIS_FOR_LANES square[j] = load(from + (i + j) * width);
                    transpose(square);
                    IGNIS_FOR_LANES {
                        store(adds ? load(to[j] + i) + square[j] : square[j], to[j] + i);
                        __builtin_prefetch(to[j] + i + block);
                    }
                }
                for (; i < size; ++i) {
                    IGNIS_FOR_LANES to[j][i] = (adds ? to[j][i] : 0) + from[i * width + j];
                }
            }
        }
    }

    static void sample(const Rows& table, const FaceRun& faces, double* const* values,
                       double* const* gradients, const Rows* corrections) {
        const std::size_t width = table.width();
        const double* const rows = table[0];
        for (std::size_t i = 0, count = faces.count; i < count; i += lanes) {
            const Group weight = load(faces.weights.data() + i);
            const Group delta = load(faces.deltas.data() + i);
            for (std::size_t k = 0; k < width; k += lanes) {
                Square beyond;
                Square rise;
                IGNIS_FOR_LANES {
                    beyond[j] = load(rows + faces.to[i + j] * width + k);
                    rise[j] = beyond[j] - load(rows + faces.from[i + j] * width + k);
                }
                if (gradients == nullptr) {
                    IGNIS_FOR_LANES beyond[j] = beyond[j] - all(faces.weights[i + j]) * rise[j];
                    transpose(beyond);
                    IGNIS_FOR_LANES store(beyond[j], values[k + j] + i);
                    continue;
                }
                transpose(beyond);
                transpose(rise);
                IGNIS_FOR_LANES {
                    store(beyond[j] - weight * rise[j], values[k + j] + i);
                    store(rise[j] * delta, gradients[k + j] + i);
                }
                if (corrections != nullptr) {
                    IGNIS_FOR_LANES rise[j] = load((*corrections)[i + j] + k);
                    transpose(rise);
                    IGNIS_FOR_LANES add(rise[j], gradients[k + j] + i);
                }
            }
        }
    }

    static void carry(const FaceRun& faces, const double* const* fluxes, Rows& inflow) {
        const std::size_t width = inflow.width();
        double* const rows = inflow[0];
        for (std::size_t i = 0, count = faces.count; i < count; i += lanes) {
            const Group area = load(faces.areas.data() + i);
            for (std::size_t k = 0; k < width; k += lanes) {
                Square flow;
                IGNIS_FOR_LANES flow[j] = area * load(fluxes[k + j] + i);
                transpose(flow);
                IGNIS_FOR_LANES {
                    if (i + j < count) {
                        double* const from = rows + faces.from[i + j] * width + k;
                        store(load(from) - flow[j], from);
                        add(flow[j], rows + faces.to[i + j] * width + k);
                    }
                }
            }
        }
    }

    static void project(const Rows& gradients, const std::vector<Projection>& parts, Rows& sums) {
        const std::size_t n = sums.width();
        for (const Projection& part : parts) {
            const double* const slope = gradients[3 * std::size_t(part.cell)];
            double* const sum = sums[part.row];
            const Group x = all(part.direction[0]);
            const Group y = all(part.direction[1]);
            const Group z = all(part.direction[2]);
            IGNIS_FOR_COLUMNS(n) {
                add(x * load(slope + k) + y * load(slope + n + k) + z * load(slope + 2 * n + k),
                    sum + k);
            }
        }
    }
};

using Squares = SquaresOf<Rows::line>;
using NarrowSquares = SquaresOf<Rows::group>;

void packKernel(const std::vector<const double*>& columns, std::size_t count, double* table,
                std::size_t width) {
    (width % Rows::line == 0 ? Squares::pack : NarrowSquares::pack)(columns, count, table, width);
}

void unpackKernel(const Rows& table, std::size_t count, const std::vector<double*>& columns,
                  bool adds) {
    (adds ? Squares::unpack<true> : Squares::unpack<false>)(table, count, columns);
}

void sampleKernel(const Rows& table, const FaceRun& faces, double* const* values,
                  double* const* gradients, const Rows* corrections) {
    const auto run = table.width() % Rows::line == 0 ? Squares::sample : NarrowSquares::sample;
    run(table, faces, values, gradients, corrections);
}

void fluxKernel(const FaceRun& faces, const double* const* fluxes, Rows& inflow) {
    Squares::carry(faces, fluxes, inflow);
}

void gradientKernel(const ScalarTables& tables, const std::vector<int>& cells, Rows& gradients) {
    const RowGradient<0> gradient(tables);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        gradient.find(cells[i], gradients[3 * i]);
    }
}

void projectKernel(const Rows& gradients, const std::vector<Projection>& parts, Rows& sums) {
    Squares::project(gradients, parts, sums);
}

} // namespace
} // namespace ignis::rows::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis::rows {

HWY_EXPORT(packKernel);
HWY_EXPORT(unpackKernel);
HWY_EXPORT(sampleKernel);
HWY_EXPORT(fluxKernel);
HWY_EXPORT(gradientKernel);
HWY_EXPORT(projectKernel);

void pack(const std::vector<const double*>& columns, std::size_t count, Rows& table,
          std::size_t first) {
    HWY_DYNAMIC_DISPATCH(packKernel)(columns, count, table[first], table.width());
}

void addToColumns(const Rows& table, std::size_t count, const std::vector<double*>& columns) {
    HWY_DYNAMIC_DISPATCH(unpackKernel)(table, count, columns, true);
}

void copyToColumns(const Rows& table, std::size_t count, const std::vector<double*>& columns) {
    HWY_DYNAMIC_DISPATCH(unpackKernel)(table, count, columns, false);
}

void sample(const Rows& table, const FaceRun& faces, double* const* values,
            double* const* gradients, const Rows* corrections) {
    HWY_DYNAMIC_DISPATCH(sampleKernel)(table, faces, values, gradients, corrections);
}

void carry(const FaceRun& faces, const double* const* fluxes, Rows& inflow) {
    const FloatingPointScope scope; // lanes beyond the count hold leftovers
    HWY_DYNAMIC_DISPATCH(fluxKernel)(faces, fluxes, inflow);
}

void findGradients(const ScalarTables& tables, const std::vector<int>& cells, Rows& gradients) {
    HWY_DYNAMIC_DISPATCH(gradientKernel)(tables, cells, gradients);
}

void project(const Rows& gradients, const std::vector<Projection>& parts, Rows& sums) {
    HWY_DYNAMIC_DISPATCH(projectKernel)(gradients, parts, sums);
}

} // namespace ignis::rows
#endif
