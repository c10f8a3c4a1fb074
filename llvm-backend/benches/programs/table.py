size = 1500000

class Table:
    __slots__ = ("keys", "counts", "used")

    def __init__(self, keys, counts, used):
        self.keys = keys
        self.counts = counts
        self.used = used

    def slot(self, key):
        at = key * 31 % len(self.keys)
        while self.counts[at] != 0 and self.keys[at] != key:
            at = (at + 1) % len(self.keys)
        return at

    def add(self, key):
        at = self.slot(key)
        if self.counts[at] == 0:
            self.keys[at] = key
            self.used += 1
        self.counts[at] += 1

def main():
    table = Table([0] * 30011, [0] * 30011, 0)
    key = 1
    for i in range(size):
        key = (key * 1103 + i % 7) % 20021
        table.add(key * 53)
    print(table.used)
    print(table.counts[table.slot(53)])

main()
