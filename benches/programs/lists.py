"""Appending, a comprehension of tuples, and indexing."""


def main() -> None:
    squares = []
    for i in range(1, 2000001):
        squares.append(i * i % 1009)
    pairs = [(s, s + 1) for s in squares if s % 3 == 0]
    print(sum(squares[a] + b for a, b in pairs))


main()
