size = 1300

def strand(seed):
    letters = ""
    while len(letters) < size:
        seed = seed * 48271 % 2147483647
        letters += "acg"[seed % 3]
    return letters

def least(a, b):
    if a < b:
        return a
    return b

def distance(first, second):
    above, row = list(range(len(second) + 1)), [0] * (len(second) + 1)
    for i in range(1, len(first) + 1):
        row[0] = i
        for j in range(1, len(second) + 1):
            change = above[j - 1]
            if first[i - 1] != second[j - 1]:
                change += 1
            row[j] = least(change, least(above[j], row[j - 1]) + 1)
        above, row = row, above
    return above[len(second)]

print(distance(strand(1), strand(2)))
