/* ---- Plain CSV: commas, a decimal point, and cells that may be quoted ---- */

#define LONGEST_ROW (1L << 20)
#define MOST_CELLS 16384

enum { NO_COLUMN = -1, SEVERAL_COLUMNS = -2 };

typedef struct {
    char text[LONGEST_ROW + 1];
    long starts[MOST_CELLS];
    long length;
    int count;
    int broken; /* too long, or with a quote that is not closed */
} csv_row;

static const char *cell_at(const csv_row *row, int column)
{
    return column < row->count ? row->text + row->starts[column] : "";
}

/* The number of cells, but for empty ones at the end. */
static int width(const csv_row *row)
{
    int count = row->count;
    while (count > 0 && !*cell_at(row, count - 1)) {
        count--;
    }
    return count;
}

static void append(csv_row *row, int letter)
{
    if (row->length < LONGEST_ROW && letter != 0) {
        row->text[row->length++] = (char)letter;
    } else {
        row->broken = 1;
    }
}

/* Ends the cell that began here, without the spaces about it. */
static void end_cell(csv_row *row, long start)
{
    if (row->count == MOST_CELLS || row->length >= LONGEST_ROW) {
        row->broken = 1;
        return;
    }
    while (row->length > start && isspace((unsigned char)row->text[row->length - 1])) {
        row->length--;
    }
    row->text[row->length++] = 0;
    while (isspace((unsigned char)row->text[start])) {
        start++;
    }
    row->starts[row->count++] = start;
}

/* Returns what ended the cell. Only a header's quotes span lines, so that a stray one spoils just one row. */
static int read_cell(csv_row *row, long *line, int is_header, int *blank)
{
    const long start = row->length;
    int letter, quoted = 0, may_quote = 1, closed = 0;
    while ((letter = getchar()) != EOF && (letter != '\n' || (quoted && is_header)) && (letter != ',' || quoted)) {
        const int is_mark = letter == '"' && (quoted || may_quote);
        *line += letter == '\n';
        *blank = *blank && isspace(letter);
        if (!is_mark || closed) {
            append(row, letter);
        }
        closed = is_mark && quoted;
        quoted ^= is_mark;
        may_quote = closed || (may_quote && letter == ' ');
        if (is_header && row->length == 3 && memcmp(row->text, "\357\273\277", 3) == 0) {
            row->length = start;
            may_quote = 1;
        }
    }
    row->broken |= quoted;
    end_cell(row, start);
    return letter;
}

/* Reads the next row that is not blank, and says whether there is one. */
static int read_row(csv_row *row, long *line, int is_header)
{
    int blank = 1, end = 0;
    while (blank && end != EOF) {
        row->length = row->count = row->broken = 0;
        ++*line;
        while ((end = read_cell(row, line, is_header, &blank)) == ',') {
            blank = 0;
        }
    }
    return !blank;
}

/* A spreadsheet's errors, such as #N/A and #DIV/0!, begin no comment. */
static int is_comment(const csv_row *row)
{
    const char *cell = cell_at(row, 0);
    if (*cell == '#') {
        const char *rest = cell + 1 + strspn(cell + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
        return strcmp(cell, "#N/A") != 0 && strcmp(rest, "!") != 0 && strcmp(rest, "?") != 0;
    }
    return *cell == '%' || strncmp(cell, "//", 2) == 0;
}

static int is_same_row(const csv_row *row, const csv_row *other)
{
    int same = row->count == other->count;
    for (int i = 0; same && i < row->count; i++) {
        same = strcmp(cell_at(row, i), cell_at(other, i)) == 0;
    }
    return same;
}

/* Whether the cell is the first letters of the name, in any case. */
static int is_spelled(const char *cell, const char *name, size_t length)
{
    size_t i = 0;
    while (i < length && cell[i] && tolower((unsigned char)cell[i]) == tolower((unsigned char)name[i])) {
        i++;
    }
    return i == length && !cell[i];
}

static int is_word(const char *cell, const char *word)
{
    return is_spelled(cell, word, strlen(word));
}

/* The column with exactly this name, else with it in another case or behind the apostrophe that guards a formula. */
static int find_column(const csv_row *header, const char *name, size_t length)
{
    int found = NO_COLUMN;
    for (; length > 0 && isspace((unsigned char)*name); length--) {
        name++;
    }
    while (length > 0 && isspace((unsigned char)name[length - 1])) {
        length--;
    }
    for (int exact = 1; exact >= 0 && found == NO_COLUMN; exact--) {
        for (int i = 0; i < header->count; i++) {
            const char *cell = cell_at(header, i);
            if (exact ? strlen(cell) == length && memcmp(cell, name, length) == 0
                      : is_spelled(cell + (*cell == '\''), name, length)) {
                found = found == NO_COLUMN ? i : SEVERAL_COLUMNS;
            }
        }
    }
    /* A model that was fitted on columns by their numbers has those as its names. */
    if (found == NO_COLUMN && length > 0 && length < 10 && strspn(name, "0123456789") == length) {
        const long number = strtol(name, NULL, 10);
        found = number >= 1 && number <= header->count ? (int)number - 1 : NO_COLUMN;
    }
    return found;
}

static int parse_number(const char *text, double *value)
{
    char *end;
    *value = strtod(text, &end);
    return end != text && !*end && !strpbrk(text, "xX");
}

/* Says whether the cell is a number, a word for 0 or 1, or a mark of a missing value, which gives NaN. */
static int parse_cell(const char *cell, double *value)
{
    static const char *const missing[] = {"na", "n/a", "#n/a", "null", "n.a.", "<na>", "nat", "\\n", "(null)", ".",
                                          "missing", "unknown", "unavailable", "1.#qnan", "-1.#ind"};
    static const char *const off_and_on[] = {"false", "true", "off", "on", "no", "yes", "closed", "open", "disabled",
                                             "enabled", "inactive", "active", "falsch", "wahr", "faux", "vrai"};
    if (parse_number(cell, value)) {
        return 1;
    }
    for (size_t i = 0; i < sizeof off_and_on / sizeof *off_and_on; i++) {
        if (is_word(cell, off_and_on[i])) {
            *value = (double)(i % 2);
            return 1;
        }
    }
    *value = (double)NAN;
    for (size_t i = 0; i < sizeof missing / sizeof *missing; i++) {
        if (is_word(cell, missing[i])) {
            return 1;
        }
    }
    return !cell[strspn(cell, "-?*")];
}
