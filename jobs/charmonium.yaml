# Charmonium in the Cornell potential: the S, P and D levels of a charm quark and its antiquark.
# Natural units: energies and masses in GeV, r in 1/GeV. A meson weighs 2*mc + energy.
name: charmonium
potential: -a/r + b*r
parameters:
  a: {from: 0.3, to: 0.6, step: 0.0005}    # 4/3 of the strong coupling
  b: {from: 0.14, to: 0.22, step: 0.01}    # the string tension, in GeV^2
  mc: [1.3, 1.4, 1.5]                      # the quark's mass
mass: mc/2
l: 0..2
n: 1..3
