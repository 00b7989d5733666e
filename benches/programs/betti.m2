-- The total Betti numbers of the curve whose exponents are given as an argument.
exps = toList value last scriptCommandLine
S = ZZ/32003[x_0..x_(#exps)]
B = minimalBetti monomialCurveIdeal(S, exps)
print toString new Array from apply(pdim B + 1, i -> sum(select(pairs B, (key, count) -> key#0 == i), last))
