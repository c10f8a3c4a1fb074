size = 11
columns = [False] * size
rising = [False] * (2 * size)
falling = [False] * (2 * size)

def place(row):
    if row == size:
        return 1
    found = 0
    for column in range(size):
        if not (columns[column] or rising[row + column] or falling[row - column + size]):
            columns[column] = rising[row + column] = falling[row - column + size] = True
            found += place(row + 1)
            columns[column] = rising[row + column] = falling[row - column + size] = False
    return found

print(place(0))
