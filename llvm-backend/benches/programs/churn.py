size = 500000
class Entry:
    def __init__(self, key, parts):
        self.key = key
        self.parts = parts
entries = [None] * 100000
key = 1
total = 0
for round in range(size):
    key = (key * 1101 + 12347) % 100000
    if entries[key] is not None:
        total += entries[key].key + entries[key].parts[1]
    entries[key] = Entry(round, [key, round % 7, 3])
print(total)
