# A double well with minima near -a and a. The levels pair up as the wells part, and the tilt t splits the pairs.
potential: (x^2 - a^2)^2/128 + t*x
parameters:
  a: {from: 0, to: 7, step: 0.01}
  t: [0, 0.001, 0.01]
n: 1..6
