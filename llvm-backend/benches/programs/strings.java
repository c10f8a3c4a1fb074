class Main {
    static final int size = 49;

    static String describe(String term) {
        StringBuilder next = new StringBuilder();
        for (int start = 0; start < term.length();) {
            int end = start + 1;
            while (end < term.length() && term.charAt(end) == term.charAt(start)) end++;
            next.append("0123".charAt(end - start)).append(term.charAt(start));
            start = end;
        }
        return next.toString();
    }

    public static void main(String[] args) {
        String term = "1";
        for (int round = 0; round < size; round++) term = describe(term);
        System.out.println(term.length());
    }
}
