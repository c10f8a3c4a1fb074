class Main {
    static final int size = 20;

    record Tree(Tree left, Tree right) {
        int count() {
            if (left == null) return 1;
            return 1 + left.count() + right.count();
        }
    }

    static Tree grow(int depth) {
        if (depth == 0) return new Tree(null, null);
        return new Tree(grow(depth - 1), grow(depth - 1));
    }

    public static void main(String[] args) {
        int total = 0;
        for (int round = 0; round < size; round++) total += grow(15).count();
        System.out.println(total);
    }
}
