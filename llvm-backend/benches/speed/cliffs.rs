//! Programs of shapes over which LLVM is apt to take quadratic time. Each has a twin in C.

use std::fmt::Write;

/// A shape: its name, its ordinary size, and the program of some size in Boomslang and in C.
pub type Cliff = (&'static str, usize, fn(usize) -> [String; 2]);

pub const CLIFFS: [Cliff; 4] = [
    ("a chain of 500 calls", 500, chain_of_calls),
    ("400 loops in one function", 400, many_loops),
    ("5,000 appends in one function", 5_000, many_appends),
    ("a table of 3,000 rows beside a loop", 3_000, table_beside_a_loop),
];

const C_HEADERS: &str = "#include <stdio.h>\n#include <stdlib.h>\n";

fn each(count: usize, piece: impl Fn(usize) -> String) -> String {
    (1..=count).map(piece).collect()
}

fn chain_of_calls(links: usize) -> [String; 2] {
    let boom = each(links, |n| {
        format!(
            "def link{n}(int x) returns int:\n\ttally[x % 7] += {n}\n\treturn link{}((x + tally[3]) % 999) + 1\n",
            n - 1
        )
    });
    let c = each(links, |n| {
        format!(
            "static int link{n}(int x) {{ tally[x % 7] += {n}; return link{}((x + tally[3]) % 999) + 1; }}\n",
            n - 1
        )
    });
    [
        format!(
            "int[] tally = []\ntally = default int[9]\ndef link0(int x) returns int:\n\treturn x\n{boom}\
             println(link{links}(len(tally)))\n"
        ),
        format!(
            "{C_HEADERS}int *tally, start = 9;\nstatic int link0(int x) {{ return x; }}\n{c}\
             int main(void) {{ tally = calloc(9, sizeof(int)); printf(\"%d\\n\", link{links}(start)); }}\n"
        ),
    ]
}

fn many_loops(loops: usize) -> [String; 2] {
    let boom = each(loops, |n| format!("\ti = 0\n\tloop i += 1 while i < n:\n\t\ta[i] += b[i] * {n} + 1\n"));
    let c = each(loops, |n| format!("    for (int i = 0; i < n; i++) a[i] += b[i] * {n} + 1;\n"));
    [
        format!(
            "def mix(int[] a, int[] b, int n):\n\tint i = 0\n{boom}int[] a = default int[50]\nint n = 0\n\
             loop n += 1 while n < 50:\n\tmix(a, default int[n], n)\nprintln(a[3])\n"
        ),
        format!(
            "{C_HEADERS}void mix(int *a, int *b, int n) {{\n{c}}}\nint main(void) {{\n    int *a = calloc(50, sizeof(int));\n    \
             for (int n = 0; n < 50; n++) mix(a, calloc(n, sizeof(int)), n);\n    printf(\"%d\\n\", a[3]);\n}}\n"
        ),
    ]
}

fn many_appends(appends: usize) -> [String; 2] {
    let (boom, c) = ("\ts += c\n".repeat(appends), "    append(&s, c);\n".repeat(appends));
    [
        format!(
            "def pad(char c) returns string:\n\tstring s = \"\"\n{boom}\treturn s\nint n = 0\n\
             loop n += 1 while n < 9:\n\tprintln(len(pad(\"ab\"[n % 2])))\n"
        ),
        format!(
            "{C_HEADERS}typedef struct {{ char *bytes; int length, capacity; }} String;\n\
             void append(String *s, char c) __attribute__((noinline));\nvoid append(String *s, char c) {{\n    \
             if (s->length == s->capacity) s->bytes = realloc(s->bytes, s->capacity = 2 * s->capacity + 16);\n    \
             s->bytes[s->length++] = c;\n}}\nString pad(char c) {{\n    String s = {{0}};\n{c}    return s;\n}}\n\
             int main(void) {{ for (int n = 0; n < 9; n++) printf(\"%d\\n\", pad(\"ab\"[n % 2]).length); }}\n"
        ),
    ]
}

fn table_beside_a_loop(rows: usize) -> [String; 2] {
    let table = |open: char, close: char| {
        let mut text = open.to_string();
        for row in 0..rows {
            let comma = if row == 0 { "" } else { ", " };
            let _ = write!(text, "{comma}{open}{}, {}, {row}{close}", row % 9, row % 5);
        }
        format!("{text}{close}")
    };
    [
        format!(
            "# edition: final\nint[][] table = {}\nint[] cells = default int[1000]\nint row = 0\n\
             loop row += 1 while row < len(table):\n\tint i = 0\n\tloop i += 1 while i < len(cells):\n\t\t\
             cells[i] += table[row][0] + i\nprintln(cells[999])\n",
            table('[', ']')
        ),
        format!(
            "{C_HEADERS}static const int table[][3] = {};\nint cells[1000];\nint main(void) {{\n    \
             for (int row = 0; row < {rows}; row++)\n        for (int i = 0; i < 1000; i++) cells[i] += table[row][0] + i;\n    \
             printf(\"%d\\n\", cells[999]);\n}}\n",
            table('{', '}')
        ),
    ]
}
