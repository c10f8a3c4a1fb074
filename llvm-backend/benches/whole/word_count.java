import java.util.ArrayList;
import java.util.List;

class Main {
    static final int size = 2;

    static final class Random {
        int seed;

        Random(int seed) { this.seed = seed; }

        int below(int bound) {
            seed = 48271 * (seed % 44488) - 3399 * (seed / 44488);
            if (seed < 0) seed += 2147483647;
            return seed % bound;
        }
    }

    static boolean isLetter(char c) { return c >= 'a' && c <= 'z'; }

    static int hash(String word) {
        int sum = 0;
        for (int i = 0; i < word.length(); i++) sum = sum * 31 + (word.charAt(i) - 'a') + 1;
        return sum & 0xffffff;
    }

    static final class Entry<V> {
        final String key;
        final int code;
        final V value;
        Entry<V> next;

        Entry(String key, int code, V value) {
            this.key = key;
            this.code = code;
            this.value = value;
        }
    }

    static final class Table<V> {
        // The number of buckets is a power of two.
        Entry<V>[] buckets = newBuckets(16);
        int count;

        @SuppressWarnings("unchecked")
        Entry<V>[] newBuckets(int length) { return (Entry<V>[]) new Entry<?>[length]; }

        V get(String key) {
            int code = hash(key);
            for (Entry<V> entry = buckets[code & (buckets.length - 1)]; entry != null; entry = entry.next) {
                if (entry.code == code && entry.key.equals(key)) return entry.value;
            }
            return null;
        }

        void add(String key, V value) {
            if (4 * count >= 3 * buckets.length) grow();
            link(new Entry<>(key, hash(key), value));
            count++;
        }

        void link(Entry<V> entry) {
            int slot = entry.code & (buckets.length - 1);
            entry.next = buckets[slot];
            buckets[slot] = entry;
        }

        void grow() {
            Entry<V>[] old = buckets;
            buckets = newBuckets(2 * old.length);
            for (Entry<V> entry : old) {
                while (entry != null) {
                    Entry<V> next = entry.next;
                    link(entry);
                    entry = next;
                }
            }
        }

        List<V> values() {
            List<V> values = new ArrayList<>(count);
            for (Entry<V> entry : buckets) {
                for (; entry != null; entry = entry.next) values.add(entry.value);
            }
            return values;
        }
    }

    static final class Usage {
        final int firstPlace;
        int count;

        Usage(int firstPlace) { this.firstPlace = firstPlace; }
    }

    static final class Author {
        final Random random = new Random(1851);
        final String[] vocabulary;

        Author(int words) {
            vocabulary = new String[words];
            for (int i = 0; i < words; i++) vocabulary[i] = coinWord();
        }

        String coinWord() {
            StringBuilder word = new StringBuilder();
            int letters = 2 + random.below(8);
            while (word.length() < letters) word.append((char) ('a' + random.below(26)));
            return word.toString();
        }

        String chooseWord() {
            int choices = vocabulary.length;
            while (choices > 10 && random.below(3) > 0) choices /= 4;
            return vocabulary[random.below(choices)];
        }

        String write(int words) {
            StringBuilder text = new StringBuilder();
            for (; words > 0; words--) {
                text.append(chooseWord());
                if (random.below(12) == 0) text.append('.');
                text.append(' ');
            }
            return text.toString();
        }
    }

    static final class Reader {
        final String text;
        int place;

        Reader(String text) { this.text = text; }

        String nextWord() {
            while (place < text.length() && !isLetter(text.charAt(place))) place++;
            int start = place;
            while (place < text.length() && isLetter(text.charAt(place))) place++;
            return text.substring(start, place);
        }
    }

    static Table<Usage> countWords(String text) {
        Table<Usage> usages = new Table<>();
        Reader reader = new Reader(text);
        for (String word; !(word = reader.nextWord()).isEmpty();) {
            Usage usage = usages.get(word);
            if (usage == null) {
                usage = new Usage(reader.place);
                usages.add(word, usage);
            }
            usage.count++;
        }
        return usages;
    }

    static long digest(List<Usage> usages) {
        long sum = 0;
        for (Usage usage : usages) sum = (sum * 31 + usage.count * 7 + usage.firstPlace) % 1000000007;
        return sum;
    }

    public static void main(String[] args) {
        Author author = new Author(20000);
        long checksum = 0;
        for (int round = 0; round < size; round++) checksum += digest(countWords(author.write(20000)).values());
        System.out.println(checksum);
    }
}
