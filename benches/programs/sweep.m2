-- The sum of the lengths of all curves in P^3 up to the degree given as an argument.
N = value last scriptCommandLine
S = QQ[a..d]
print sum(3..N, n -> sum(subsets(1..n-1, 2), p -> degree(monomialCurveIdeal(S, append(p, n)) + ideal(a, d))))
