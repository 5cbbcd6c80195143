# The quartic anharmonic oscillator, from nearly harmonic to nearly pure quartic.
potential: x^2 + g*x^4
parameters:
  g: {from: 0.001, to: 1000, count: 1201, scale: log}
mass: 0.5
n: 1..10
