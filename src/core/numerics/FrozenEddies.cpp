// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/FrozenEddies.hpp"

#include "core/support/Constants.hpp"

#include <algorithm>
#include <cmath>

namespace ignis {

namespace {

/// The lattice's spacing is the deviation of the Gaussian kernel. A node further away than half of
/// this many would add under 1e-5 to the variance.
constexpr int kernelNodes = 7;

/// The last stage of SplitMix64, in which every bit of the input flips half of the output's.
std::uint64_t scramble(std::uint64_t x) {
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31U);
}

std::uint64_t hashWith(std::uint64_t hash, std::int64_t node) {
    return scramble(hash + 0x9e3779b97f4a7c15U * static_cast<std::uint64_t>(node));
}

/// The nodes around a point on one axis, with weights whose squares sum to 1.
struct KernelAxis {
    std::int64_t first = 0;
    std::array<double, kernelNodes> weights{};

    explicit KernelAxis(double position) : first(std::llround(position) - kernelNodes / 2) {
        // Lowered to reach zero at its edge, so that the field has no jump where a node drops out.
        const double edge = std::exp(-kernelNodes * kernelNodes / 8.0);
        double sum = 0;
        for (int i = 0; i < kernelNodes; ++i) {
            const double distance = static_cast<double>(first + i) - position;
            weights[i] = std::exp(-distance * distance / 2) - edge;
            sum += weights[i] * weights[i];
        }
        for (double& weight : weights) {
            weight /= std::sqrt(sum);
        }
    }
};

/// The lower triangle by columns, in the order of Stresses. What R has of a negative part is lost.
Stresses choleskyFactor(const Stresses& R) {
    const auto root = [](double x) { return std::sqrt(std::max(x, 0.0)); };
    const auto over = [](double x, double pivot, double variance) {
        const double bound = std::sqrt(std::max(variance, 0.0));
        return pivot > 0 ? std::clamp(x, -bound * pivot, bound * pivot) / pivot : 0;
    };
    Stresses a{};
    a[0] = root(R[0]);
    a[1] = over(R[1], a[0], R[3]);
    a[2] = over(R[2], a[0], R[5]);
    a[3] = root(R[3] - a[1] * a[1]);
    a[4] = over(R[4] - a[1] * a[2], a[3], R[5] - a[2] * a[2]);
    a[5] = root(R[5] - a[2] * a[2] - a[4] * a[4]);
    return a;
}

} // namespace

FrozenEddies::FrozenEddies(double integralScale, std::uint64_t seed)
    : spacing_(integralScale / std::sqrt(constants::pi)), seed_(scramble(seed + 1)) {}

FrozenEddies::Vector FrozenEddies::at(const Vector& position) const {
    const KernelAxis x(position[0] / spacing_);
    const KernelAxis y(position[1] / spacing_);
    const KernelAxis z(position[2] / spacing_);
    Vector sum{};
    for (int i = 0; i < kernelNodes; ++i) {
        const std::uint64_t plane = hashWith(seed_, x.first + i);
        for (int j = 0; j < kernelNodes; ++j) {
            const std::uint64_t line = hashWith(plane, y.first + j);
            for (int k = 0; k < kernelNodes; ++k) {
                const std::uint64_t signs = hashWith(line, z.first + k);
                const double weight = x.weights[i] * y.weights[j] * z.weights[k];
                for (unsigned c = 0; c < sum.size(); ++c) {
                    sum[c] += weight * (static_cast<double>((signs >> c) & 1U) * 2 - 1);
                }
            }
        }
    }
    return sum;
}

bool isRealisable(const Stresses& R) {
    const Stresses a = choleskyFactor(R);
    const Stresses made{a[0] * a[0],
                        a[0] * a[1],
                        a[0] * a[2],
                        a[1] * a[1] + a[3] * a[3],
                        a[1] * a[2] + a[3] * a[4],
                        a[2] * a[2] + a[4] * a[4] + a[5] * a[5]};
    const double allowed = 1e-3 * std::abs(R[0] + R[3] + R[5]) + 1e-12;
    return std::equal(R.begin(), R.end(), made.begin(),
                      [&](double one, double other) { return std::abs(one - other) <= allowed; });
}

FrozenEddies::Vector withStresses(const Stresses& R, const FrozenEddies::Vector& unit) {
    const Stresses a = choleskyFactor(R);
    return {a[0] * unit[0], a[1] * unit[0] + a[3] * unit[1],
            a[2] * unit[0] + a[4] * unit[1] + a[5] * unit[2]};
}

} // namespace ignis
