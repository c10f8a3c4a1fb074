size = 5000000

def count_primes(limit):
    composite = [False] * limit
    count = 0
    for number in range(2, limit):
        if not composite[number]:
            count += 1
            for multiple in range(2 * number, limit, number):
                composite[multiple] = True
    return count

print(count_primes(size))
