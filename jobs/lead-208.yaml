name: lead-208
units: {energy: MeV, length: fm, mass: MeV}

parameters:
  protons: 82
  neutrons: 126
  charge: [0, 1]
  spin: [-0.5, 0.5]
  r0: 1.27
  diffuseness: 0.67

define:
  is_proton: charge == 1
  A: protons + neutrons
  radius: r0*A^(1/3)
  shape: 1/(1 + exp((r - radius)/diffuseness))
  depth: 51 + if(is_proton, 33, -33)*(neutrons - protons)/A
  j: l + spin
  l_dot_s: (j*(j + 1) - l*(l + 1) - 3/4)/2
  woods_saxon: -depth*shape
  spin_orbit: 0.44*depth*r0^2*l_dot_s*diff(shape)/r
  coulomb: charge*protons*e2*if(r < radius, (3 - (r/radius)^2)/(2*radius), 1/r)

potential: woods_saxon + spin_orbit + coulomb
mass: if(is_proton, 938.272, 939.565)*A/(A + 1)

l: 0..7
n: all
where: j > 0

derived:
  binding: -energy
  degeneracy: 2*j + 1
  j: j
