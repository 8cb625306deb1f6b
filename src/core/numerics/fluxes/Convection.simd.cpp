// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/fluxes/Convection.hpp"

#include "core/numerics/fluxes/Flux.hpp"
#include "core/support/FloatingPointScope.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/numerics/fluxes/Convection.simd.cpp"
#include <hwy/foreach_target.h>

#include "core/numerics/fluxes/Weno-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ignis::flux::HWY_NAMESPACE {
namespace {

/// Beside a shock HLLC gives way to HLL, which damps the shear and entropy waves that grow into a
/// carbuncle. The change-over runs between these relative jumps of pressure.
constexpr double weakShock = 0.2;
constexpr double strongShock = 0.6;

/// One side of a face, in the terms that the fluxes need.
struct State {
    Side side;
    double velocity[3];
    double kinetic;  ///< per unit mass
    double internal; ///< per unit volume
};

template <Variables variables>
HWY_INLINE State unpack(const double* row, const Face& face, double faceSpeed) {
    State s;
    const double rho = row[slot::density];
    const double scale = variables == Variables::central ? 1 / rho : 1;
    const double u = s.velocity[0] = row[slot::momentum] * scale;
    const double v = s.velocity[1] = row[slot::momentum + 1] * scale;
    const double w = s.velocity[2] = row[slot::momentum + 2] * scale;
    s.kinetic = 0.5 * (u * u + v * v + w * w);
    s.internal = rho * row[slot::energy];
    s.side.rho = rho;
    s.side.u = u * face.normal[0] + v * face.normal[1] + w * face.normal[2] - faceSpeed;
    if constexpr (variables == Variables::central) {
        s.side.p = rho * row[slot::pressure];
        s.side.c = row[slot::sound];
    } else {
        s.side.p = row[slot::pressure];
        s.side.c = std::sqrt(row[slot::sound] * s.side.p / rho);
        s.internal += s.side.p / (row[slot::sound] - 1);
    }
    return s;
}

template <Variables variables>
HWY_INLINE bool physical(const double* row) {
    const double leastSound = variables == Variables::central ? 0 : 1;
    return row[slot::density] > 0 && row[slot::pressure] > 0 && row[slot::sound] > leastSound;
}

/// Takes the fluxes of a block's faces and adds them to the cells.
template <Variables variables>
class Collector {
public:
    HWY_INLINE Collector(const Stencil& stencil, const Method& method, const Reconstruction& input,
                         Fluxes& fluxes)
        : method_(method), input_(input), fluxes_(fluxes), width_(input.values.width()),
          twoSidedFaces_(stencil.twoSidedFaces) {}

    HWY_INLINE void operator()(const Block& block) {
        for (std::size_t f = 0; f < block.size; ++f) {
            add(block.faces[f], block.first + f, block.left(f), block.right(f));
        }
    }

private:
    HWY_INLINE void add(const Face& face, std::size_t index, const double* left,
                        const double* right) {
        Fallback fallback = Fallback::none;
        if (HWY_UNLIKELY(!input_.fallback.empty()) && index < twoSidedFaces_) {
            fallback = std::max(input_.fallback[face.owner], input_.fallback[face.neighbour]);
        }
        if (HWY_UNLIKELY(!physical<variables>(left) || !physical<variables>(right))) {
            fallback = Fallback::all;
            ++fluxes_.reducedFaces;
        }
        if (HWY_UNLIKELY(fallback == Fallback::all)) {
            left = input_.values[face.owner];
            right = input_.values[face.neighbour];
        }

        const double faceSpeed = input_.faceSpeed.empty() ? 0 : input_.faceSpeed[index];
        const State L = unpack<variables>(left, face, faceSpeed);
        const State R = unpack<variables>(right, face, faceSpeed);
        const bool symmetric = method_.scheme == Scheme::tadmor;
        Weights w = symmetric ? tadmor(L.side, R.side) : kurganov(L.side, R.side);
        double signal = w.courantSpeed() * face.area;
        if constexpr (variables == Variables::primitive) {
            if (method_.scheme == Scheme::ausmPlusUp) {
                // In slow gas it damps twice as hard as the others, which halves its stable step.
                signal = std::max(signal, 0.5 * (L.side.c + R.side.c) * face.area);
            }
            if (fallback != Fallback::all && index < twoSidedFaces_) {
                w = sharpened(w, face, L, R);
            }
        }

        const double volumeLeft = w.left * face.area;
        const double volumeRight = w.right * face.area;
        const double massLeft = volumeLeft * L.side.rho;
        const double massRight = volumeRight * R.side.rho;
        const double mass = massLeft + massRight;
        const double force = w.pressure * face.area;
        const double mechanical =
            massLeft * L.kinetic + massRight * R.kinetic + w.work * face.area + force * faceSpeed;
        double energyOut = mechanical + volumeLeft * L.internal + volumeRight * R.internal;
        double energyIn = energyOut;
        if (variables == Variables::primitive && method_.doubleFlux) {
            const double pressureVolume = volumeLeft * L.side.p + volumeRight * R.side.p;
            const double* from = input_.values[face.owner];
            const double* to = input_.values[face.neighbour];
            energyOut =
                mechanical + pressureVolume / (from[slot::sound] - 1) + mass * from[slot::energy];
            energyIn =
                mechanical + pressureVolume / (to[slot::sound] - 1) + mass * to[slot::energy];
        }

        double* owner = fluxes_.net[face.owner];
        double* neighbour = fluxes_.net[face.neighbour];
        fluxes_.mass[index] = mass;
        fluxes_.signals[face.owner] += signal;
        fluxes_.signals[face.neighbour] += signal;
        owner[slot::density] -= mass;
        owner[slot::energy] -= energyOut;
        neighbour[slot::density] += mass;
        neighbour[slot::energy] += energyIn;
#pragma GCC unroll 3
        for (std::size_t i = 0; i < 3; ++i) {
            const double momentum =
                massLeft * L.velocity[i] + massRight * R.velocity[i] + force * face.normal[i];
            owner[slot::momentum + i] -= momentum;
            neighbour[slot::momentum + i] += momentum;
        }

        if (width_ > slot::species) {
            if (fallback < Fallback::species && index < twoSidedFaces_ &&
                anyNegative(left, right) &&
                !anyNegative(input_.values[face.owner], input_.values[face.neighbour])) {
                fallback = Fallback::species;
                ++fluxes_.reducedFaces;
            }
            if (HWY_UNLIKELY(fallback == Fallback::species)) {
                left = input_.values[face.owner];
                right = input_.values[face.neighbour];
            }
            addSpecies(left, massLeft, right, massRight, owner, neighbour);
        }
    }

    HWY_INLINE Weights sharpened(const Weights& hll, const Face& face, const State& left,
                                 const State& right) const {
        const auto machSquared = [](const State& s) {
            return 2 * s.kinetic / (s.side.c * s.side.c);
        };
        const auto [L, R] = method_.lowMach
                                ? calmed(left.side, right.side,
                                         std::sqrt(std::max(machSquared(left), machSquared(right))))
                                : std::pair(left.side, right.side);
        if (method_.scheme == Scheme::ausmPlusUp) {
            return ausmPlusUp(L, R);
        }
        if (method_.scheme != Scheme::hllc) {
            return hll;
        }
        const double jump = std::max(input_.shock[face.owner], input_.shock[face.neighbour]);
        const double share = (jump - weakShock) * (1 / (strongShock - weakShock));
        return share >= 1 ? hll : blend(hllc(L, R), hll, std::max(share, 0.0));
    }

    HWY_INLINE bool anyNegative(const double* left, const double* right) const {
        const GroupTag d;
        auto least = hn::Zero(d);
        for (std::size_t i = slot::species; i < width_; i += lanes) {
            least = hn::Min(least, hn::Min(hn::Load(d, left + i), hn::Load(d, right + i)));
        }
        return !hn::AllFalse(d, least < hn::Set(d, negativeMassFraction));
    }

    /// Each side's mass flux is shared out among the species that are present there.
    HWY_INLINE void addSpecies(const double* left, double massLeft, const double* right,
                               double massRight, double* owner, double* neighbour) const {
        const GroupTag d;
        const auto zero = hn::Zero(d);
        auto sumLeft = zero;
        auto sumRight = zero;
        for (std::size_t i = slot::species; i < width_; i += lanes) {
            sumLeft += hn::Max(hn::Load(d, left + i), zero);
            sumRight += hn::Max(hn::Load(d, right + i), zero);
        }
        const auto fromLeft = hn::Set(d, massLeft) / hn::SumOfLanes(d, sumLeft);
        const auto fromRight = hn::Set(d, massRight) / hn::SumOfLanes(d, sumRight);
        for (std::size_t i = slot::species; i < width_; i += lanes) {
            const auto flux = fromLeft * hn::Max(hn::Load(d, left + i), zero) +
                              fromRight * hn::Max(hn::Load(d, right + i), zero);
            hn::Store(hn::Load(d, owner + i) - flux, d, owner + i);
            hn::Store(hn::Load(d, neighbour + i) + flux, d, neighbour + i);
        }
    }

    const Method method_;
    const Reconstruction& input_;
    Fluxes& fluxes_;
    const std::size_t width_;
    const std::size_t twoSidedFaces_;
};

template <std::size_t Axes>
HWY_NOINLINE void reconstruct(const Stencil& stencil, const Method& method,
                              const Reconstruction& input, const Block& block) {
    Reconstructor<Axes>(stencil, input)(method, block);
}

/// Leaves the faces that no line crosses as they are.
HWY_NOINLINE HWY_FLATTEN void reconstructAlongLines(const Stencil& stencil, const Method& method,
                                                    const Reconstruction& input,
                                                    const Block& block) {
    for (std::size_t f = 0; f < block.size; ++f) {
        if (!stencil.lines.crosses(block.first + f)) {
            continue;
        }
        const Face& face = block.faces[f];
        const LineReconstructor line(input.values, face, stencil.lines.rows[block.first + f],
                                     block.left(f), block.right(f));
        line.weno();
        const bool reduced =
            !input.fallback.empty() &&
            std::max(input.fallback[face.owner], input.fallback[face.neighbour]) != Fallback::none;
        if (HWY_UNLIKELY(reduced || !physical<Variables::primitive>(block.left(f)) ||
                         !physical<Variables::primitive>(block.right(f)))) {
            line.limited(method.thermal == Limiter::given ? Limiter::vanLeer : method.thermal);
        }
    }
}

template <Variables variables>
HWY_NOINLINE HWY_FLATTEN void collect(const Stencil& stencil, const Method& method,
                                      const Reconstruction& input, const Block& block,
                                      Fluxes& fluxes) {
    Collector<variables>(stencil, method, input, fluxes)(block);
}

void gradientKernel(const Stencil& stencil, const std::vector<Face>& faces, const Rows& values,
                    Rows& gradients) {
    const std::array kernels{addGradients<1>, addGradients<2>, addGradients<3>};
    kernels.at(stencil.axes.size() - 1)(stencil, faces, values, gradients);
}

void convectionKernel(const Stencil& stencil, const Method& method, const Reconstruction& input,
                      Fluxes& fluxes) {
    const std::array reconstructors{reconstruct<1>, reconstruct<2>, reconstruct<3>};
    const auto fill = reconstructors.at(stencil.axes.size() - 1);
    const auto drain = method.variables() == Variables::central ? collect<Variables::central>
                                                                : collect<Variables::primitive>;
    const std::size_t width = input.values.width();
    Rows sides(2 * Block::capacity, width);
    Block block{nullptr, 0, 0, width, sides[0], sides[Block::capacity]};
    for (; block.first < stencil.faces.size(); block.first += block.size) {
        const bool twoSided = block.first < stencil.twoSidedFaces;
        const std::size_t end = twoSided ? stencil.twoSidedFaces : stencil.faces.size();
        block.size = std::min(Block::capacity, end - block.first);
        block.faces = &stencil.faces[block.first];
        if (twoSided && method.weno) {
            reconstructAlongLines(stencil, method, input, block);
            for (std::size_t from = 0, to = 0; from < block.size; from = ++to) {
                while (to < block.size && !stencil.lines.crosses(block.first + to)) {
                    ++to;
                }
                if (to > from) {
                    fill(stencil, method, input, block.part(from, to));
                }
            }
        } else if (twoSided) {
            fill(stencil, method, input, block);
        } else {
            for (std::size_t f = 0; f < block.size; ++f) {
                std::copy_n(input.values[block.faces[f].neighbour], width, block.left(f));
                std::copy_n(block.left(f), width, block.right(f));
            }
        }
        drain(stencil, method, input, block, fluxes);
    }
}

} // namespace
} // namespace ignis::flux::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ignis::flux {

HWY_EXPORT(gradientKernel);
HWY_EXPORT(convectionKernel);

void differentiate(const Stencil& stencil, const Method& method, Reconstruction& reconstruction) {
    const FloatingPointScope scope;
    const Rows& values = reconstruction.values;
    Rows& gradients = reconstruction.gradients;
    gradients.resize(values.size(), values.width() * stencil.axes.size());
    const std::vector<Face>& faces = method.weno ? stencil.lines.facesForGradients : stencil.faces;
    if (method.weno) {
        for (const Face& face : faces) {
            std::fill_n(gradients[face.owner], gradients.width(), 0.0);
            std::fill_n(gradients[face.neighbour], gradients.width(), 0.0);
        }
    } else {
        gradients.setZero();
    }
    HWY_DYNAMIC_DISPATCH(gradientKernel)(stencil, faces, values, gradients);

    if (method.scheme == Scheme::hllc) {
        std::vector<double>& shock = reconstruction.shock;
        shock.assign(values.size(), 0);
        for (std::size_t f = 0; f < stencil.twoSidedFaces; ++f) {
            const Face& face = stencil.faces[f];
            const double first = values[face.owner][slot::pressure];
            const double second = values[face.neighbour][slot::pressure];
            const double jump = std::abs(second - first) / std::min(first, second);
            shock[face.owner] = std::max(shock[face.owner], jump);
            shock[face.neighbour] = std::max(shock[face.neighbour], jump);
        }
    }
}

void convect(const Stencil& stencil, const Method& method, const Reconstruction& reconstruction,
             Fluxes& fluxes) {
    const FloatingPointScope scope;
    const Rows& values = reconstruction.values;
    // The rows past the cells take what leaves through the boundary, which spares a branch.
    fluxes.net.resize(values.size(), values.width());
    fluxes.net.setZero();
    fluxes.signals.assign(values.size(), 0);
    fluxes.mass.resize(stencil.faces.size());
    fluxes.reducedFaces = 0;
    HWY_DYNAMIC_DISPATCH(convectionKernel)(stencil, method, reconstruction, fluxes);
}

} // namespace ignis::flux
#endif
