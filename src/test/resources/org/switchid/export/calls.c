/* Reads rows of numbers, and prints for each what main.c does not show. */
#include "model.h"

#include <stdio.h>
#include <string.h>

#define MOST (MODEL_STATES + MODEL_OUTPUTS)

static void print(const model_real *values, int count)
{
    for (int i = 0; i < count; i++) {
        printf(" %.17g", values[i]);
    }
}

static void print_maps(int mode, const model_real *state, const model_real *inputs)
{
    model_real value[MOST], by_state[MOST * MODEL_STATES], by_input[MOST * MODEL_INPUT_ROOM];
    model_state_map(mode, state, inputs, value, by_state, by_input);
    print(value, MODEL_STATES);
    print(by_state, MODEL_STATES * MODEL_STATES);
    print(by_input, MODEL_STATES * MODEL_INPUTS);
    model_output_map(mode, state, inputs, value, NULL, NULL);
    print(value, MODEL_OUTPUTS);
    model_output_map(mode, state, inputs, value, by_state, by_input);
    print(by_state, MODEL_OUTPUTS * MODEL_STATES);
    print(by_input, MODEL_OUTPUTS * MODEL_INPUTS);
}

int main(void)
{
    model_filter filter, before;
    model_real row[MODEL_INPUTS + MODEL_OUTPUTS] = {0}, value[MOST];
    model_init(&filter);
    if (model_interval(&filter, 0, 0.5, value, value) != MODEL_BAD_ARGUMENT ||
        model_state_map(MODEL_MODES, filter.state, row, value, NULL, NULL) != MODEL_BAD_ARGUMENT) {
        return 1;
    }
    for (;;) {
        for (int i = 0; i < MODEL_INPUTS + MODEL_OUTPUTS; i++) {
            if (scanf("%lf", &row[i]) != 1) {
                return 0;
            }
        }
        memcpy(&before, &filter, sizeof filter);
        if (model_update(&filter, row, row + MODEL_INPUTS) == MODEL_BAD_ROW) {
            puts(memcmp(&before, &filter, sizeof filter) == 0 ? "refused" : "changed");
            continue;
        }
        print(&filter.log_likelihood, 1);
        print(filter.state, MODEL_STATES);
        for (int o = 0; o < MODEL_OUTPUTS; o++) {
            printf(" %d", filter.outlier[o]);
        }
        print_maps(MODEL_BLENDED ? MODEL_BLEND : MODEL_MODES - 1, filter.state, row);
        putchar('\n');
    }
}
