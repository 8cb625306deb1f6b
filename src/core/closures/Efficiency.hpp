// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

/// The wrinkling that a flame loses by being thickened F times, as a factor E ≥ 1 on its speed.
/// v is the sub-grid velocity over the laminar flame speed. E is 1 where F is 1 or v is 0.
namespace ignis::efficiency {

/// Colin et al. 2000: E = (1 + α v Γ(F))/(1 + α v Γ(1)), Γ(r) = 0.75 exp(-1.2 v^-0.3) r^(2/3).
double colin(double F, double v, double alpha);

/// Colin's α for a turbulent Reynolds number above 1.
double colinAlpha(double Reynolds);

/// Charlette et al. 2002: E = (1 + min(F - 1, Γ v))^0.5, with their fit of Γ.
double powerLaw(double F, double v);

} // namespace ignis::efficiency
