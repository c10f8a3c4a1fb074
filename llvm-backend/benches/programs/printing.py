size = 500000

def report(count):
    for i in range(count):
        print(f"item {i} costs {i % 1000 / 8.0:.4f}")
        print(i * i)

report(size)
