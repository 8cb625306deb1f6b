// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/functionObjects/FunctionObjectKeywords.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/transport/CaseTransport.hpp"

#include "addToRunTimeSelectionTable.H"
#include "fvMeshFunctionObject.H"
#include "OFstream.H"

namespace Foam::ignisFoam {

/// Writes the mixture-averaged Lewis numbers of the hottest cell to
/// postProcessing/<name>/<time>/Le, a file that the molecularTransport block of constantLewis can
/// #include.
///
///     // system/controlDict
///     functions { Lewis { type LewisNumbers; writeControl writeTime; } }
class LewisNumbers : public functionObjects::fvMeshFunctionObject {
public:
    TypeName("LewisNumbers");

    LewisNumbers(const word& name, const Time& time, const dictionary& dict)
        : fvMeshFunctionObject(name, time, dict) {
        LewisNumbers::read(dict);
    }

    bool read(const dictionary& dict) override {
        checkFunctionObjectKeywords(dict, {});
        writesFile_ = dict.getOrDefault("writeToFile", true);
        precision_ = dict.getOrDefault("writePrecision", label(IOstream::defaultPrecision()));
        return fvMeshFunctionObject::read(dict);
    }

    bool execute() override { return true; }

    bool write() override {
        const auto* thermo = mesh_.findObject<basicThermo>(basicThermo::dictName);
        if (thermo == nullptr) {
            FatalErrorInFunction << name() << " needs a solver's thermo. Run it with the solver, "
                                 << "as in 'reactingRhoPimpleFoam -postProcess'."
                                 << exit(FatalError);
        }
        const auto theory = CaseTransport::of(*thermo).theory();
        const scalar T = gMax(thermo->T().primitiveField());
        const std::vector<double> Y = compositionAt(*thermo, T);
        if (!Pstream::master() || !writesFile_) {
            return true;
        }
        const std::vector<double> numbers = ignis::lewisNumbers(
            *theory, Y, T, ignis::IdealGas(*caseSpecies(*thermo)).cp(T, Y.data()));
        const fileName folder = time_.globalPath() / outputPrefix / name() / time_.timeName();
        mkDir(folder);
        OFstream file(folder / "Le");
        file.precision(precision_);
        file << "// The Lewis numbers of the hottest cell, at " << T << " K" << nl;
        file.beginBlock("Le");
        const wordList& species = caseComposition(*thermo).species();
        forAll(species, k) {
            file.writeEntry(species[k], numbers[k]);
        }
        file.endBlock();
        file.flush();
        if (!file.good()) {
            FatalErrorInFunction << "Cannot write " << file.name() << exit(FatalError);
        }
        Log << type() << ' ' << name() << " wrote " << file.name() << endl;
        return true;
    }

private:
    /// On the master: the mass fractions of the first cell that has the temperature T.
    static std::vector<double> compositionAt(const basicThermo& thermo, scalar T) {
        const PtrList<volScalarField>& fields = caseComposition(thermo).Y();
        const label cell = thermo.T().primitiveField().find(T);
        const label rank = returnReduce(cell < 0 ? labelMax : Pstream::myProcNo(), minOp<label>());
        std::vector<double> Y;
        for (const volScalarField& field : fields) {
            Y.push_back(
                returnReduce(rank == Pstream::myProcNo() ? field[cell] : 0, sumOp<scalar>()));
        }
        return Y;
    }

    bool writesFile_ = true;
    label precision_ = 0;
};

defineTypeNameAndDebug(LewisNumbers, 0);
addToRunTimeSelectionTable(functionObject, LewisNumbers, dictionary);

} // namespace Foam::ignisFoam
