name: quantum-well
units: {energy: meV, length: nm, mass: me}

parameters:
  wide_well: 9
  barrier: {from: 0.5, to: 8, step: 0.05}
  narrow_well: 6
  band_offset: 240

define:
  in_wide_well: -barrier/2 - wide_well < x < -barrier/2
  in_narrow_well: barrier/2 < x < barrier/2 + narrow_well

potential: if(in_wide_well or in_narrow_well, 0, band_offset)
mass: 0.067
n: all

observables:
  share_in_wide_well: if(in_wide_well, 1, 0)
derived:
  subband_gap: energy - level(n - 1)
wavefunction: {from: -20, to: 16, step: 0.2}
