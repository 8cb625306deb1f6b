// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "foam/chemistry/ReactionStep.hpp"

#include "fluidThermo.H"
#include "surfaceFields.H"
#include "turbulentFluidThermoModel.H"
#include "volFields.H"

#include <functional>
#include <memory>
#include <vector>

namespace ignis {
struct ScalarTables;
}

namespace Foam::ignisFoam {

class IdealMixture;

/// The seam between the flow and the gas. A solver advances
///
///     ∂(ρq)/∂t + ∇·(ρUq) = -∇·j + ω + sources
///
/// for scalars q whose meaning it does not know. The model declares them and their diffusion j,
/// gives the state that they imply, and gives their production ω by reaction. Each call covers all
/// cells, and all ranks make it together.
///
/// As they stand, the virtual functions are those of an inert gas with Lewis numbers of one.
/// FiniteRate carries species and energy, and Flamelet the coordinates of a table;
/// tests/solvers/FastChemistry.cpp is a small one.
class Thermochemistry {
public:
    enum class SolverKind { pressureBased, densityBased };

    struct Scalar {
        enum class Role {
            carried,
            derived, ///< needs no equation, as close() finds it from the others
            energy   ///< the thermo's he, which takes work and radiation; the last, if there is one
        };

        volScalarField* field = nullptr;
        Role role = Role::carried;
        scalar lowest = -GREAT;
        scalar highest = GREAT;
        scalar typicalSize = 1; ///< to which tolerances refer
    };

    /// The model that combustionProperties names, if it has an entry; otherwise FiniteRate or, in a
    /// density-based solver, PureGas. Its state is up to date.
    static std::unique_ptr<Thermochemistry> New(const fvMesh& mesh, SolverKind solver);

    using Factory = std::unique_ptr<Thermochemistry> (*)(const fvMesh&);
    static void enter(const char* name, Factory factory);

    virtual ~Thermochemistry() = default;

    /// Called once, before any diffusion or reaction. The turbulence model can be made only after
    /// the thermo. `diffuses` is false in an inviscid flow.
    virtual void connect(const compressible::turbulenceModel& turbulence, bool diffuses);

    // 1. The scalars

    const std::vector<Scalar>& scalars() const { return scalars_; }
    label size() const { return scalars_.size(); }
    volScalarField& field(label k) const { return *scalars_[k].field; }

    /// The index of the energy, or -1.
    label energy() const { return scalars_.back().role == Scalar::Role::energy ? size() - 1 : -1; }

    /// Whether there is an energy, and reaction heats by adding to it. A total enthalpy gains none.
    virtual bool energyIsSensible() const { return energy() >= 0; }

    /// Adds -∮ j·dS of scalar k to inflows[k][cell]. Sets `diffusivity` to the largest of any
    /// scalar on each face, in kg/(m s), for the solver's implicit operator.
    ///
    /// A solver may offer `tables`, with the same scalars as rows and then the T of an
    /// idealMixture(). The model is free to add to their inflow instead, which is faster.
    virtual void addDiffusion(double* const* inflows, surfaceScalarField& diffusivity,
                              ignis::ScalarTables* tables) const;

    /// The factors that turn differences across faces into the gradients of addDiffusion().
    virtual tmp<surfaceScalarField> deltaCoeffs() const;

    /// Sets the derived scalars, in the cells and on the patches.
    virtual void close() {}

    /// Brings the cells' scalars back within their bounds, at the end of a step. If `conserves`, it
    /// should keep the totals, with the cells' masses as weights; as it stands, it only clips.
    virtual void restoreBounds(const scalarField& mass, bool conserves);

    // 2. The state

    /// Holds the state for the solver, the turbulence model and the boundary conditions.
    fluidThermo& thermo() const { return *thermo_; }

    /// Sets the thermo's T, psi, mu and alpha from the scalars and p.
    virtual void updateState() = 0;

    /// Removes what error updateState() leaves to save time. Called when a stage is finished.
    virtual void refineState() {}

    /// cp in the cells at the latest updateState(). Only for a model with an energy.
    virtual tmp<scalarField> heatCapacity() const;

    /// The state as a function of conserved variables, which a density-based solver needs. Null
    /// unless the scalars are the mass fractions and the energy of ideal gases.
    virtual const IdealMixture* idealMixture() const { return nullptr; }

    // 3. The reaction

    /// False if every rate is zero. This may change during a run.
    virtual bool reacts() const { return false; }

    /// Whether react() honours ReactionStep::frozen, and Constraint::volume.
    virtual bool takesFrozenTransport() const { return !reacts(); }
    virtual bool takesConstantVolume() const { return true; }

    /// Finds the mean rates over a step from the present state, which stays as it is.
    virtual void react(const ReactionStep& /*step*/) {}

    /// ω of a scalar from the latest react(), at the thermo's density then. Only if reacts().
    virtual const scalarField& production(label k) const;

    /// The field Qdot, W/m³, which react() sets.
    volScalarField& heatRelease() { return heatRelease_; }

protected:
    explicit Thermochemistry(std::unique_ptr<fluidThermo> thermo);

    /// Arrays of `count` values: those of the cells, or of the faces of a patch.
    struct StateBatch {
        label count;
        std::vector<const scalar*> scalars;
        const scalar* p;
        scalar* T;
        scalar* psi; ///< ρ/p
        scalar* mu;
        scalar* alpha; ///< λ/cp
    };

    /// For a model that finds the state itself, and keeps the thermo only to hold it.
    void setState(const std::function<void(const StateBatch&)>& evaluate);

    std::unique_ptr<fluidThermo> thermo_;
    volScalarField heatRelease_;
    std::vector<Scalar> scalars_; ///< the model's constructor adds at least one
    const compressible::turbulenceModel* turbulence_ = nullptr;
};

/// Makes a model selectable as the combustionModel of combustionProperties. It is constructed from
/// the mesh.
template <class Model>
struct ThermochemistryEntry {
    explicit ThermochemistryEntry(const char* name) { Thermochemistry::enter(name, make); }

    static std::unique_ptr<Thermochemistry> make(const fvMesh& mesh) {
        return std::make_unique<Model>(mesh);
    }
};

} // namespace Foam::ignisFoam
