/*
 * An example that answers each row of CSV on standard input, as `switchid watch` does.
 *
 *     cc -std=c99 -O2 model.c main.c -lm -o model
 *     ./model [--interval P] [--false-alarms RATE] [--time COL] < data.csv
 */
#include "model.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "columns.inc"

#include "csv.c"

#include "times.c"

/* ---- The rows ---- */

#define SIGNALS (MODEL_INPUTS + MODEL_OUTPUTS)

typedef struct {
    double interval; /* 0 for none */
    double false_alarms;
    const char *time_name;
    int time_column;
    csv_row header, row;
    int columns[SIGNALS];
    const char *words[SIGNALS]; /* of an input called column=word, which is 1 where the column has that word */
    int warned[SIGNALS];
    long line;
    model_filter filter;
} watch;

static const char *signal_name(int signal)
{
    return signal < MODEL_INPUTS ? model_input_name(signal) : model_output_name(signal - MODEL_INPUTS);
}

static int read_options(watch *run, int count, char **arguments)
{
    run->false_alarms = 0.001;
    run->time_name = TIME_COLUMN;
    for (int i = 1; i < count; i += 2) {
        double value = 0;
        const int given = i + 1 < count && parse_number(arguments[i + 1], &value) && value > 0;
        if (given && strcmp(arguments[i], "--interval") == 0 && (model_real)value < 1) {
            run->interval = value;
        } else if (given && strcmp(arguments[i], "--false-alarms") == 0 && value <= 0.1) {
            run->false_alarms = value;
        } else if (i + 1 < count && strcmp(arguments[i], "--time") == 0) {
            run->time_name = arguments[i + 1];
        } else {
            fputs("usage: model [--interval P] [--false-alarms RATE] [--time COL] < CSV,"
                  " with 0 < P < 1 and 0 < RATE <= 0.1\n",
                  stderr);
            return 0;
        }
    }
    return 1;
}

/* Returns the first signal that has no column of its own, or SIGNALS. */
static int find_columns(watch *run)
{
    for (int i = 0; i < SIGNALS; i++) {
        const char *name = signal_name(i);
        run->words[i] = NULL;
        int column = find_column(&run->header, name, strlen(name));
        for (size_t sign = strlen(name); i < MODEL_INPUTS && column == NO_COLUMN && sign > 0; sign--) {
            if (name[sign] == '=') {
                column = find_column(&run->header, name, sign);
                run->words[i] = name + sign + 1;
            }
        }
        run->columns[i] = column;
        if (column < 0) {
            return i;
        }
    }
    return SIGNALS;
}

static int find_time(watch *run)
{
    run->time_column = find_column(&run->header, run->time_name, strlen(run->time_name));
    if (run->time_column < 0) {
        fprintf(stderr, "the model has seasons, and so needs the times of one column '%s'; --time names another\n",
                run->time_name);
    }
    return run->time_column >= 0;
}

/* The header is the first row that is no comment, or that names every signal. */
static int read_header(watch *run)
{
    while (read_row(&run->header, &run->line, 1)) {
        const int lacking = find_columns(run);
        if (lacking == SIGNALS) {
            return MODEL_SEASONS == 0 || find_time(run);
        }
        if (!is_comment(&run->header)) {
            fprintf(stderr, "standard input has %s column named '%s'\n",
                    run->columns[lacking] == NO_COLUMN ? "no" : "more than one", signal_name(lacking));
            return 0;
        }
    }
    fputs("standard input ended before its header\n", stderr);
    return 0;
}

/* Says whether the cell has a word that the model knows. */
static int parse_word(const watch *run, int input, const char *cell, double *value)
{
    *value = is_word(cell, run->words[input]);
    for (int i = 0; i < MODEL_INPUTS; i++) {
        if (run->words[i] && run->columns[i] == run->columns[input] && is_word(cell, run->words[i])) {
            return 1;
        }
    }
    return 0;
}

static int parse_row(const watch *run, model_real *signals)
{
    if (run->row.broken || run->row.count < width(&run->header) || width(&run->row) > run->header.count) {
        fprintf(stderr, "warning: line %ld does not have the header's cells; the row is left out\n", run->line);
        return 0;
    }
    for (int i = 0; i < SIGNALS; i++) {
        const char *cell = cell_at(&run->row, run->columns[i]);
        double value = 0;
        const int readable = run->words[i] ? parse_word(run, i, cell, &value) : parse_cell(cell, &value);
        signals[i] = (model_real)value;
        if (!readable || isinf(signals[i]) || (i < MODEL_INPUTS && isnan(value))) {
            fprintf(stderr, "warning: line %ld has no finite number for '%s'; the row is left out\n", run->line,
                    signal_name(i));
            return 0;
        }
    }
    return 1;
}

static void warn_of_ranges(watch *run, const model_real *inputs)
{
    for (int i = 0; i < RANGE_COUNT; i++) {
        const double value = (double)inputs[i], least = RANGES[i][0], most = RANGES[i][1];
        const double margin = RANGE_MARGIN * (most - least);
        if (!run->warned[i] && (value < least - margin || value > most + margin)) {
            run->warned[i] = 1;
            fprintf(stderr,
                    "warning: line %ld: input '%s' is %.4g, outside the training range %.4g to %.4g;"
                    " this is said only once\n",
                    run->line, signal_name(i), value, least, most);
        }
    }
}

/* Says whether the filter took the row. */
static int take(watch *run)
{
    model_real signals[SIGNALS];
    if (!parse_row(run, signals)) {
        return 0;
    }
    double time = 0;
    if (MODEL_SEASONS > 0 && !parse_time(cell_at(&run->row, run->time_column), &time)) {
        fprintf(stderr, "warning: line %ld has no time such as 2024-03-31 08:00; the row is left out\n", run->line);
        return 0;
    }
    model_at(&run->filter, time);
    warn_of_ranges(run, signals);
    if (model_update(&run->filter, signals, signals + MODEL_INPUTS) != MODEL_OK) {
        fprintf(stderr, "warning: line %ld: the filter diverged, and begins again with the next row\n", run->line);
        model_init(&run->filter);
        return 0;
    }
    return 1;
}

static void write_number(model_real value)
{
    printf(",%.*g", sizeof value < sizeof(double) ? 9 : 17, (double)value);
}

static void write_answer(const watch *run)
{
    const model_filter *filter = &run->filter;
    printf("%d", filter->mode);
    for (int mode = 0; mode < MODEL_MODES; mode++) {
        write_number(filter->probability[mode]);
    }
    for (int o = 0; o < MODEL_OUTPUTS; o++) {
        model_real lower, upper;
        write_number(filter->output[o]);
        write_number(filter->std[o]);
        if (model_interval(filter, o, (model_real)run->interval, &lower, &upper) == MODEL_OK) {
            write_number(lower);
            write_number(upper);
        }
    }
    int blame;
    write_number(model_novelty(filter, &blame));
    const int alarm = model_alarm(filter, (model_real)run->false_alarms);
    printf(",%d", alarm);
    if (MODEL_OUTPUTS > 1) {
        printf(",%s", alarm ? BLAMES[blame] : "");
    }
    putchar('\n');
}

/* Writes the header, or an empty cell for each of its names. */
static void write_columns(const watch *run, int named)
{
    const char *const *names = run->interval > 0 ? INTERVAL_HEADER : HEADER;
    for (int i = 0; names[i]; i++) {
        printf("%s%s", i > 0 ? "," : "", named ? names[i] : "");
    }
    /* Readers would drop a row that is wholly empty. */
    puts(named ? "" : "\"\"");
}

int main(int count, char **arguments)
{
    static watch run;
    if (!read_options(&run, count, arguments) || !read_header(&run)) {
        return 2;
    }
    model_init(&run.filter);
    write_columns(&run, 1);
    while (fflush(stdout) == 0 && read_row(&run.row, &run.line, 0)) {
        if (is_comment(&run.row) || is_same_row(&run.row, &run.header)) {
            continue;
        }
        if (take(&run)) {
            write_answer(&run);
        } else {
            write_columns(&run, 0);
        }
    }
    return ferror(stdout) || ferror(stdin) ? 1 : 0;
}
