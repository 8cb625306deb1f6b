// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/numerics/fluxes/Variables.hpp"

#include <array>
#include <cstdint>
#include <vector>

namespace ignis::flux {

enum class Scheme { kurganov, tadmor, hllc, ausmPlusUp };

/// OpenFOAM's limiters of the same names; for momentum, their V forms. `given` takes the face
/// values from the caller.
enum class Limiter { given, upwind, linear, vanLeer, vanAlbada, minmod, superBee, muscl };

struct Method {
    Scheme scheme = Scheme::kurganov;
    Limiter density = Limiter::vanLeer;
    Limiter momentum = Limiter::vanLeer;
    Limiter thermal = Limiter::vanLeer; ///< for the places energy, pressure and sound
    Limiter species = Limiter::vanLeer;

    /// Each cell takes the energy flux of a gas with its own γ and energy datum (Abgrall and Karni
    /// 2001), so that the two cells of a face see different fluxes.
    bool doubleFlux = false;

    /// Fifth order where the stencil has lines. The limiters serve all other faces.
    bool weno = false;

    /// For HLLC and AUSM+up: see calmed().
    bool lowMach = false;

    /// The central schemes diffuse a contact at the speed of sound, even one at rest.
    bool smearsContacts() const { return scheme == Scheme::kurganov || scheme == Scheme::tadmor; }

    Variables variables() const {
        return smearsContacts() && !doubleFlux && !weno ? Variables::central : Variables::primitive;
    }
};

struct Face {
    std::uint32_t owner = 0;
    std::uint32_t neighbour = 0; ///< a row past the cells for a face on the boundary
    double weight = 0;           ///< the owner's share in linear interpolation
    double area = 0;
    std::array<double, 3> normal{};
    std::array<double, 3> span{}; ///< from the owner's centre to the neighbour's
};

/// Where three cells on each side of a face lie in a regular line. See findLines().
struct Lines {
    static constexpr std::uint32_t none = UINT32_MAX;

    /// For each two-sided face, the two rows before its owner and the two after its neighbour.
    std::vector<std::array<std::uint32_t, 4>> rows;
    bool crosses(std::size_t face) const { return rows[face][0] != none; }

    std::vector<Face> facesForGradients; ///< enough for the faces that no line crosses

    /// For each coupled face, the first and the second row before its owner.
    std::array<std::vector<std::uint32_t>, 2> sentRows;
    std::size_t firstExtraRow = 0; ///< where those of the other side are received
};

/// The faces of a polyhedral mesh. First come the internal ones; then the coupled ones, whose
/// neighbour is a copy of a cell elsewhere; then the rest, whose "neighbour" is the value at the
/// face itself, with a weight of 0.
struct Stencil {
    std::vector<Face> faces;
    std::size_t twoSidedFaces = 0;     ///< internal and coupled
    std::vector<double> inverseVolume; ///< of each cell
    std::vector<std::size_t> axes;     ///< the directions in which the solution may vary
    Lines lines;                       ///< only for WENO

    std::size_t cells() const { return inverseVolume.size(); }
};

/// How far the faces of a cell have been reduced: from WENO to the limiter, then to first order for
/// the species, and then for all variables.
enum class Fallback : std::uint8_t { none, limited, species, all };

/// All that the fluxes depend on. The tables have a row for each cell and then each boundary face.
struct Reconstruction {
    Rows values;
    Rows gradients;                 ///< a row holds the derivatives along one axis after the other
    std::vector<double> shock;      ///< for HLLC: the largest relative jump of p at a cell's faces
    std::vector<Fallback> fallback; ///< empty if there is none

    /// For Limiter::given: the values on each side of the two-sided faces.
    Rows givenLeft;
    Rows givenRight;

    std::vector<double> faceSpeed; ///< along each face's normal; empty on a mesh at rest
};

struct Fluxes {
    Rows net;                    ///< what enters each cell in a second
    std::vector<double> mass;    ///< through each face, kg/s
    std::vector<double> signals; ///< Σ area × Weights::courantSpeed over each cell's faces

    /// The faces whose reconstruction was not physical, and fell back to first order.
    std::size_t reducedFaces = 0;
};

/// Sets the cells' gradients, by Gauss's theorem with linear interpolation, and their shock sensor.
/// The caller then copies both to the rows of the coupled faces.
void differentiate(const Stencil& stencil, const Method& method, Reconstruction& reconstruction);

/// Reconstructs, takes the flux and sums it into the cells, in one pass over the faces. The fluxes
/// of the species add up to that of mass. Raises no floating-point trap.
void convect(const Stencil& stencil, const Method& method, const Reconstruction& reconstruction,
             Fluxes& fluxes);

} // namespace ignis::flux
