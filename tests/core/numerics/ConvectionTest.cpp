// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/fluxes/Convection.hpp"
#include "core/numerics/fluxes/Lines.hpp"
#include "core/simd/InstructionSet.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace {

using namespace ignis::flux;

constexpr std::size_t ringCells = 70;
constexpr std::size_t ringSpecies = 9;

/// A periodic row of cells of unit size, in random states.
struct Ring {
    Stencil stencil;
    Reconstruction input;

    explicit Ring(Variables variables) {
        stencil.inverseVolume.assign(ringCells, 1);
        stencil.axes = {0};
        stencil.twoSidedFaces = ringCells;
        input.values.resize(ringCells, slot::count(ringSpecies));
        std::mt19937 random(4);
        std::uniform_real_distribution<double> unit(0.1, 1);
        for (std::uint32_t cell = 0; cell < ringCells; ++cell) {
            const std::uint32_t next = (cell + 1) % ringCells;
            stencil.faces.push_back({cell, next, 0.5, 1, {1, 0, 0}, {1, 0, 0}});
            double* row = input.values[cell];
            for (std::size_t i = 0; i < slot::species + ringSpecies; ++i) {
                row[i] = i == slot::momentum + 3 ? 0 : unit(random);
            }
            row[slot::momentum] -= 0.5;
            row[slot::sound] += variables == Variables::primitive ? 1 : 0;
        }
    }

    Fluxes fluxes(const Method& method) {
        Fluxes result;
        findLines(stencil, [](const double*, double*, std::size_t) {});
        differentiate(stencil, method, input);
        convect(stencil, method, input, result);
        return result;
    }
};

template <class Check>
void forEveryMethod(Check check) {
    for (const Scheme scheme :
         {Scheme::kurganov, Scheme::tadmor, Scheme::hllc, Scheme::ausmPlusUp}) {
        for (const Limiter limiter : {Limiter::upwind, Limiter::vanLeer, Limiter::vanAlbada,
                                      Limiter::minmod, Limiter::superBee, Limiter::muscl}) {
            check(Method{scheme, Limiter::vanLeer, limiter, limiter, limiter, false});
        }
        Method sharp{scheme};
        sharp.weno = true;
        sharp.lowMach = !sharp.smearsContacts();
        check(sharp);
    }
}

TEST(Convection, ConservesAndSharesTheMassFluxAmongTheSpecies) {
    forEveryMethod([](const Method& method) {
        const Fluxes fluxes = Ring(method.variables()).fluxes(method);
        std::vector<double> total(fluxes.net.width());
        for (std::size_t cell = 0; cell < ringCells; ++cell) {
            double species = 0;
            for (std::size_t i = 0; i < total.size(); ++i) {
                total[i] += fluxes.net[cell][i];
                species += i >= slot::species ? fluxes.net[cell][i] : 0;
            }
            EXPECT_NEAR(species, fluxes.net[cell][slot::density], 1e-13);
        }
        for (const double sum : total) {
            EXPECT_NEAR(sum, 0, 1e-12);
        }
    });
}

TEST(Convection, AgreesOnEveryInstructionSet) {
    const std::vector<std::string> sets = ignis::instructionSet::available();
    forEveryMethod([&](const Method& method) {
        const Fluxes best = Ring(method.variables()).fluxes(method);
        for (const std::string& name : sets) {
            ignis::instructionSet::select(name);
            const Fluxes other = Ring(method.variables()).fluxes(method);
            for (std::size_t i = 0; i < ringCells * best.net.width(); ++i) {
                ASSERT_NEAR(other.net[0][i], best.net[0][i], 1e-12) << name;
            }
        }
        ignis::instructionSet::select(sets.front());
    });
}

TEST(Convection, FallsBackWhereAFaceValueIsNotPhysical) {
    const Method method;
    Ring ring(method.variables());
    EXPECT_EQ(ring.fluxes(method).reducedFaces, 0U);

    // On a stretched mesh a limited slope can overshoot the neighbour.
    ring.stencil.faces[11].weight = 0.05;
    ring.input.values[10][slot::density] = 100;
    ring.input.values[11][slot::density] = 1;
    ring.input.values[12][slot::density] = 0.01;
    const Fluxes reduced = ring.fluxes(method);
    EXPECT_GE(reduced.reducedFaces, 1U);

    const Limiter upwind = Limiter::upwind;
    const Fluxes firstOrder = ring.fluxes({method.scheme, upwind, upwind, upwind, upwind, false});
    EXPECT_DOUBLE_EQ(reduced.mass[11], firstOrder.mass[11]);
    EXPECT_NE(reduced.mass, firstOrder.mass);
}

} // namespace

TEST(Convection, LinesEndAtACellThatIsNotLikeItsNeighbours) {
    Ring ring(Variables::primitive);
    ring.stencil.faces[20].span[0] = 1.5;
    ring.stencil.faces[40].normal = {0.8, 0.6, 0};
    ring.stencil.faces[60].area = 2;
    findLines(ring.stencil, [](const double*, double*, std::size_t) {});
    for (std::size_t face = 0; face < ringCells; ++face) {
        const bool near = face >= 18 && face <= 62 && (face + 2) % 20 <= 4;
        EXPECT_EQ(ring.stencil.lines.crosses(face), !near) << face;
    }
    EXPECT_EQ(ring.stencil.lines.rows[0], (std::array<std::uint32_t, 4>{68, 69, 2, 3}));
}

TEST(Convection, WenoGivesWayToTheLimiterOnEveryFaceThatIsAskedFor) {
    Method method{Scheme::hllc};
    Ring ring(method.variables());
    for (std::size_t cell = 0; cell < ringCells; ++cell) { // so that its V form is the plain one
        std::fill_n(ring.input.values[cell] + slot::momentum + 1, 2, 0.0);
    }
    const Fluxes limited = ring.fluxes(method);
    method.weno = true;
    EXPECT_NE(ring.fluxes(method).mass, limited.mass);
    ring.input.fallback.assign(ringCells, Fallback::limited);
    const Fluxes reduced = ring.fluxes(method);
    for (std::size_t i = 0; i < ringCells * limited.net.width(); ++i) {
        ASSERT_NEAR(reduced.net[0][i], limited.net[0][i], 1e-12);
    }
}
