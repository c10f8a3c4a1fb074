size = 49

def describe(term):
    following = ""
    start = 0
    while start < len(term):
        end = start + 1
        while end < len(term) and term[end] == term[start]:
            end += 1
        following += "0123"[end - start] + term[start]
        start = end
    return following

term = "1"
for _ in range(size):
    term = describe(term)
print(len(term))
