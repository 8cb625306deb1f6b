# The linear-Burke mixture rule with every kind of collider, with made-up data.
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
- equation: H + O2 (+M) <=> HO2 (+M)
  type: linear-Burke
  colliders:
  - name: M
    type: falloff
    high-P-rate-constant: {A: 5.0e+12, b: 0.4, Ea: 0}
    low-P-rate-constant: {A: 6.0e+20, b: -1.7, Ea: 500}
    Troe: {A: 0.5, T3: 100, T1: 2000, T2: 5000}
  - name: H2O
    efficiency: {A: 40, b: -0.15, Ea: 300}
  - name: AR
    efficiency: {A: 0.2, b: 0.15, Ea: -100}
    type: pressure-dependent-Arrhenius
    rate-constants:
    - {P: 0.1 atm, A: 8.0e+15, b: -2.2, Ea: 20}
    - {P: 30 atm, A: 2.0e+18, b: -2.1, Ea: 400}
  - name: O2
    efficiency: {A: 0.8, b: 0, Ea: 50}
    type: falloff
    high-P-rate-constant: {A: 5.0e+12, b: 0.4, Ea: 0}
    low-P-rate-constant: {A: 3.0e+19, b: -1.3, Ea: 100}
    Troe: {A: 0.7, T3: 300, T1: 1500}
  - name: H2
    efficiency: {A: 2.5, b: 0, Ea: 0}
    type: Chebyshev
    temperature-range: [300, 3000]
    pressure-range: [0.001 atm, 1000 atm]
    data: [[10, 2.2, -0.05], [-0.4, 0.1, 0.02]]
- equation: H + OH <=> H2O
  type: linear-Burke
  colliders:
  - name: M
    eig0: {A: 2.0e-9, b: 0.5, Ea: 100}
    type: pressure-dependent-Arrhenius
    rate-constants:
    - {P: 0.05 atm, A: 1.0e+15, b: -2.0, Ea: 0}
    - {P: 1 atm, A: 2.0e+16, b: -2.0, Ea: 50}
    - {P: 200 atm, A: 1.0e+18, b: -1.9, Ea: 300}
  - name: H2O
    eig0: {A: 3.0e-8, b: 0.4, Ea: 250}
