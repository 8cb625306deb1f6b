// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/pimple/fused/Schemes.hpp"

#include "StringStream.H"

namespace Foam::ignisFoam::pimple::fused {

namespace {

constexpr const char* anyWord = "*";
constexpr const char* aShare = "#"; // a number from 0 to 1

/// Whether the entry's tokens, from the first on, are these and no more.
bool reads(const ITstream& entry, std::initializer_list<std::string> pattern, label first = 0) {
    if (entry.size() != first + label(pattern.size())) {
        return false;
    }
    for (const std::string& wanted : pattern) {
        const token& given = entry[first++];
        const bool matches =
            wanted == aShare ? given.isNumber() && given.number() >= 0 && given.number() <= 1
                             : given.isWord() && (wanted == anyWord || given.wordToken() == wanted);
        if (!matches) {
            return false;
        }
    }
    return true;
}

[[noreturn]] void refuseScheme(const std::string& name, const ITstream& entry) {
    OStringStream text;
    text << name.c_str() << " is";
    forAll(entry, i) {
        text << ' ' << entry[i];
    }
    throw NotCovered(text.str());
}

} // namespace

Centres::Centres(const fvMesh& mesh) : sides_(mesh.C()), beyond_(mesh.boundary().size()) {
    for (const fvPatch& patch : mesh.boundary()) {
        if (patch.coupled()) {
            beyond_[patch.index()] = patch.Cn() + patch.delta();
            sides_.patches[patch.index()] = beyond_[patch.index()].cdata();
        }
    }
}

TimeScheme::TimeScheme(const fvMesh& mesh, const word& name) {
    const ITstream& entry = mesh.ddtScheme(name);
    if (reads(entry, {"backward"})) {
        *this = backward(mesh.time());
    } else if (reads(entry, {"backward", aShare})) {
        *this = backward(mesh.time());
        fluxCoupling = entry[1].number();
    } else if (reads(entry, {"localEuler"})) {
        local = true;
    } else if (!reads(entry, {"Euler"})) {
        refuseScheme(name, entry);
    }
}

TimeScheme TimeScheme::backward(const Time& time) {
    TimeScheme scheme;
    scheme.threeLevels = true;
    if (time.timeIndex() > 1) {
        const scalar step = time.deltaTValue();
        const scalar before = time.deltaT0Value();
        scheme.now = 1 + step / (step + before);
        scheme.older = step * step / (before * (step + before));
        scheme.old = scheme.now + scheme.older;
    }
    return scheme;
}

ConvectionScheme::ConvectionScheme(const fvMesh& mesh, const word& name) {
    const ITstream& entry = mesh.divScheme(name);
    const bool limitsVector = reads(entry, {"Gauss", "limitedLinearV", aShare});
    if (reads(entry, {"Gauss", "linear"})) {
        linearShare = 1;
    } else if (reads(entry, {"Gauss", "linearUpwind", anyWord})) {
        gradientShare = 1;
        gradient = entry[2].wordToken();
    } else if (reads(entry, {"Gauss", "LUST", anyWord})) {
        linearShare = 0.75;
        gradientShare = 1 - linearShare;
        gradient = entry[2].wordToken();
    } else if (limitsVector || reads(entry, {"Gauss", "limitedLinear", aShare})) {
        limiter = limitsVector ? Limiter::ofVector : Limiter::ofScalar;
        limiterSlope = 2 / max(entry[2].number(), SMALL);
    } else if (!reads(entry, {"Gauss", "upwind"})) {
        refuseScheme(name, entry);
    }
}

NormalGradientScheme NormalGradientScheme::ofLaplacian(const fvMesh& mesh, const word& name) {
    const ITstream& entry = mesh.laplacianScheme(name);
    const auto is = [&](label i, const char* text) {
        return entry.size() > i && entry[i].isWord() && entry[i].wordToken() == text;
    };
    if (!is(0, "Gauss") || !is(1, "linear")) {
        refuseScheme(name, entry);
    }
    return {mesh, name, entry, 2};
}

NormalGradientScheme NormalGradientScheme::ofSnGrad(const fvMesh& mesh, const word& name) {
    return {mesh, name, mesh.snGradScheme(name), 0};
}

NormalGradientScheme::NormalGradientScheme(const fvMesh& mesh, const word& name,
                                           const ITstream& entry, label first) {
    const bool orthogonal = reads(entry, {"orthogonal"}, first);
    const bool limited = reads(entry, {"limited", aShare}, first) ||
                         reads(entry, {"limited", "corrected", aShare}, first);
    if (limited || reads(entry, {"corrected"}, first)) {
        directions_ = &mesh.nonOrthCorrectionVectors();
    } else if (!orthogonal && !reads(entry, {"uncorrected"}, first)) {
        refuseScheme(name, entry);
    }
    if (limited) {
        limit_ = entry[entry.size() - 1].number();
    }
    coefficients_ = orthogonal ? &mesh.deltaCoeffs() : &mesh.nonOrthDeltaCoeffs();
}

std::optional<GradientScheme> GradientScheme::read(const fvMesh& mesh, const word& name) {
    const ITstream& entry = mesh.gradScheme(name);
    if (mesh.cache(name)) {
        return {};
    }
    if (reads(entry, {"Gauss", "linear"})) {
        return GradientScheme{};
    }
    if (reads(entry, {"cellLimited", "Gauss", "linear", aShare})) {
        return GradientScheme{entry[3].number() < SMALL ? 0 : entry[3].number()};
    }
    return {};
}

void requireGaussLinear(const word& name, const ITstream& entry) {
    if (!reads(entry, {"Gauss", "linear"})) {
        refuseScheme(name, entry);
    }
}

void requireLinearInterpolation(const fvMesh& mesh) {
    if (const ITstream& own = mesh.interpolationScheme("interpolate(rho)");
        !reads(own, {"linear"})) {
        refuseScheme("interpolate(rho)", own);
    }
    for (const entry& item : mesh.schemesDict().subDict("interpolationSchemes")) {
        // Entries such as reconstruct(rho) are those of density-based solvers.
        const bool applies = item.isStream() && item.keyword().find("reconstruct") != 0;
        if (applies && !reads(item.stream(), {"linear"})) {
            refuseScheme("the interpolation " + item.keyword(), item.stream());
        }
    }
}

} // namespace Foam::ignisFoam::pimple::fused
