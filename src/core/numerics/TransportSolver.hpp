// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace ignis {

/// One value for each of several scalars that are solved for together.
struct alignas(32) Lanes {
    static constexpr std::size_t size = 4;
    std::array<double, size> values{};

    double& operator[](std::size_t i) { return values[i]; }
    double operator[](std::size_t i) const { return values[i]; }
};

/// Solves the implicit transport equations of several scalars at once:
///
///     a_i x_i + Σ_faces (out_f x_i - in_f x_j) = b_i
///
/// The faces' coefficients are not negative and are shared by all scalars. Each scalar has its own
/// coefficients a: a cell's mass over the time step, plus what its boundaries and sinks remove.
///
/// The method is BiCGStab with a diagonal incomplete LU preconditioner in Eisenstat's form. However
/// loose the tolerance, the sum of the equations holds to round-off, so that the scalars are
/// conserved.
class TransportSolver {
public:
    /// The other parts of a mesh that is cyclic or divided among processes.
    class Surroundings {
    public:
        virtual ~Surroundings() = default;

        /// For each outer face, the value of x in the cell beyond it.
        virtual void exchange(const std::vector<Lanes>& x, std::vector<Lanes>& beyond) = 0;

        /// Replaces the values by their sums over all processes.
        virtual void sum(double* values, std::size_t count) = 0;
    };

    /// An inner face joins a first cell to a second of higher index. An outer face has only a
    /// first.
    struct Faces {
        std::vector<int> first; ///< inner faces, then outer ones
        std::vector<int> second;
    };

    /// The iteration ends when the estimated error has fallen by the factor `required`, and is
    /// besides below `absolute` (a root mean square) or has fallen by the factor `relative`.
    struct Tolerance {
        double required = 0;
        double relative = 0;
        Lanes absolute;
        int maxIterations = 1000;
    };

    struct Result {
        int iterations = 0;
        bool converged = true;
        Lanes reduction; ///< the last estimate of the error, over the first
    };

    TransportSolver(std::size_t cells, const Faces& faces, Surroundings& surroundings);

    /// The coefficients of each face for transport out of its first cell, and into it.
    void setFaces(const std::vector<double>& out, const std::vector<double>& in);

    /// Replaces b by x. All processes call it together.
    Result solve(const std::vector<Lanes>& ownCoefficients, std::vector<Lanes>& b,
                 const Tolerance& tolerance);

private:
    /// The faces between each cell and its neighbours of lower, or of higher, index.
    struct Triangle {
        std::vector<int> start;
        std::vector<int> cell;
        std::vector<int> face;
        std::vector<double> inflow;

        Triangle(std::size_t cells, const std::vector<int>& rows, const std::vector<int>& columns);
    };

    void factorise(const std::vector<Lanes>& ownCoefficients);
    void sweepUp(std::vector<Lanes>& x) const;
    void sweepDown(const std::vector<Lanes>& from, std::vector<Lanes>& to) const;
    void apply(const std::vector<Lanes>& from, std::vector<Lanes>& to);
    Result iterate(std::vector<Lanes>& residual, const Tolerance& tolerance);
    void conserve(const std::vector<Lanes>& ownCoefficients, const Lanes& total,
                  std::vector<Lanes>& x);

    template <std::size_t count>
    void sum(std::array<Lanes, count>& values);

    Surroundings& surroundings_;
    Faces faces_;
    double totalCells_;
    Triangle below_;
    Triangle above_;
    std::vector<double> outerInflow_;
    std::vector<double> outflow_; ///< of each cell
    std::vector<double> loop_;    ///< out_f in_f, in the order of below_

    std::vector<Lanes> inversePivot_;
    std::vector<Lanes> excess_; ///< diagonal/pivot - 1
    std::vector<Lanes> solution_;
    std::vector<Lanes> shadow_;
    std::vector<Lanes> direction_;
    std::vector<Lanes> imageOfDirection_;
    std::vector<Lanes> imageOfResidual_;
    std::vector<Lanes> swept_;
    std::vector<Lanes> beyond_;
};

} // namespace ignis
