potential: -depth*exp(-r^2)
units: {energy: eV, length: angstrom, mass: me}
parameters:
  depth: [5, 60]
l: 0..1
observables: {r2: r^2}
wavefunction: {from: 0, to: 2, count: 3}
transitions: {dipole: r}
