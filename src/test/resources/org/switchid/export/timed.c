/* Reads rows of numbers, filters them as often as its argument says, and prints the seconds that this took. */
#include "model.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define MOST_ROWS 100000

static double rows[MOST_ROWS][MODEL_INPUTS + MODEL_OUTPUTS];

int main(int count, char **arguments)
{
    const int width = MODEL_INPUTS + MODEL_OUTPUTS, passes = count > 1 ? atoi(arguments[1]) : 1;
    int cells = 0;
    while (cells < MOST_ROWS * width && scanf("%lf", &rows[cells / width][cells % width]) == 1) {
        cells++;
    }
    model_filter filter;
    const clock_t begin = clock();
    for (int pass = 0; pass < passes; pass++) {
        model_init(&filter);
        for (int t = 0; t < cells / width; t++) {
            if (model_update(&filter, rows[t], rows[t] + MODEL_INPUTS) != MODEL_OK) {
                return 1;
            }
        }
    }
    printf("%g\n", (double)(clock() - begin) / CLOCKS_PER_SEC);
    return 0;
}
