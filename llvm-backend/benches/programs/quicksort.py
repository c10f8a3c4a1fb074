size = 300000

def sort(items, low, high):
    if low >= high:
        return
    pivot = items[(low + high) // 2]
    i, j = low, high
    while i <= j:
        while items[i] < pivot:
            i += 1
        while items[j] > pivot:
            j -= 1
        if i <= j:
            items[i], items[j] = items[j], items[i]
            i += 1
            j -= 1
    sort(items, low, j)
    sort(items, i, high)

def main():
    items = [0] * size
    seed, checksum = 1, 0
    for i in range(size):
        seed = seed * 48271 % 2147483647
        items[i] = seed
    sort(items, 0, size - 1)
    for i in range(size):
        checksum = (checksum * 31 + items[i]) % 1000000007
    print(checksum)

main()
