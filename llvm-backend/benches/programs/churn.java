class Main {
    static final int size = 500000;

    record Entry(int key, int[] parts) {}

    public static void main(String[] args) {
        Entry[] entries = new Entry[100000];
        int key = 1;
        long sum = 0;
        for (int round = 0; round < size; round++) {
            key = (key * 1101 + 12347) % 100000;
            if (entries[key] != null) sum += entries[key].key + entries[key].parts[1];
            entries[key] = new Entry(round, new int[] {key, round % 7, 3});
        }
        System.out.println(sum);
    }
}
