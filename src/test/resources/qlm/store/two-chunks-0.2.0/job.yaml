potential: a*x^2 + b
parameters: {a: {from: 1, to: 2, count: 41}, b: [0, 1]}
observables: {x2: x^2}
