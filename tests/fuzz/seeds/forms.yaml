# Every rate form, with made-up data. forms.inp holds the same mechanism.
units: {length: cm, quantity: mol, activation-energy: cal/mol}
phases:
- {name: gas, thermo: ideal-gas, elements: [H, O, Ar], species: all, kinetics: gas}
species:
- name: H
  composition: {H: 1}
  thermo:
    model: NASA7
    temperature-ranges: &range [300, 5000]
    data: [[2.5, 1.0e-4, 0, 0, 0, 25000, -0.5]]
- name: H2
  composition: {H: 2}
  thermo:
    model: NASA7
    temperature-ranges: *range
    data: [[3.3, 1.0e-4, 0, 0, 0, -1000, -3]]
- name: O2
  composition: {O: 2}
  thermo:
    model: NASA7
    temperature-ranges: *range
    data: [[3.6, 1.0e-4, 0, 0, 0, -1100, 4]]
- name: OH
  composition: {O: 1, H: 1}
  thermo:
    model: NASA7
    temperature-ranges: *range
    data: [[3.4, 1.0e-4, 0, 0, 0, 3500, 2.5]]
- name: H2O
  composition: {H: 2, O: 1}
  thermo:
    model: NASA7
    temperature-ranges: *range
    data: [[4.0, 1.0e-4, 0, 0, 0, -30000, 0.2]]
  transport: {model: gas, geometry: nonlinear, well-depth: 570, diameter: 2.6, dipole: 1.8,
    polarizability: 1.5, rotational-relaxation: 4}
- name: HO2
  composition: {H: 1, O: 2}
  thermo:
    model: NASA7
    temperature-ranges: *range
    data: [[4.2, 1.0e-4, 0, 0, 0, 300, 3.7]]
- name: AR
  composition: {Ar: 1}
  thermo:
    model: NASA7
    temperature-ranges: *range
    data: [[2.5, 1.0e-4, 0, 0, 0, -745, 4.4]]
reactions:
- {equation: H2 + OH <=> H2O + H, rate-constant: {A: 2.0e+8, b: 1.5, Ea: 3.4 kcal/mol}, duplicate: true}
- equation: H2 + OH <=> H2O + H
  rate-constant: [-1.0e+4 m^3/kmol/s, 1.5, 5000]
  duplicate: true
  negative-A: true
- equation: 2 H + M <=> H2 + M
  type: three-body
  units: {length: m, quantity: kmol}
  rate-constant: {A: 1.0e+12, b: -1, Ea: 0}
  efficiencies: {H2O: 6, AR: 0.5}
- equation: H + O2 (+M) <=> HO2 (+M)
  type: falloff
  high-P-rate-constant: {A: 5.0e+12, b: 0.4, Ea: 0}
  low-P-rate-constant: {A: 6.0e+20, b: -1.7, Ea: 500}
  Troe: {A: 0.5, T3: 100, T1: 2000, T2: 5000}
  efficiencies: {H2O: 14}
- equation: H + OH (+H2O) <=> H2O (+H2O)
  type: falloff
  high-P-rate-constant: {A: 2.0e+13, b: 0.2, Ea: 0}
  low-P-rate-constant: {A: 4.0e+22, b: -2, Ea: 0}
  SRI: {A: 0.4, B: 800, C: 1000, D: 1.1, E: 0.1}
- equation: H + HO2 (+M) <=> 2 OH (+M)
  type: chemically-activated
  low-P-rate-constant: {A: 7.0e+13, b: 0, Ea: 300}
  high-P-rate-constant: {A: 5.0e+7, b: 0, Ea: 900}
  Troe: {A: 0.6, T3: 200, T1: 1500}
- equation: H + HO2 <=> H2 + O2
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 0.1 atm, A: 2.0e+13, b: 0, Ea: 800}
  - {P: 10 atm, A: 3.0e+13, b: 0, Ea: 900}
  - {P: 10 atm, A: -1.0e+12, b: 0, Ea: 1000}
- equation: OH + HO2 <=> H2O + O2
  type: Chebyshev
  temperature-range: [300, 3000]
  pressure-range: [0.01 atm, 10132500]
  data: [[13, 0.2, -0.05], [0.4, 0.1, 0.02]]
- equation: H2 + 0.5 O2 => H2O
  rate-constant: {A: 1.0e+10, b: 0, Ea: 30000}
  orders: {H2: 0.8, H2O: 0.25}
  nonreactant-orders: true
