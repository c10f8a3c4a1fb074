size = 400
def best_value(items, capacity):
    best = [0] * (capacity + 1)
    for item in range(items):
        room = capacity
        while room >= item * 37 % 97 + 1:
            candidate = best[room - (item * 37 % 97 + 1)] + item * 53 % 101
            if candidate > best[room]:
                best[room] = candidate
            room -= 1
    return best[capacity]
print(best_value(size, 10000))
