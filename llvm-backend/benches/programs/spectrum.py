size = 250

def entry(i, j):
    return 1.0 / ((i + j) * (i + j + 1) // 2 + i + 1)

def multiply(vector, product, transposed):
    for i in range(size):
        total = 0.0
        for j in range(size):
            if transposed:
                total += entry(j, i) * vector[j]
            else:
                total += entry(i, j) * vector[j]
        product[i] = total

def estimate():
    vector, between = [0.0] * size, [0.0] * size
    vector[0] = 1.0
    for _ in range(16):
        before = vector[0]
        multiply(vector, between, False)
        multiply(between, vector, True)
    return vector[0] / before

print(f"{estimate():.4f}")
