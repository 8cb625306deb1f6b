// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/diagnostics/PathwayCensus.hpp"
#include "foam/functionObjects/Diagnostic.hpp"

namespace Foam::ignisFoam {

/// Global pathway analysis: by which route an element gets from one species to another.
///
///     paths
///     {
///         type      globalPathways;
///         element   H;  source CH4;  sink H2O;
///         pathways  { viaH2 (CH4 H2 H H2O); }    // optional: whose R_GP and heat release to write
///         radicals  (H O OH);                    // that R_GP counts
///         fresh     { CH4 1; O2 2; N2 7.52; }    // optional: sets the source's share of the
///         element maxSteps  10; frozenT   350;                         // colder cells are skipped
///         cellZone  flame;                       // optional
///     }
///
/// Writes the fields paths_pathway (0 where there is none), _flux, _RGP_viaH2 and _Qdot_viaH2, and
/// in postProcessing/paths the files numbers.txt, <time>/pathways.txt and <time>/graph.dot.
class GlobalPathways : public Diagnostic {
public:
    TypeName("globalPathways");
    using Diagnostic::Diagnostic;

private:
    wordList keywords() const override {
        return {"element", "source",        "sink",     "pathways", "radicals",
                "fresh",   "fractionBasis", "maxSteps", "frozenT"};
    }
    void configure(const dictionary& dict) override;
    void evaluate() override;
    void writeFiles() override;

    std::size_t readEnd(const dictionary& dict, const word& keyword) const;
    void readChosen(const dictionary& routes);
    void readYields(const dictionary& dict, std::size_t source);
    void combineRanks();
    fileName folder() const;

    std::unique_ptr<ignis::Kinetics> kinetics_;
    std::unique_ptr<ignis::FluxGraph> graph_;
    std::unique_ptr<ignis::PathwaySearch> search_;
    std::vector<std::pair<word, ignis::Route>> chosen_;
    std::vector<double> radicalYield_; ///< of each reaction, times the source's share
    std::vector<double> heatYield_;    ///< J/kmol
    scalar frozenT_ = 0;

    std::unique_ptr<ignis::PathwayCensus> census_; ///< on the master, of all ranks
    ignis::PathwayNumbers numbers_;
};

} // namespace Foam::ignisFoam
