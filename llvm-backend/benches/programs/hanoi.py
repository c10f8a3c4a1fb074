size = 21
heights = [size, 0, 0]
def move(discs, source, to, by):
    if discs == 0:
        return 0
    before = move(discs - 1, source, by, to)
    heights[source] -= 1
    heights[to] += 1
    return before + move(discs - 1, by, to, source) + 1
print(move(size, 0, 2, 1))
print(heights[2])
